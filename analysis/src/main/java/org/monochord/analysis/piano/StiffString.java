package org.monochord.analysis.piano;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.monochord.analysis.fitting.Line;
import org.monochord.core.Statistics;
import org.monochord.core.notes.Notes;
import org.monochord.core.notes.Pitches;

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
  private static final double LEAST_OUTLIER_CENTS = 1;
  private static final int FEWEST_TO_OUTVOTE = 5;

  /** A wound string follows the formula about this far. */
  private static final int ROUGH_PARTIALS = 24;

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

  static StiffString withFirstPartial(double frequencyHz, double inharmonicity) {
    return new StiffString(Pitches.f0Hz(frequencyHz, inharmonicity), inharmonicity);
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
   * Fits the line {@code (f/m)² = F0² + F0² B m²}: first by medians of slopes (Theil-Sen), which
   * phantom partials cannot pull, then by least squares on all the partials near that line,
   * weighted by amplitude.
   *
   * @param fallbackInharmonicity the B to assume when there is only one partial
   */
  public static StiffString fit(List<Partial> partials, double fallbackInharmonicity) {
    if (partials.size() == 1) {
      Partial only = partials.get(0);
      double ratio = new StiffString(1, fallbackInharmonicity).partialHz(only.number());
      return new StiffString(only.frequencyHz() / ratio, fallbackInharmonicity);
    }
    StiffString rough = medianLine(partials.subList(0, Math.min(ROUGH_PARTIALS, partials.size())));
    double typicalCents = Statistics.median(partials, rough::centsAway);
    double mostCents = Math.max(LEAST_OUTLIER_CENTS, 3 * typicalCents);
    return weightedLine(
        partials.size() < FEWEST_TO_OUTVOTE
            ? partials
            : partials.stream().filter(partial -> rough.centsAway(partial) <= mostCents).toList());
  }

  private static StiffString weightedLine(List<Partial> partials) {
    Line line =
        Line.leastSquares(
            partials.stream().mapToDouble(StiffString::abscissa).toArray(),
            partials.stream().mapToDouble(StiffString::ordinate).toArray(),
            partials.stream().mapToDouble(Partial::amplitude).toArray());
    return fromLine(line.intercept(), line.slope());
  }

  private static StiffString medianLine(List<Partial> partials) {
    List<Double> slopes = new ArrayList<>();
    for (int i = 0; i < partials.size(); i++) {
      for (Partial lower : partials.subList(0, i)) {
        Partial upper = partials.get(i);
        slopes.add((ordinate(upper) - ordinate(lower)) / (abscissa(upper) - abscissa(lower)));
      }
    }
    double slope = Math.max(0, Statistics.median(slopes, Double::doubleValue));
    return fromLine(Statistics.median(partials, p -> ordinate(p) - slope * abscissa(p)), slope);
  }

  private static StiffString fromLine(double intercept, double slope) {
    return new StiffString(Math.sqrt(intercept), slope / intercept);
  }

  private double centsAway(Partial partial) {
    return Math.abs(Notes.cents(partial.frequencyHz(), partialHz(partial.number())));
  }

  private static double abscissa(Partial partial) {
    return (double) partial.number() * partial.number();
  }

  private static double ordinate(Partial partial) {
    return Math.pow(partial.frequencyHz() / partial.number(), 2);
  }
}
