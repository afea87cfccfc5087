package org.monochord.analysis.piano;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.monochord.core.signal.Resampler;
import org.monochord.core.signal.Signal;

/**
 * How two attacks of one key line up, to a fraction of a sample. Onsets alone are out by a
 * millisecond in the treble and by several in the bass, where the attack is slow.
 *
 * @param lagSeconds how much later than its onset says the second attack comes
 * @param likeness their correlation at that lag, 1 at most
 */
@API(status = API.Status.INTERNAL)
public record AttackMatch(double lagSeconds, double likeness) {
  /** How much of a sound is looked at, after its onset. */
  public static final double SECONDS = 0.08;

  private static final int RATE_HZ = 24_000;
  private static final double BEFORE_SECONDS = 0.02;
  private static final int REACH = RATE_HZ / 60;

  public static AttackMatch of(
      Signal reference, double referenceOnsetSeconds, Signal other, double otherOnsetSeconds) {
    double[] first = slope(reference, referenceOnsetSeconds);
    double[] second = slope(other, otherOnsetSeconds);
    int best = 0;
    double highest = correlation(first, second, 0);
    for (int lag = -REACH; lag <= REACH; lag++) {
      double here = correlation(first, second, lag);
      if (here > highest) {
        highest = here;
        best = lag;
      }
    }
    double before = correlation(first, second, best - 1);
    double after = correlation(first, second, best + 1);
    boolean isPeak = highest > before && highest > after;
    double fraction = isPeak ? (after - before) / (2 * (2 * highest - before - after)) : 0;
    double norm = Math.sqrt(correlation(first, first, 0) * correlation(second, second, 0));
    return new AttackMatch((best + fraction) / RATE_HZ, norm > 0 ? highest / norm : 0);
  }

  /** The slope of the attack, in which the upper partials count as much as the rumble. */
  private static double[] slope(Signal note, double onsetSeconds) {
    int rate = note.rateHz();
    int count = (int) ((BEFORE_SECONDS + SECONDS) * RATE_HZ);
    double[] sound =
        Resampler.read(
            note.channel(0),
            (onsetSeconds - BEFORE_SECONDS) * rate,
            (double) rate / RATE_HZ,
            count + 1);
    double[] slope = new double[count];
    Arrays.setAll(slope, i -> (sound[i + 1] - sound[i]) * Math.cos(Math.PI / 2 * i / count));
    return slope;
  }

  private static double correlation(double[] reference, double[] other, int lag) {
    double sum = 0;
    for (int i = Math.max(0, -lag); i < Math.min(reference.length, other.length - lag); i++) {
      sum += reference[i] * other[i + lag];
    }
    return sum;
  }
}
