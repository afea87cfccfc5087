package org.monochord.analysis.frets;

import java.util.List;
import java.util.Optional;
import org.monochord.core.Statistics;
import org.monochord.core.series.LawFit;

/**
 * The logarithm of B / F0², which stays the same as a string is stopped, and differs from string to
 * string.
 *
 * @param error its standard error
 */
record Stiffness(double log, double error) {
  /** Real plucks of one string differ by about this much, however precisely each is measured. */
  private static final double LEAST_ERROR = 0.03;

  /** With a greater error, B was not measured. */
  private static final double MOST_ERROR = 1;

  static Optional<Stiffness> of(LawFit law) {
    double error = law.inharmonicityError() / law.inharmonicity();
    return law.inharmonicity() > 0 && error < MOST_ERROR
        ? Optional.of(
            new Stiffness(
                Math.log(law.inharmonicity() / Math.pow(law.f0Hz(), 2)),
                Math.hypot(LEAST_ERROR, error)))
        : Optional.empty();
  }

  /** Returns the median, in which the precise ones count most. */
  static double middle(List<Stiffness> all) {
    return Statistics.weightedMedian(
        all.stream().mapToDouble(Stiffness::log).toArray(),
        all.stream().mapToDouble(one -> Math.pow(one.error, -2)).toArray());
  }
}
