package org.monochord.core.series;

import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;
import org.monochord.core.Statistics;
import org.monochord.core.notes.Pitches;

/**
 * The stiff-string law f(n) = n · F0 · √(1 + B n²), fitted to measured partials, with standard
 * errors. A partial misses the law by its own error, and by a scatter that the fit finds: a bridge
 * pulls each one by about the same few hertz, so the upper ones say most.
 *
 * @param inharmonicityError infinite if a single partial leaves B open
 */
@API(status = API.Status.INTERNAL)
public record LawFit(
    double f0Hz, double f0ErrorHz, double inharmonicity, double inharmonicityError) {
  /** With less between their B, the side bands of one series could pass for another. */
  public static final double LEAST_STIFFER = 3.5e-5;

  private static final int PASSES = 12;

  /** A partial this many deviations from the law counts half. */
  private static final double OUTLYING = 2.5;

  /** The median of the magnitude of a standard normal variable. */
  private static final double MEDIAN_MISS = 0.6745;

  /** With too few partials to show their scatter, it is taken as this share of F0: 0.5 cents. */
  private static final double ASSUMED_SCATTER = 3e-4;

  /**
   * A faint second plane or distortion moves all the partials alike, which their scatter cannot
   * show. Tuned on the sweep of the results: 0.05 cents, and a thousandth of B.
   */
  private static final double LEAST_F0_ERROR = 3e-5;

  private static final double LEAST_B_ERROR = 1.2e-3;

  /** A partial's frequency, and the standard error of that. */
  public record Point(int number, double hertz, double errorHz) {}

  /** Fits from a first law that is near the partials. A single partial keeps that law's B. */
  public static LawFit of(List<Point> points, double f0Hz, double inharmonicity) {
    if (points.size() == 1) {
      Point only = points.get(0);
      double ratio = Pitches.partialHz(only.number(), 1, inharmonicity);
      double openHz = only.hertz() / only.number() - only.hertz() / ratio;
      return new LawFit(
          only.hertz() / ratio,
          Math.hypot(only.errorHz() / ratio, Math.max(openHz / 2, ASSUMED_SCATTER * f0Hz)),
          inharmonicity,
          Double.POSITIVE_INFINITY);
    }
    LawFit law = new LawFit(f0Hz, 0, inharmonicity, 0);
    for (int pass = 0; pass < PASSES; pass++) {
      law = law.improved(points);
    }
    return law;
  }

  /** A guitar's top string, the most supple that was measured, has B / F0² = 1.5·10⁻¹⁰ s². */
  public static boolean isTooHarmonic(double f0Hz, double inharmonicity) {
    return inharmonicity < 5e-6 + 4e-11 * f0Hz * f0Hz;
  }

  public double partialHz(double number) {
    return Pitches.partialHz(number, f0Hz, inharmonicity);
  }

  /** Tells whether B stands two errors clear of zero; if not, only a bound on it is known. */
  public boolean showsStiffness() {
    return inharmonicity > 2 * inharmonicityError;
  }

  /** Returns the law with further errors, which are independent of its own. */
  public LawFit widened(double moreHz, double moreInharmonicity) {
    return new LawFit(
        f0Hz,
        Math.hypot(f0ErrorHz, moreHz),
        inharmonicity,
        Math.hypot(inharmonicityError, moreInharmonicity));
  }

  LawFit withStiffnessError(double error) {
    return new LawFit(f0Hz, f0ErrorHz, inharmonicity, error);
  }

  public LawFit times(double tuning) {
    return new LawFit(f0Hz * tuning, f0ErrorHz * tuning, inharmonicity, inharmonicityError);
  }

  /** One pass of reweighted least squares on the line (f / n)² = F0² + F0² B n². */
  private LawFit improved(List<Point> points) {
    int count = points.size();
    double[] missesHz =
        points.stream().mapToDouble(p -> p.hertz() - partialHz(p.number())).toArray();
    double scatterHz = scatterHz(points, missesHz);
    double[] x = new double[count];
    double[] y = new double[count];
    double[] weights = new double[count];
    double[] misses = new double[count];
    for (int i = 0; i < count; i++) {
      Point point = points.get(i);
      double deviationHz = Math.hypot(point.errorHz(), scatterHz);
      x[i] = Math.pow(point.number(), 2);
      y[i] = Math.pow(point.hertz(), 2) / x[i];
      double trust = count < 4 ? 1 : 1 / (1 + Math.pow(missesHz[i] / deviationHz / OUTLYING, 2));
      weights[i] = trust / Math.pow(2 * point.hertz() * deviationHz / x[i], 2);
      misses[i] = trust * missesHz[i] / deviationHz;
    }
    double total = Arrays.stream(weights).sum();
    double meanX = dot(weights, x) / total;
    double meanY = dot(weights, y) / total;
    double spread = 0;
    double together = 0;
    for (int i = 0; i < count; i++) {
      spread += weights[i] * (x[i] - meanX) * (x[i] - meanX);
      together += weights[i] * (x[i] - meanX) * (y[i] - meanY);
    }
    double slope = Math.max(0, together / spread);
    double squared = meanY - slope * meanX;
    if (!(squared > 0)) {
      return new LawFit(f0Hz, f0Hz, inharmonicity, Double.POSITIVE_INFINITY);
    }
    double widening = widening(misses);
    double squaredError = widening * Math.sqrt(1 / total + meanX * meanX / spread);
    double stiffness = slope / squared;
    return new LawFit(
        Math.sqrt(squared),
        Math.hypot(squaredError / (2 * Math.sqrt(squared)), LEAST_F0_ERROR * f0Hz),
        stiffness,
        Math.hypot(
            (widening / Math.sqrt(spread) + stiffness * squaredError) / squared,
            LEAST_B_ERROR * stiffness));
  }

  /** The scatter that, with the partials' own errors, accounts for the median miss. */
  private double scatterHz(List<Point> points, double[] missesHz) {
    int spare = points.size() - 2;
    double[] excess = new double[points.size()];
    Arrays.setAll(
        excess, i -> Math.pow(missesHz[i] / MEDIAN_MISS, 2) - Math.pow(points.get(i).errorHz(), 2));
    double seen = Math.max(0, Statistics.median(excess)) * points.size() / Math.max(1, spare);
    return Math.sqrt(seen + Math.pow(ASSUMED_SCATTER * f0Hz / (1 + spare * spare), 2));
  }

  /** Neighbours that miss the law alike are not independent, and a few misses say little. */
  private static double widening(double[] misses) {
    double alike = 0;
    for (int i = 1; i < misses.length; i++) {
      alike += misses[i] * misses[i - 1];
    }
    double correlation = Math.max(0, Math.min(0.9, alike / (dot(misses, misses) + 1e-300)));
    return Math.sqrt((1 + correlation) / (1 - correlation)) * (1 + 1.5 / misses.length);
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
