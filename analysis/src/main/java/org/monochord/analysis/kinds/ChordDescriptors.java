package org.monochord.analysis.kinds;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.hipparchus.stat.StatUtils;

/** How a chord's spectrum differs, in decibels, from that of the sum of its notes. */
@API(status = API.Status.INTERNAL)
public final class ChordDescriptors {
  private static final int[] EDGES_HZ = {50, 400, 800, 1600, 3200, 12_000};

  /** Added to the variance, so that a difference that is all but flat has no shape. */
  private static final double FLAT_DB_SQUARED = 1e-4;

  private ChordDescriptors() {}

  /** Returns four moments in each of five bands. Both sounds start at their onsets. */
  public static Descriptors of(double[] chord, double[] sum) {
    double[] played = Spectra.mean(Spectra.of(chord));
    double[] summed = Spectra.mean(Spectra.of(sum));
    double[] differenceDb = new double[played.length];
    Arrays.setAll(differenceDb, k -> Spectra.decibels(played[k] / summed[k]));
    Descriptors.Builder descriptors = new Descriptors.Builder();
    for (int i = 1; i < EDGES_HZ.length; i++) {
      double[] band = Spectra.band(differenceDb, EDGES_HZ[i - 1], EDGES_HZ[i]);
      String name = EDGES_HZ[i - 1] + "_to_" + EDGES_HZ[i] + "_hz";
      descriptors.addSpread("difference_" + name + "_db", band);
      descriptors.add("skewness_" + name, moment(band, 3));
      descriptors.add("kurtosis_" + name, moment(band, 4));
    }
    return descriptors.build();
  }

  private static double moment(double[] values, int order) {
    double mean = StatUtils.mean(values);
    double deviation = Math.sqrt(StatUtils.populationVariance(values) + FLAT_DB_SQUARED);
    return Arrays.stream(values)
        .map(value -> Math.pow((value - mean) / deviation, order))
        .average()
        .orElseThrow();
  }
}
