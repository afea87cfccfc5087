package org.monochord.core.series;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which of the series among some lines is the note.
 *
 * @param share how much of the lines' weight lies on it
 * @param rival one that explains the sound nearly as well
 * @param other a second string's, with only the lines that are its own
 */
record Choice(Stiffness note, double share, Optional<Candidate> rival, Optional<Candidate> other) {
  /** A rival with this share of the best score puts the pitch in doubt. */
  private static final double CLOSE = 0.8;

  /** Hum that was not steady enough to be removed has many lines, and so a high score. */
  private static final double CLOSE_TO_MAINS = 0.45;

  /** Noise alone gives a series less evidence than this. */
  private static final double LEAST_EVIDENCE = 4;

  /** A second string shows this many of its first eight partials, this complete and this loud. */
  private static final int OTHER_PARTIALS = 4;

  private static final double OTHER_COMPLETENESS = 0.6;
  private static final double OTHER_DB = -38;

  /** Its first two partials are enough if each is this clear. */
  private static final double SURE_EVIDENCE = 8;

  /** Of two strings that are closer in level than this, either may be the plucked one. */
  private static final double AS_LOUD_DB = 2;

  private static final double DROWNING_DB = 6;
  private static final int HIGHEST_DROWNING = 5;
  private static final int CONSIDERED = 6;

  /** Returns nothing if no series stands out of the noise. */
  static Optional<Choice> among(Lines lines, Expected expected) {
    SeriesSearch search = new SeriesSearch(lines.own(), expected.piano());
    List<Candidate> ranked =
        search.candidates(line -> true).stream()
            .sorted(Comparator.comparingDouble(candidate -> -expected.favoured(candidate)))
            .limit(CONSIDERED)
            .toList();
    if (ranked.isEmpty()) {
      return Optional.empty();
    }
    Stiffness note = search.settled(ranked.get(0));
    if (note.series().partials().stream().mapToDouble(p -> p.line().evidence()).sum()
        < LEAST_EVIDENCE) {
      return Optional.empty();
    }
    double least =
        (Hum.isMains(ranked.get(0).pitchHz()) ? CLOSE_TO_MAINS : CLOSE)
            * expected.favoured(ranked.get(0));
    boolean isOpen = !expected.piano() && !expected.includes(note.series().pitchHz());
    Choice choice =
        new Choice(
            note,
            ranked.get(0).explained()
                / lines.own().stream().mapToDouble(SpectralLine::weight).sum(),
            ranked.stream()
                .skip(1)
                .filter(
                    next ->
                        expected.favoured(next) > least || (isOpen && drowns(next, ranked.get(0))))
                .findFirst(),
            // A piano's other strings always ring a little.
            expected.piano() ? Optional.empty() : besides(note.series(), lines));
    return Optional.of(
        choice
            .other
            .filter(other -> isOpen)
            .filter(other -> ranked.stream().anyMatch(other::hasPitchOf))
            .map(other -> choice.byLevel(other, search))
            .orElse(choice));
  }

  /**
   * A low string that rings on has more lines than a brief high note, however loud that starts. But
   * one of a note's own first partials may well drown the others.
   */
  private static boolean drowns(Candidate loud, Candidate chosen) {
    double ratio = loud.pitchHz() / chosen.pitchHz();
    Set<SpectralLine> taken =
        loud.partials().stream().map(NoteSeries.Partial::line).collect(Collectors.toSet());
    return ratio > 1
        && (ratio > HIGHEST_DROWNING + 0.5
            || Math.abs(ratio / Math.rint(ratio) - 1) > SeriesSearch.SAME_PITCH)
        && loud.countUpTo(3) == 3
        && loud.levelDb(chosen.keeping(line -> !taken.contains(line))) > DROWNING_DB;
  }

  /** Between two strings it is the level that says which was plucked. */
  private Choice byLevel(Candidate second, SeriesSearch search) {
    double levelDb = second.levelDb(note.series());
    Candidate quieter = levelDb > 0 ? note.series() : second;
    return new Choice(
        levelDb > 0 ? search.settled(second) : note,
        share,
        Math.abs(levelDb) < AS_LOUD_DB
            ? Optional.of(quieter)
            : rival.filter(next -> !next.hasPitchOf(second)),
        Optional.of(quieter));
  }

  /** The best series among the lines that the note's leaves, those of the lead-in included. */
  private static Optional<Candidate> besides(Candidate note, Lines lines) {
    List<SpectralLine> all =
        Stream.concat(lines.own().stream(), lines.earlier().stream())
            .sorted(Comparator.comparingDouble(SpectralLine::hertz))
            .toList();
    Set<SpectralLine> left =
        all.stream().filter(line -> !note.accountsFor(line)).collect(Collectors.toSet());
    return new SeriesSearch(all, false)
        .candidates(left::contains).stream()
            .filter(other -> !Hum.hasPitch(other.pitchHz()))
            .limit(2)
            .filter(other -> isString(other, other.keeping(left::contains)))
            .findFirst()
            .map(other -> other.keeping(left::contains))
            .filter(other -> other.levelDb(note) > OTHER_DB && !other.hasPitchOf(note));
  }

  /** Chance may put a few stray lines on some series, but hardly on its first partials. */
  private static boolean isString(Candidate whole, Candidate own) {
    boolean clearPair =
        own.countUpTo(2) == 2
            && own.partials().stream().limit(2).allMatch(p -> p.line().evidence() > SURE_EVIDENCE);
    return whole.completeness() > OTHER_COMPLETENESS
        && (clearPair
            || own.countUpTo(2 * OTHER_PARTIALS) >= OTHER_PARTIALS + 1 - own.countUpTo(1));
  }
}
