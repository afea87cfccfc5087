package org.monochord.core;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/** The few statistics that every module needs. */
@API(status = API.Status.INTERNAL)
public final class Statistics {
  private Statistics() {}

  /** The middle value, or the mean of the middle two. NaN is left out, and none give NaN. */
  public static double median(double... values) {
    double[] sorted =
        Arrays.stream(values).filter(value -> !Double.isNaN(value)).sorted().toArray();
    int middle = sorted.length / 2;
    if (sorted.length == 0) {
      return Double.NaN;
    }
    return sorted.length % 2 == 1 ? sorted[middle] : (sorted[middle - 1] + sorted[middle]) / 2;
  }

  public static <T> double median(Collection<T> items, ToDoubleFunction<T> figure) {
    return median(items.stream().mapToDouble(figure).toArray());
  }

  /** Returns where the parabola through three equally spaced values peaks, from the middle one. */
  public static double vertex(double before, double at, double after) {
    double curvature = before - 2 * at + after;
    return curvature < 0 ? (before - after) / (2 * curvature) : 0;
  }

  public static double weightedMedian(double[] values, double[] weights) {
    List<Integer> order =
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> values[i]))
            .toList();
    double left = Arrays.stream(weights).sum() / 2;
    for (int i : order) {
      left -= weights[i];
      if (left < 0) {
        return values[i];
      }
    }
    return 0;
  }

  /** The standard deviation of a sample, or NaN for fewer than two values. */
  public static double deviation(double... values) {
    double mean = Arrays.stream(values).average().orElse(0);
    return values.length < 2
        ? Double.NaN
        : Math.sqrt(
            Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum()
                / (values.length - 1));
  }
}
