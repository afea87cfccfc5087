package org.monochord.core.series;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.monochord.core.Statistics;
import org.monochord.core.series.StiffnessScan.Trial;

/** Looks for series among some lines. */
final class SeriesSearch {
  /** Wider than any limit of the product, so that a pitch beyond one can be named. */
  private static final double LOWEST_HZ = 16;

  private static final double HIGHEST_HZ = 6000;

  /** A note's series passes through one of its strongest lines, as one of its first partials. */
  private static final int ANCHORS = 8;

  private static final int HIGHEST_ANCHORED = 16;

  /** Pitches closer than this share are one. */
  static final double SAME_PITCH = 0.025;

  /** From this pitch up a piano has few partials, and all pianos have much the same B. */
  private static final double TREBLE_HZ = 500;

  private static final double UNUSUAL_FACTOR = 3;
  private static final double UNUSUAL_SHARE = 0.6;

  /** A line is off a series by this share of its mark's half width. */
  private static final double APART = 0.7;

  /** These were tuned on the real plucks and piano notes of the results. */
  private static final double DEVIATIONS_ABOVE_CHANCE = 2.5;

  private static final double LEAST_SHARE_OF_SCORE = 0.15;

  private final List<SpectralLine> lines;
  private final boolean piano;

  SeriesSearch(List<SpectralLine> lines, boolean piano) {
    this.lines = lines;
    this.piano = piano;
  }

  /** Returns one candidate for each pitch, the best first, judged by the lines that have a say. */
  List<Candidate> candidates(Predicate<SpectralLine> hasSay) {
    List<SpectralLine> voters = lines.stream().filter(hasSay).toList();
    ToDoubleFunction<SpectralLine> say = line -> hasSay.test(line) ? line.weight() : 0;
    Marks marks = new Marks(voters, SpectralLine::weight);
    List<Candidate> all = new ArrayList<>();
    for (SpectralLine anchor :
        distinct(voters, SpectralLine::weight, SpectralLine::hertz, ANCHORS)) {
      for (int n = 1; n <= HIGHEST_ANCHORED && anchor.hertz() / n >= LOWEST_HZ; n++) {
        if (anchor.hertz() / n <= HIGHEST_HZ) {
          all.add(
              Candidate.on(best(StiffnessScan.through(marks, n, anchor.hertz(), 0)), lines, say));
        }
      }
    }
    all.removeIf(candidate -> candidate.score() == 0);
    return distinct(all, Candidate::score, Candidate::pitchHz, all.size());
  }

  /**
   * Settles F0 and B near a pitch. Here a faint partial counts as much as a loud one that is as
   * clear, since the upper ones say most on B.
   */
  Candidate settled(int number, double hertz, double reach) {
    Marks marks = new Marks(lines, SpectralLine::evidence);
    Trial first = best(StiffnessScan.through(marks, number, hertz, reach));
    List<SpectralLine> rest =
        lines.stream().filter(line -> !isOn(first, line, APART * Marks.halfWidthHz(line))).toList();
    Optional<Trial> stiffer = stiffer(first, rest, marks);
    if (stiffer.isEmpty()) {
      return Candidate.on(first, lines, SpectralLine::weight);
    }
    Trial second = stiffer.get();
    List<SpectralLine> unmixed =
        lines.stream()
            .filter(
                line ->
                    !isOn(first, line, APART * Marks.halfWidthHz(line))
                        || isOn(second, line, APART * Marks.halfWidthHz(line)))
            .toList();
    return Candidate.on(second, unmixed, SpectralLine::weight);
  }

  /**
   * Fret buzz and distortion make lines that are less stretched than the string's own partials, and
   * can be louder. So where the lines that a series leaves make a stiffer one, that is the string.
   */
  private Optional<Trial> stiffer(Trial first, List<SpectralLine> rest, Marks all) {
    Marks marks = new Marks(rest, SpectralLine::evidence);
    List<Trial> others =
        StiffnessScan.through(marks, 1, first.partialHz(1), 0.001).stream()
            .filter(other -> other.inharmonicity() > 2 * first.inharmonicity() + 1e-5)
            .toList();
    if (others.isEmpty()) {
      return Optional.empty();
    }
    Trial second = best(others);
    double usual = Statistics.median(others, Trial::score);
    double spread = Statistics.deviation(others.stream().mapToDouble(Trial::score).toArray());
    int longestRun = 0;
    double displaced = 0;
    for (int n = 2, run = 0; n <= StiffnessScan.PARTIALS; n++) {
      boolean hit = marks.at(Marks.place(second.partialHz(n))) > 0;
      run = hit ? run + 1 : 0;
      longestRun = Math.max(longestRun, run);
      displaced += hit ? all.at(Marks.place(first.partialHz(n))) : 0;
    }
    boolean harmonic = LawFit.isTooHarmonic(first.f0Hz(), first.inharmonicity());
    boolean clear =
        harmonic
            ? second.score() > usual + 1.5 * spread
                && second.score() > 0.06 * first.score()
                && longestRun >= 3
            : second.score() > usual + DEVIATIONS_ABOVE_CHANCE * spread
                && second.score() > 0.4 * displaced
                && second.score() > LEAST_SHARE_OF_SCORE * first.score()
                && longestRun >= 5;
    return clear ? Optional.of(second) : Optional.empty();
  }

  /** Tells whether a line is within reach of any partial of a series. */
  static boolean isOn(Trial law, SpectralLine line, double reachHz) {
    double number = law.numberAt(line.hertz());
    return Math.abs(line.hertz() - law.partialHz(Math.max(1, Math.rint(number)))) < reachHz;
  }

  private Trial best(List<Trial> trials) {
    double hertz = trials.get(0).f0Hz();
    boolean treble = piano && hertz > TREBLE_HZ;
    double usual = StiffnessScan.pianoInharmonicity(hertz);
    Trial best = trials.get(0);
    double highest = 0;
    for (Trial trial : trials) {
      double ratio = trial.inharmonicity() / usual;
      boolean unusual = treble && (ratio > UNUSUAL_FACTOR || ratio < 1 / UNUSUAL_FACTOR);
      double score = trial.score() * (unusual ? UNUSUAL_SHARE : 1);
      if (score > highest) {
        highest = score;
        best = trial;
      }
    }
    return best;
  }

  /** Returns the best few things, of which no two have one pitch. */
  private static <T> List<T> distinct(
      List<T> things, ToDoubleFunction<T> merit, ToDoubleFunction<T> hertz, int most) {
    record Rated<U>(U thing, double merit, double hertz) {}
    List<Rated<T>> kept = new ArrayList<>();
    things.stream()
        .map(thing -> new Rated<>(thing, merit.applyAsDouble(thing), hertz.applyAsDouble(thing)))
        .sorted(Comparator.comparingDouble(rated -> -rated.merit()))
        .takeWhile(rated -> kept.size() < most)
        .forEachOrdered(
            rated -> {
              if (kept.stream()
                  .allMatch(other -> Math.abs(other.hertz() / rated.hertz() - 1) > SAME_PITCH)) {
                kept.add(rated);
              }
            });
    return kept.stream().map(Rated::thing).toList();
  }
}
