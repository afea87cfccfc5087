package org.monochord.core.signal;

import org.apiguardian.api.API;

/**
 * Tells whether two channels carry one signal. It compares first differences, in which shared hum
 * and offsets count for little.
 */
@API(status = API.Status.INTERNAL)
public final class Twins {
  /** Two pickups are less alike than this. */
  public static final double SAME = 0.9995;

  private Twins() {}

  /** Returns the size of their correlation, or 0 if one of them is still. */
  public static double likeness(double[] a, double[] b) {
    double energies = product(a, a) * product(b, b);
    return energies == 0 ? 0 : Math.abs(product(a, b)) / Math.sqrt(energies);
  }

  public static double product(double[] a, double[] b) {
    double sum = 0;
    for (int t = 1; t < a.length; t++) {
      sum += (a[t] - a[t - 1]) * (b[t] - b[t - 1]);
    }
    return sum;
  }
}
