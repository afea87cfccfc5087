package org.monochord.core.signal;

import java.util.Arrays;
import org.apiguardian.api.API;

/** Finds flat tops, at full scale or wherever an amplifier ran out of range. */
@API(status = API.Status.INTERNAL)
public final class Clipping {
  private static final double FULL_SCALE = 0.9999;

  /** A decaying wave reaches its extreme once; a clipped one comes back to it again and again. */
  private static final int LEAST_VISITS = 3;

  private Clipping() {}

  /** Returns how many samples of a channel are clipped. */
  public static int count(double[] samples) {
    return countAt(samples, Arrays.stream(samples).max().orElse(0))
        + countAt(samples, Arrays.stream(samples).min().orElse(0));
  }

  private static int countAt(double[] samples, double extreme) {
    int count = 0;
    int visits = 0;
    for (int t = 0; t < samples.length; t++) {
      if (samples[t] == extreme) {
        count++;
        visits += t > 0 && samples[t - 1] == extreme ? 0 : 1;
      }
    }
    boolean atFullScale = Math.abs(Math.abs(extreme) - 1) <= 1 - FULL_SCALE && count > 1;
    boolean flatTops =
        visits >= LEAST_VISITS
            && count > visits
            && Math.abs(extreme) > 0.01
            && count > countNextTo(samples, extreme);
    return atFullScale || flatTops ? count : 0;
  }

  /** A coarse converter also comes back to its extreme, but more often still to the next step. */
  private static long countNextTo(double[] samples, double extreme) {
    double gap =
        Arrays.stream(samples)
            .map(sample -> Math.abs(sample - extreme))
            .filter(away -> away > 0)
            .min()
            .orElse(-1);
    return Arrays.stream(samples).filter(sample -> Math.abs(sample - extreme) == gap).count();
  }
}
