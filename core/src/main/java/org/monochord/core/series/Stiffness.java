package org.monochord.core.series;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.monochord.core.Statistics;
import org.monochord.core.series.StiffnessScan.Trial;

/**
 * Settles F0 and B near a pitch. Here a faint partial counts as much as a loud one that is as
 * clear, since the upper ones say most on B.
 *
 * <p>Fret buzz and distortion make lines that are less stretched than the string's own partials,
 * and can be louder. So where the lines that a series leaves make a stiffer one, that is the
 * string.
 *
 * @param doubt how far B might be off because other lines could be its partials
 */
record Stiffness(Candidate series, double doubt) {
  /** A line is off a series by this share of its mark's half width. */
  private static final double APART = 0.7;

  /** Among the many stiffer laws of a high note, a few stray lines would always find one. */
  private static final double STIFFEST_HIDDEN = 1e-3;

  /**
   * What a stiffer series must show against one that no string could have, and against any other.
   * Tuned on the real plucks and piano notes of the results.
   */
  private static final Proof AGAINST_HARMONICS = new Proof(1, 0.06, 2);

  private static final Proof AGAINST_STRING = new Proof(2.5, 0.15, 4);

  /** Deviations above the scores of chance, a share of the other's score, and partials in a row. */
  private record Proof(double deviations, double share, int run) {}

  /**
   * Settles the series whose partial of some number is near a frequency.
   *
   * @param reach how near, as a share of the frequency
   */
  static Stiffness of(
      List<SpectralLine> lines, boolean piano, int number, double hertz, double reach) {
    List<Trial> trials = scan(lines, number, hertz, reach);
    Trial first = StiffnessScan.best(trials, piano);
    List<Trial> others =
        scan(
            lines.stream().filter(line -> !isOn(first, line)).toList(),
            1,
            first.partialHz(1),
            0.001);
    List<Trial> stiffer =
        others.stream()
            .filter(
                other -> other.inharmonicity() > 2 * first.inharmonicity() + LawFit.LEAST_STIFFER)
            .filter(other -> piano || other.inharmonicity() < STIFFEST_HIDDEN)
            .toList();
    double chance = Statistics.deviation(others.stream().mapToDouble(Trial::score).toArray());
    if (stiffer.size() > 1) {
      Trial second = StiffnessScan.best(stiffer, piano);
      List<SpectralLine> unmixed =
          lines.stream().filter(line -> !isOn(first, line) || isOn(second, line)).toList();
      Proof proof =
          LawFit.isTooHarmonic(first.f0Hz(), first.inharmonicity())
              ? AGAINST_HARMONICS
              : AGAINST_STRING;
      if (second.score() > Statistics.median(stiffer, Trial::score) + proof.deviations() * chance
          && second.score() > proof.share() * first.score()
          && longestRun(second, first, unmixed) >= proof.run()) {
        return new Stiffness(
            Candidate.on(second, unmixed, line -> true), doubt(stiffer, second, chance));
      }
    }
    return new Stiffness(Candidate.on(first, lines, line -> true), doubt(trials, first, chance));
  }

  /**
   * Fits the law to the partials that were scanned, since those above may be only distortion. A
   * single one of a piano is taken to have the usual B.
   */
  LawFit law(boolean piano) {
    List<LawFit.Point> points =
        series.partials().stream()
            .limit(Math.max(2, series.countUpTo(StiffnessScan.PARTIALS)))
            .map(p -> new LawFit.Point(p.number(), p.line().hertz(), p.line().errorHz()))
            .toList();
    double start =
        points.size() > 1
            ? series.law().inharmonicity()
            : piano ? StiffnessScan.pianoInharmonicity(series.pitchHz()) : 0;
    return LawFit.of(points, series.law().f0Hz(), start).widened(0, doubt);
  }

  private static List<Trial> scan(
      List<SpectralLine> lines, int number, double hertz, double reach) {
    return StiffnessScan.through(new Marks(lines, SpectralLine::evidence), number, hertz, reach);
  }

  /** A quarter of the range of B over which the score is as good as the best, but for chance. */
  private static double doubt(List<Trial> trials, Trial best, double chance) {
    DoubleSummaryStatistics close =
        trials.stream()
            .filter(trial -> trial.score() >= best.score() - chance)
            .mapToDouble(Trial::inharmonicity)
            .summaryStatistics();
    return (close.getMax() - close.getMin()) / 4;
  }

  /** The most partials in a row that a series has and another has not. */
  private static int longestRun(Trial series, Trial other, List<SpectralLine> lines) {
    Marks marks =
        new Marks(
            lines.stream().filter(line -> !isOn(other, line)).toList(), SpectralLine::evidence);
    int longest = 0;
    for (int n = 2, run = 0; n <= StiffnessScan.PARTIALS; n++) {
      run = marks.at(Marks.place(series.partialHz(n))) > 0 ? run + 1 : 0;
      longest = Math.max(longest, run);
    }
    return longest;
  }

  private static boolean isOn(Trial law, SpectralLine line) {
    double number = Math.max(1, Math.rint(law.numberAt(line.hertz())));
    return Math.abs(line.hertz() - law.partialHz(number)) < APART * Marks.halfWidthHz(line);
  }
}
