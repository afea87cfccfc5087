package org.monochord.core.signal;

import java.util.function.IntToDoubleFunction;
import org.apiguardian.api.API;

/**
 * Band-limited interpolation with a Kaiser-windowed sinc: flat to 0.91 of the lower Nyquist
 * frequency, and at least 85 dB down from that frequency on. It adds no delay.
 */
@API(status = API.Status.INTERNAL)
public final class Resampler {
  private static final int ZERO_CROSSINGS = 64;
  private static final int STEPS_PER_CROSSING = 512;
  private static final double CUTOFF = 0.955;
  private static final double KAISER_BETA = 9;
  private static final double KAISER_PEAK = besselI0(KAISER_BETA);
  private static final double[] KERNEL = kernel();

  private Resampler() {}

  /**
   * Reads {@code count} values at the positions {@code start + i * step}, in samples. Outside the
   * array the signal is zero. A step above 1 removes what the lower rate cannot hold.
   */
  public static double[] read(double[] samples, double start, double step, int count) {
    return read(samples, i -> start + i * step, step, count);
  }

  /** Reads at any positions that lie about {@code step} apart. */
  static double[] read(double[] samples, IntToDoubleFunction positions, double step, int count) {
    double scale = CUTOFF / Math.max(1, step);
    double reach = ZERO_CROSSINGS / scale;
    double[] out = new double[count];
    for (int i = 0; i < count; i++) {
      double position = positions.applyAsDouble(i);
      int first = (int) Math.max(0, Math.ceil(position - reach));
      int last = (int) Math.min(samples.length - 1, Math.floor(position + reach));
      double sum = 0;
      for (int j = first; j <= last; j++) {
        double index = Math.abs(j - position) * scale * STEPS_PER_CROSSING;
        int whole = (int) index;
        sum += samples[j] * (KERNEL[whole] + (index - whole) * (KERNEL[whole + 1] - KERNEL[whole]));
      }
      out[i] = sum * scale;
    }
    return out;
  }

  private static double[] kernel() {
    int size = ZERO_CROSSINGS * STEPS_PER_CROSSING;
    double[] kernel = new double[size + 2];
    for (int i = 0; i < size; i++) {
      kernel[i] = windowedSinc((double) i / STEPS_PER_CROSSING, ZERO_CROSSINGS);
    }
    return kernel;
  }

  /** The sinc so many zero crossings from its centre, under a Kaiser window of a half-width. */
  static double windowedSinc(double crossings, double reach) {
    double angle = Math.PI * crossings;
    double edge = crossings / reach;
    return crossings == 0
        ? 1
        : Math.sin(angle)
            / angle
            * besselI0(KAISER_BETA * Math.sqrt(1 - edge * edge))
            / KAISER_PEAK;
  }

  private static double besselI0(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-14 * sum; k++) {
      term *= x * x / (4.0 * k * k);
      sum += term;
    }
    return sum;
  }
}
