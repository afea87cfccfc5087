package org.monochord.core.pluck;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.monochord.core.signal.Signal;

/**
 * Finds a second pluck. A free string repeats itself from one period to the next, and a pluck
 * breaks that for a moment. Fret buzz breaks it too, but by less and for longer.
 */
final class Repluck {
  private static final double LEAST_BLOCK_SECONDS = 0.012;
  private static final double EARLIEST_SECONDS = 0.06;

  /** How far the period may be from the one given, since a hard pluck glides. */
  private static final double REACH = 0.025;

  /** A pluck's share of the energy, and its multiple of what came just before. */
  private static final double NEW_SHARE = 0.2;

  private static final double SUDDEN = 4;

  /**
   * The buzz of 45 real plucks scored up to 0.61, and the same plucks struck twice mostly over 1.
   */
  private static final double SURE = 0.9;

  /** This much is enough where the treble also grows. */
  private static final double LIKELY = 0.75;

  private static final double WORKING_RATE_HZ = 10_000;
  private static final int BEFORE = 8;
  private static final int AFTER = 6;

  private Repluck() {}

  /** Returns how long after the onset, at frame {@code first}, the string is plucked again. */
  static OptionalDouble seconds(Signal take, int first, double pitchHz) {
    int rateHz = take.rateHz();
    double period = rateHz / pitchHz;
    int block = (int) (period * Math.ceil(LEAST_BLOCK_SECONDS * pitchHz));
    int reach = (int) Math.min(period / 2, REACH * block) + 1;
    int from = first + block + reach;
    int hop = block / 2;
    double[] running = take.runningEnergy();
    double[] energy = new double[Math.max(0, (take.frames() - from - block) / hop)];
    double[] fresh = new double[energy.length];
    Arrays.setAll(energy, k -> running[from + k * hop + block] - running[from + k * hop]);
    Arrays.setAll(fresh, k -> unforeseen(take, from + k * hop, block, reach));
    double least = 0.003 * Arrays.stream(energy).max().orElse(0);
    double[] growing = SecondAttack.PLUCK.suspects(take, first).toArray();
    for (int k = BEFORE / 2; k < energy.length - AFTER; k++) {
      double seconds = (from - first + k * hop + block / 2.0) / rateHz;
      double before = Arrays.stream(fresh, Math.max(0, k - BEFORE), k - 2).average().orElseThrow();
      double score = Math.min(fresh[k] / energy[k + 2] / NEW_SHARE, fresh[k] / before / SUDDEN);
      boolean lasts = energy[k + AFTER] > Math.max(least, 0.3 * energy[k]);
      boolean grows =
          score > LIKELY
              && Arrays.stream(growing).anyMatch(time -> Math.abs(time - seconds) < 0.05);
      if (seconds > EARLIEST_SECONDS && lasts && (score > SURE || grows)) {
        return OptionalDouble.of(seconds);
      }
    }
    return OptionalDouble.empty();
  }

  /** The energy of a block that the best of the blocks one length earlier does not foretell. */
  private static double unforeseen(Signal take, int start, int block, int reach) {
    int stride = (int) Math.max(1, take.rateHz() / WORKING_RATE_HZ);
    int lagStride = Math.max(1, stride / 5);
    double least = Double.POSITIVE_INFINITY;
    for (int lag = block - reach; lag <= block + reach; lag += lagStride) {
      double sum = 0;
      for (int c = 0; c < take.channelCount(); c++) {
        double[] samples = take.channel(c);
        for (int t = start; t < start + block; t += stride) {
          sum += (samples[t] - samples[t - lag]) * (samples[t] - samples[t - lag]);
        }
      }
      least = Math.min(least, sum);
    }
    return least * stride;
  }
}
