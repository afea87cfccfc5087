package org.monochord.core.signal;

import java.util.stream.IntStream;

/**
 * Reads all channels between their samples, at about their own rate. It is flat to 0.82 of the
 * Nyquist frequency, above every partial that is fitted, and ten times faster than {@link
 * Resampler}.
 */
final class Interpolator {
  static final int TAPS = 32;
  private static final int PHASES = 256;
  private static final int BLOCK = 8192;
  private static final double[][] KERNEL = kernel();

  private Interpolator() {}

  static Signal read(Signal signal, double[] positions) {
    double[][] out = new double[signal.channelCount()][positions.length];
    IntStream.range(0, (positions.length + BLOCK - 1) / BLOCK)
        .parallel()
        .forEach(block -> read(signal, positions, block * BLOCK, out));
    return Signal.of(signal.rateHz(), out);
  }

  private static void read(Signal signal, double[] positions, int start, double[][] out) {
    double[] weights = new double[TAPS];
    int frames = signal.frames();
    for (int i = start; i < Math.min(positions.length, start + BLOCK); i++) {
      double whole = Math.floor(positions[i]);
      if (whole < -TAPS || whole > frames + TAPS) {
        continue;
      }
      double phase = (positions[i] - whole) * PHASES;
      int row = Math.min(PHASES - 1, (int) phase);
      blend(KERNEL[row], KERNEL[row + 1], phase - row, weights);
      int first = (int) whole + 1 - TAPS / 2;
      boolean inside = first >= 0 && first + TAPS <= frames;
      for (int c = 0; c < out.length; c++) {
        out[c][i] =
            inside
                ? sum(weights, signal.channel(c), first)
                : sumAtEdge(weights, signal.channel(c), first);
      }
    }
  }

  private static void blend(double[] below, double[] above, double share, double[] weights) {
    for (int tap = 0; tap < TAPS; tap++) {
      weights[tap] = below[tap] + share * (above[tap] - below[tap]);
    }
  }

  /** Four sums run side by side, because each addition must wait for the one before it. */
  private static double sum(double[] weights, double[] samples, int first) {
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    for (int tap = 0; tap < TAPS; tap += 4) {
      sum0 += weights[tap] * samples[first + tap];
      sum1 += weights[tap + 1] * samples[first + tap + 1];
      sum2 += weights[tap + 2] * samples[first + tap + 2];
      sum3 += weights[tap + 3] * samples[first + tap + 3];
    }
    return sum0 + sum1 + sum2 + sum3;
  }

  private static double sumAtEdge(double[] weights, double[] samples, int first) {
    double sum = 0;
    for (int tap = Math.max(0, -first); tap < Math.min(TAPS, samples.length - first); tap++) {
      sum += weights[tap] * samples[first + tap];
    }
    return sum;
  }

  private static double[][] kernel() {
    double[][] rows = new double[PHASES + 1][TAPS];
    for (int phase = 0; phase <= PHASES; phase++) {
      for (int tap = 0; tap < TAPS; tap++) {
        rows[phase][tap] =
            Resampler.windowedSinc(tap + 1 - TAPS / 2.0 - (double) phase / PHASES, TAPS / 2.0);
      }
    }
    return rows;
  }
}
