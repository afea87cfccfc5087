package org.monochord.models.strings;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apiguardian.api.API;
import org.monochord.core.rig.ModeTable;
import org.monochord.core.rig.Pluck;
import org.monochord.core.signal.Warp;

/**
 * How a string's pitch follows its energy. Motion stretches the string by Σ (n aₙ)² over the
 * heights aₙ of its modes, and each term dies at twice its mode's rate.
 *
 * @param strengths for each plane, how much sharper a stretch of 1 makes the string
 * @param tuning what multiplies a new pluck's frequencies once it has settled
 */
@API(status = API.Status.INTERNAL)
public record Tension(double[] strengths, double tuning) {
  /**
   * Terms that die at rates within this ratio are joined, as their sum is nearly one exponential.
   */
  private static final double JOINED_RATIO = 1.15;

  public Tension {
    if (!Arrays.stream(strengths).allMatch(strength -> strength >= 0 && strength < 1e6)
        || !(Math.abs(tuning - 1) < 0.1)) {
      throw new IllegalArgumentException("Not a valid tension");
    }
  }

  /** Returns the glide of a pluck, whose angle must be given, on modes with these poles. */
  public Warp warp(ModeTable poles, Pluck pluck) {
    Map<Long, double[]> sums = new TreeMap<>();
    for (int n = 0; n < poles.partials(); n++) {
      double slope = (n + 1) * pluck.coefficient(n + 1);
      for (int m = 0; m < Math.min(strengths.length, poles.partial(n).length); m++) {
        double excess =
            strengths[m]
                * Math.pow(
                    slope * Pluck.shareOf(m, Objects.requireNonNull(pluck.angleDegrees())), 2);
        double seconds = -0.5 / poles.at(n, m).getReal();
        if (excess > 0 && seconds > 0) {
          double[] sum =
              sums.computeIfAbsent(
                  Math.round(Math.log(seconds) / Math.log(JOINED_RATIO)), bin -> new double[2]);
          sum[0] += excess;
          sum[1] += excess * seconds;
        }
      }
    }
    List<double[]> terms = sums.values().stream().filter(sum -> sum[1] > 0).toList();
    return Warp.limited(
        terms.stream().mapToDouble(sum -> sum[0]).toArray(),
        terms.stream().mapToDouble(sum -> sum[1] / sum[0]).toArray());
  }
}
