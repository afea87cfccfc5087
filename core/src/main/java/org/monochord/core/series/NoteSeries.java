package org.monochord.core.series;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Text;
import org.monochord.core.notes.Notes;
import org.monochord.core.signal.Clock;
import org.monochord.core.signal.Signal;
import org.monochord.core.signal.Warp;

/**
 * The series of partials of one note, and how clear the choice of it was.
 *
 * @param law F0 and B; those of a pluck are for the pitch at which it settles
 * @param partials in rising order; one that is lost in the noise is missing
 * @param glide how sharp a pluck starts
 * @param share how much of the weight of the note's lines lies on the series
 * @param rivalHz another pitch that explains the sound nearly as well, if there is one
 * @param other a second string that sounds, if one does
 */
@API(status = API.Status.INTERNAL)
public record NoteSeries(
    LawFit law,
    List<Partial> partials,
    Warp glide,
    double share,
    @Nullable Double rivalHz,
    @Nullable OtherString other) {
  private static final double MOST_SECONDS = 3;

  /** Half a cent. */
  private static final double LEAST_GLIDE = 3e-4;

  /** A rival with this share of the best score puts the pitch in doubt. */
  private static final double CLOSE = 0.8;

  /** Noise alone gives a series less evidence than this. */
  private static final double LEAST_EVIDENCE = 4;

  /** A second string shows this many partials of its own, this complete, and is this loud. */
  private static final int OTHER_PARTIALS = 4;

  private static final double OTHER_COMPLETENESS = 0.7;
  private static final double OTHER_DB = -32;

  /** Of two strings that are closer in level than this, either may be the plucked one. */
  private static final double AS_LOUD_DB = 2;

  /** A line, and its number in the series. */
  public record Partial(int number, SpectralLine line) {}

  /** A second string's pitch, and its level against the note's. */
  public record OtherString(double pitchHz, double levelDb) {}

  /**
   * Measures a note.
   *
   * @param note from its onset, for as long as it rings freely
   * @param leadIn what came just before; it may be empty
   * @return nothing if the sound has no pitch
   */
  public static Optional<NoteSeries> measure(Signal note, Signal leadIn, Expected expected) {
    Optional<NoteSeries> plain = among(Lines.of(note, leadIn), expected, Warp.NONE);
    if (plain.isEmpty() || expected.piano()) {
      return plain;
    }
    // A glide smears the upper partials, so the choice is made again without it.
    Clock clock =
        FirstGlide.of(note, 0, Math.min(MOST_SECONDS, note.seconds()), plain.get().pitchHz());
    int frames = (int) Math.min(note.frames(), Lines.SECONDS * note.rateHz());
    return clock.warp().tuningAt(0) < 1 + LEAST_GLIDE
        ? plain
        : among(Lines.of(clock.steadied(note, frames), leadIn), expected, clock.warp())
            .or(() -> plain);
  }

  private static Optional<NoteSeries> among(Lines lines, Expected expected, Warp glide) {
    SeriesSearch search = new SeriesSearch(lines.own(), expected.piano());
    List<Candidate> ranked = new ArrayList<>(search.candidates(line -> true));
    ranked.sort(Comparator.comparingDouble(candidate -> -favoured(candidate, expected)));
    if (ranked.isEmpty()) {
      return Optional.empty();
    }
    Candidate chosen = settled(search, ranked.get(0));
    if (chosen.partials().stream().mapToDouble(p -> p.line().evidence()).sum() < LEAST_EVIDENCE) {
      return Optional.empty();
    }
    double least = CLOSE * favoured(ranked.get(0), expected);
    Optional<Candidate> rival =
        ranked.stream().skip(1).findFirst().filter(next -> favoured(next, expected) > least);
    Candidate other = expected.piano() ? null : besides(chosen, lines).orElse(null);
    if (other != null
        && !expected.includes(chosen.pitchHz())
        && ranked.stream().limit(3).anyMatch(samePitchAs(other))) {
      // Between two strings it is the level that says which was plucked.
      if (other.energy() > chosen.energy()) {
        Candidate quieter = chosen;
        chosen = settled(search, other);
        other = quieter;
      }
      rival =
          levelDb(other, chosen) > -AS_LOUD_DB
              ? Optional.of(other)
              : rival.filter(samePitchAs(other).or(samePitchAs(chosen)).negate());
    }
    return Optional.of(
        new NoteSeries(
            lawOf(chosen, expected.piano()),
            chosen.partials(),
            glide,
            chosen.explained() / lines.own().stream().mapToDouble(SpectralLine::weight).sum(),
            rival.map(Candidate::pitchHz).orElse(null),
            other == null ? null : new OtherString(other.pitchHz(), levelDb(other, chosen))));
  }

  /** Measures the series of a pitch that is known to a few percent, such as several notes share. */
  public static Optional<NoteSeries> near(Lines lines, double pitchHz) {
    Candidate chosen =
        new SeriesSearch(lines.own(), false).settled(1, pitchHz, SeriesSearch.SAME_PITCH);
    return chosen.partials().isEmpty()
        ? Optional.empty()
        : Optional.of(
            new NoteSeries(lawOf(chosen, false), chosen.partials(), Warp.NONE, 1, null, null));
  }

  /** Returns the first partial of the law. */
  public double pitchHz() {
    return law.partialHz(1);
  }

  /** Says that the pitch is in doubt, if it is, in words that follow the take's name. */
  public Optional<String> doubt() {
    return Optional.ofNullable(rivalHz)
        .map(
            hertz ->
                Text.format(
                    "is taken as %s, but the pitch is in doubt: %s fits nearly as well",
                    named(pitchHz()), named(hertz)));
  }

  /** Names a second string, if one sounds, in words that follow the take's name. */
  public Optional<String> company() {
    return Optional.ofNullable(other)
        .map(
            string ->
                Text.format(
                    "holds a second string at %s, %.0f dB %s the note",
                    named(string.pitchHz()),
                    Math.abs(string.levelDb()),
                    string.levelDb() > 0 ? "over" : "under"));
  }

  private static String named(double hertz) {
    long note = Math.round(Notes.cents(hertz, Notes.frequencyHz(0)) / 100);
    return Text.format("%.1f Hz (%s)", hertz, Notes.name((int) note));
  }

  private static double favoured(Candidate candidate, Expected expected) {
    return candidate.score() * expected.favourOf(candidate.pitchHz());
  }

  /** The strongest partial stays where it is, give or take what a bridge does to it. */
  private static Candidate settled(SeriesSearch search, Candidate rough) {
    Partial strongest =
        rough.partials().stream()
            .filter(partial -> partial.number() <= StiffnessScan.PARTIALS)
            .max(Comparator.comparingDouble(partial -> partial.line().weight()))
            .orElseThrow();
    SpectralLine line = strongest.line();
    return search.settled(strongest.number(), line.hertz(), Candidate.reachHz(line) / line.hertz());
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
            .findFirst()
            .filter(other -> other.completeness() > OTHER_COMPLETENESS)
            .filter(other -> isString(other, left))
            .map(other -> other.keeping(left::contains))
            .filter(other -> levelDb(other, note) > OTHER_DB && !samePitchAs(note).test(other));
  }

  /** Chance may put a few stray lines on some series, but hardly on its first partials. */
  private static boolean isString(Candidate other, Set<SpectralLine> left) {
    Candidate own = other.keeping(left::contains);
    return own.countUpTo(2 * OTHER_PARTIALS) >= OTHER_PARTIALS + 1 - own.countUpTo(1)
        || (other.countUpTo(3) == 3 && own.countUpTo(3) >= 2 && own.countUpTo(1) == 1);
  }

  private static Predicate<Candidate> samePitchAs(Candidate one) {
    return other -> Math.abs(other.pitchHz() / one.pitchHz() - 1) < SeriesSearch.SAME_PITCH;
  }

  private static double levelDb(Candidate one, Candidate against) {
    return 10 * Math.log10(one.energy() / against.energy());
  }

  private static LawFit lawOf(Candidate chosen, boolean piano) {
    List<LawFit.Point> points =
        chosen.partials().stream()
            .map(p -> new LawFit.Point(p.number(), p.line().hertz(), p.line().errorHz()))
            .toList();
    boolean usual = piano && points.size() == 1;
    return LawFit.of(
        points,
        chosen.law().f0Hz(),
        usual ? StiffnessScan.pianoInharmonicity(chosen.pitchHz()) : chosen.law().inharmonicity());
  }
}
