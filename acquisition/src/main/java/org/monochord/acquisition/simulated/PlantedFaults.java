package org.monochord.acquisition.simulated;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.monochord.core.signal.Signal;

/** What a rig file's {@code fault} adds to a simulated rig. Each stays under the usual trigger. */
final class PlantedFaults {
  /** Counted from 1. With fewer pickups, the last is the noisy one. */
  private static final int NOISY_PICKUP = 3;

  private static final int RATTLING_PARTIAL = 4;
  private static final double RMS = 1.2e-3;
  private static final double MAINS_HZ = 50;

  /** The rattle changes its level and phase this often. */
  private static final double RATTLE_SECONDS = 0.05;

  private PlantedFaults() {}

  /** Noise on one pickup, for ever. */
  static SimulatedInput.Sound hiss(long seed) {
    SplittableRandom random = new SplittableRandom(seed).split();
    return block -> {
      double[] channel = block[Math.min(NOISY_PICKUP, block.length) - 1];
      Arrays.setAll(channel, t -> channel[t] + RMS * random.nextGaussian());
      return true;
    };
  }

  /** The mains and its third harmonic on every pickup, for ever. */
  static SimulatedInput.Sound hum(int rateHz) {
    return new SimulatedInput.Sound() {
      private long frame;

      @Override
      public boolean addTo(double[][] block) {
        for (int t = 0; t < block[0].length; t++) {
          double phase = 2 * Math.PI * MAINS_HZ * frame++ / rateHz;
          for (double[] channel : block) {
            channel[t] += RMS * (Math.sin(phase) + 0.3 * Math.sin(3 * phase));
          }
        }
        return true;
      }
    };
  }

  /** Adds a loose part that one partial shakes: a band of noise around it, which dies with it. */
  static Signal rattling(
      Signal pluck, SimulatedString string, double releaseSeconds, SplittableRandom random) {
    double[] inPhase =
        random.doubles((long) (pluck.seconds() / RATTLE_SECONDS) + 2, -1, 1).toArray();
    double[] across = random.doubles(inPhase.length, -1, 1).toArray();
    double level = 0.05 * pluck.peak();
    double[] rattle = new double[pluck.frames()];
    for (int t = (int) Math.ceil(releaseSeconds * pluck.rateHz()); t < rattle.length; t++) {
      double seconds = (double) t / pluck.rateHz() - releaseSeconds;
      double phase = 2 * Math.PI * string.frequencyHz(RATTLING_PARTIAL) * seconds;
      rattle[t] =
          level
              * Math.exp(-0.5 * string.decayPerSecond(RATTLING_PARTIAL) * seconds)
              * (wander(inPhase, seconds) * Math.sin(phase)
                  + wander(across, seconds) * Math.cos(phase));
    }
    return pluck.plus(pluck.map(channel -> rattle));
  }

  private static double wander(double[] values, double seconds) {
    int before = (int) (seconds / RATTLE_SECONDS);
    return values[before]
        + (seconds / RATTLE_SECONDS - before) * (values[before + 1] - values[before]);
  }
}
