package org.monochord.analysis.piano;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.monochord.core.signal.Lag;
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
    Signal first = Signal.of(RATE_HZ, slope(reference, referenceOnsetSeconds));
    Signal second = Signal.of(RATE_HZ, slope(other, otherOnsetSeconds));
    // Silence around the first makes every lag see the whole of the second.
    Lag lag = Lag.of(first.slice(-REACH, first.frames() + 2 * REACH), second, -2 * REACH, 0);
    return new AttackMatch((lag.frames() + REACH) / RATE_HZ, lag.likeness());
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
}
