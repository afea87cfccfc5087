package org.monochord.core.signal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/**
 * Reads between samples through a windowed sinc. It is flat to 0.82 of the lower Nyquist frequency,
 * above every partial that is fitted, and ten times faster than {@link Resampler}. Each thread
 * needs its own.
 */
@API(status = API.Status.INTERNAL)
public final class Interpolator {
  static final int TAPS = 32;
  private static final int PHASES = 256;
  private static final int BLOCK = 8192;
  private static final Map<Integer, double[][]> KERNELS = new ConcurrentHashMap<>();

  private final double[][] kernel;
  private final double[] weights;

  /** Reads about {@code step} samples apart. A step above 1 needs a longer, lower filter. */
  public Interpolator(double step) {
    weights = new double[4 * (int) Math.ceil(TAPS * Math.max(1, step) / 4)];
    kernel = KERNELS.computeIfAbsent(weights.length, Interpolator::kernel);
  }

  public int taps() {
    return weights.length;
  }

  /**
   * Returns the value {@code taps() / 2 - 1} samples after a position, from which all taps must
   * fit.
   */
  public double after(double[] samples, double position) {
    aim(position - (int) position);
    return sum(samples, (int) position);
  }

  static Signal read(Signal signal, double[] positions) {
    double[][] out = new double[signal.channelCount()][positions.length];
    IntStream.range(0, (positions.length + BLOCK - 1) / BLOCK)
        .parallel()
        .forEach(block -> new Interpolator(1).read(signal, positions, block * BLOCK, out));
    return Signal.of(signal.rateHz(), out);
  }

  private void read(Signal signal, double[] positions, int start, double[][] out) {
    int frames = signal.frames();
    for (int i = start; i < Math.min(positions.length, start + BLOCK); i++) {
      double whole = Math.floor(positions[i]);
      if (whole < -TAPS || whole > frames + TAPS) {
        continue;
      }
      aim(positions[i] - whole);
      int first = (int) whole + 1 - TAPS / 2;
      boolean inside = first >= 0 && first + TAPS <= frames;
      for (int c = 0; c < out.length; c++) {
        out[c][i] = inside ? sum(signal.channel(c), first) : sumAtEdge(signal.channel(c), first);
      }
    }
  }

  /** Sets the weights for a fraction of a sample, between the two nearest rows of the kernel. */
  private void aim(double fraction) {
    int row = Math.min(PHASES - 1, (int) (fraction * PHASES));
    double share = fraction * PHASES - row;
    double[] below = kernel[row];
    double[] above = kernel[row + 1];
    for (int tap = 0; tap < weights.length; tap++) {
      weights[tap] = below[tap] + share * (above[tap] - below[tap]);
    }
  }

  /** Four sums run side by side, because each addition must wait for the one before it. */
  private double sum(double[] samples, int first) {
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    for (int tap = 0; tap < weights.length; tap += 4) {
      sum0 += weights[tap] * samples[first + tap];
      sum1 += weights[tap + 1] * samples[first + tap + 1];
      sum2 += weights[tap + 2] * samples[first + tap + 2];
      sum3 += weights[tap + 3] * samples[first + tap + 3];
    }
    return sum0 + sum1 + sum2 + sum3;
  }

  private double sumAtEdge(double[] samples, int first) {
    double sum = 0;
    for (int tap = Math.max(0, -first); tap < Math.min(TAPS, samples.length - first); tap++) {
      sum += weights[tap] * samples[first + tap];
    }
    return sum;
  }

  private static double[][] kernel(int taps) {
    double cutoff = (double) TAPS / taps;
    double[][] rows = new double[PHASES + 1][taps];
    for (int phase = 0; phase <= PHASES; phase++) {
      for (int tap = 0; tap < taps; tap++) {
        double away = tap + 1 - taps / 2.0 - (double) phase / PHASES;
        rows[phase][tap] = cutoff * Resampler.windowedSinc(cutoff * away, TAPS / 2.0);
      }
    }
    return rows;
  }
}
