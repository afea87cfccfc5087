package org.monochord.analysis.kinds;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apiguardian.api.API;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;

/** Named measurements of a sound, or of how two sounds differ. */
@API(status = API.Status.INTERNAL)
public record Descriptors(List<String> names, double[] values) {
  /** The rate that sounds are measured at. */
  public static final int RATE_HZ = 24_000;

  /** How much of a sound is measured, from its onset. */
  public static final int FRAMES = 32_768;

  /** Returns this minus another, times a factor. */
  public Descriptors changeFrom(Descriptors other, double factor) {
    return new Descriptors(
        names, MathArrays.scale(factor, MathArrays.ebeSubtract(values, other.values)));
  }

  /** Gathers descriptors in order. */
  static final class Builder {
    private final List<String> names = new ArrayList<>();
    private final DoubleStream.Builder values = DoubleStream.builder();

    void add(String name, double value) {
      names.add(name);
      values.add(value);
    }

    /** Adds the mean and the standard deviation of a series. */
    void addSpread(String name, double[] series) {
      add(name + "_mean", StatUtils.mean(series));
      add(name + "_sd", Math.sqrt(StatUtils.populationVariance(series)));
    }

    Descriptors build() {
      return new Descriptors(List.copyOf(names), values.build().toArray());
    }
  }
}
