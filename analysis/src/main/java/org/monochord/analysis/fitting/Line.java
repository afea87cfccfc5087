package org.monochord.analysis.fitting;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.monochord.core.Statistics;

/** The straight line y = intercept + slope · x. */
public record Line(double intercept, double slope) {
  private static final int REWEIGHTINGS = 8;

  /** Fits by weighted least squares with a slope of at least 0, giving outliers little weight. */
  public static Line rising(double[] x, double[] y, double[] weights) {
    double[] robust = weights.clone();
    Line line = leastSquares(x, y, robust);
    for (int pass = 0; pass < REWEIGHTINGS; pass++) {
      Line fitted = line;
      double[] misses =
          IntStream.range(0, x.length)
              .mapToDouble(i -> Math.abs(y[i] - fitted.at(x[i])) * Math.sqrt(weights[i]))
              .toArray();
      // A plain median would let many points of no weight decide which of the others are outliers.
      double scale = 3 * Statistics.weightedMedian(misses, weights);
      if (scale == 0) {
        break;
      }
      Arrays.setAll(robust, i -> weights[i] / (1 + Math.pow(misses[i] / scale, 2)));
      line = leastSquares(x, y, robust);
    }
    return line;
  }

  public double at(double x) {
    return intercept + slope * x;
  }

  /** Fits by weighted least squares, with a slope of at least 0. */
  public static Line leastSquares(double[] x, double[] y, double[] weights) {
    return fit(x, y, weights, 0);
  }

  /** The same with any slope. */
  @API(status = API.Status.INTERNAL)
  public static Line through(double[] x, double[] y, double[] weights) {
    return fit(x, y, weights, Double.NEGATIVE_INFINITY);
  }

  private static Line fit(double[] x, double[] y, double[] weights, double leastSlope) {
    double total = 0;
    double meanX = 0;
    double meanY = 0;
    for (int i = 0; i < x.length; i++) {
      total += weights[i];
      meanX += weights[i] * x[i];
      meanY += weights[i] * y[i];
    }
    meanX /= total;
    meanY /= total;
    double spread = 0;
    double together = 0;
    for (int i = 0; i < x.length; i++) {
      spread += weights[i] * (x[i] - meanX) * (x[i] - meanX);
      together += weights[i] * (x[i] - meanX) * (y[i] - meanY);
    }
    double slope = x.length > 1 && spread > 0 ? Math.max(leastSlope, together / spread) : 0;
    return new Line(meanY - slope * meanX, slope);
  }
}
