package org.monochord.cli.frets;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.signal.Signal;

/**
 * Stopped strings in closed form, as truth for tests. The pluck and the pickups stay at their
 * distances from the bridge, and each partial decays by its frequency alone.
 *
 * @param stiffness B of the open string
 * @param pickups distances from the bridge, as fractions of the open string
 */
record Guitar(int openNote, double stiffness, List<Double> pickups) {
  static final int RATE_HZ = 16_000;
  static final double PLUCK = 0.23;
  static final Guitar A = new Guitar(45, 1e-4, List.of(0.14));
  static final Guitar D = new Guitar(50, 5e-5, List.of(0.14));

  static double decayPerSecond(double hertz) {
    return 1 + 1e-6 * hertz * hertz;
  }

  double partialHz(int fret, int number) {
    double ratio = Math.pow(2, fret / 12.0);
    return number
        * 440
        * Math.pow(2, (openNote - 69) / 12.0)
        * ratio
        * Math.sqrt(1 + stiffness * ratio * ratio * number * number);
  }

  Signal pluck(int fret, int velocity) {
    return pluck(fret, velocity, 0, 1);
  }

  /** {@code deadness} multiplies the first partial's decay. */
  Signal pluck(int fret, int velocity, int repeat, double deadness) {
    double length = Math.pow(2, -fret / 12.0);
    Random random = new Random(1000L * fret + 10L * velocity + repeat + openNote);
    double[][] channels = new double[pickups.size()][(int) (1.45 * RATE_HZ)];
    for (int c = 0; c < channels.length; c++) {
      double[] samples = channels[c];
      Arrays.setAll(samples, i -> 2e-5 * random.nextGaussian());
      for (int n = 1; partialHz(fret, n) < 3000 && pickups.get(c) < length; n++) {
        double hertz = partialHz(fret, n);
        double decay = decayPerSecond(hertz) * (n == 1 ? deadness : 1);
        double level =
            0.002
                * velocity
                * (1 + 0.1 * repeat)
                * Math.sin(n * Math.PI * PLUCK / length)
                * Math.sin(n * Math.PI * pickups.get(c) / length)
                / n;
        for (int i = RATE_HZ / 20; i < samples.length; i++) {
          double seconds = (double) i / RATE_HZ - 0.05;
          samples[i] +=
              level * Math.exp(-decay * seconds) * Math.sin(2 * Math.PI * hertz * seconds);
        }
      }
    }
    return Signal.of(RATE_HZ, channels);
  }

  /** Writes a pluck into a folder, and returns its row of a list, without the line's end. */
  String row(Path folder, int fret, int velocity, int repeat) {
    String name = "s" + openNote + "f" + fret + "v" + velocity + "r" + repeat + ".wav";
    AudioFiles.write(folder.resolve(name), pluck(fret, velocity, repeat, 1));
    return name + "," + (openNote + fret) + "," + velocity;
  }
}
