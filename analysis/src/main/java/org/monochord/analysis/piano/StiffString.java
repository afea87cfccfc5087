package org.monochord.analysis.piano;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.monochord.core.Statistics;
import org.monochord.core.notes.Pitches;
import org.monochord.core.series.LawFit;

/**
 * The partial series of a stiff string, {@code f(m) = m F0 sqrt(1 + B m²)}.
 *
 * <p>This is the usual B. Equation 1 of the STN paper, {@code f(m) = m F0 (1 + B m²)}, has a B half
 * as large.
 *
 * @param fundamentalHz F0, the pitch that the string would have with no stiffness
 * @param inharmonicity B
 */
public record StiffString(double fundamentalHz, double inharmonicity) {
  private static final int PAPER_PARTIALS = 6;

  /** The frequency of a partial, the first being number 1. */
  public double partialHz(double number) {
    return Pitches.partialHz(number, fundamentalHz, inharmonicity);
  }

  /**
   * The median F0 and B of several takes of one key. Takes with a single partial say nothing about
   * B, and count only if there are no others.
   */
  public static StiffString consensus(List<PartialSeries> takes) {
    List<PartialSeries> rich = takes.stream().filter(take -> take.partials().size() > 1).toList();
    List<StiffString> strings =
        (rich.isEmpty() ? takes : rich).stream().map(PartialSeries::string).toList();
    return new StiffString(
        Statistics.median(strings, StiffString::fundamentalHz),
        Statistics.median(strings, StiffString::inharmonicity));
  }

  /**
   * The mean of equation 19 over every pair of the first six partials, doubled to give the usual B.
   * Empty with fewer than two of them.
   */
  public static OptionalDouble equation19(List<Partial> partials) {
    List<Partial> first = partials.stream().filter(p -> p.number() <= PAPER_PARTIALS).toList();
    List<Double> estimates = new ArrayList<>();
    for (Partial upper : first) {
      for (Partial lower : first) {
        int m = upper.number();
        int j = lower.number();
        if (m > j) {
          double ratio = upper.frequencyHz() / lower.frequencyHz();
          estimates.add(2 * (ratio * j - m) / (m * m * m - ratio * j * j * j));
        }
      }
    }
    return estimates.stream().mapToDouble(Double::doubleValue).average();
  }

  /**
   * Fits the line {@code (f/m)² = F0² + F0² B m²}, so that phantom partials do not pull it.
   *
   * @param fallbackInharmonicity the B to assume when there is only one partial
   */
  public static StiffString fit(List<Partial> partials, double fallbackInharmonicity) {
    Partial lowest = partials.get(0);
    LawFit law =
        LawFit.of(
            partials.stream().map(p -> new LawFit.Point(p.number(), p.frequencyHz(), 0)).toList(),
            lowest.frequencyHz() / lowest.number(),
            fallbackInharmonicity);
    return new StiffString(law.f0Hz(), law.inharmonicity());
  }
}
