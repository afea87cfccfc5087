package org.monochord.models.sound;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apiguardian.api.API;
import org.monochord.core.signal.Glide;
import org.monochord.core.signal.Warp;

/**
 * Reads a sound at another rate, or with a gliding pitch, through a windowed sinc of 32 samples. It
 * is flat to 0.85 of the lower Nyquist frequency, and ten times cheaper than core's resampler.
 */
@API(status = API.Status.INTERNAL)
public final class Varispeed extends Sound {
  private static final int TAPS = 32;
  private static final int PHASES = 1024;
  private static final Map<Integer, float[][]> KERNELS = new ConcurrentHashMap<>();

  private final Sound source;
  private final double step;

  /** Each term of the glide, and what is left of it after a block and on average within one. */
  private final double[] excess;

  private final double[] kept;
  private final double[] mean;
  private final float[][] kernel;
  private final int taps;
  private final double[] input;
  private final double[] output = new double[BLOCK];

  /** Where the first tap of the next sample lies in the input. */
  private double position;

  public static Sound resampled(Sound source, int fromHz, int toHz) {
    return fromHz == toHz ? source : new Varispeed(source, (double) fromHz / toHz, Warp.NONE, toHz);
  }

  public static Sound gliding(Sound source, Glide glide, int rateHz) {
    return warped(source, Warp.of(glide), rateHz);
  }

  public static Sound warped(Sound source, Warp warp, int rateHz) {
    return warp.isSteady() ? source : new Varispeed(source, 1, warp, rateHz);
  }

  private Varispeed(Sound source, double step, Warp warp, int rateHz) {
    this.step = step;
    taps = 4 * (int) Math.ceil(TAPS * Math.max(1, step) / 4);
    kernel = KERNELS.computeIfAbsent(taps, Varispeed::kernel);
    excess = warp.excess().clone();
    double[] spans =
        Arrays.stream(warp.seconds()).map(seconds -> BLOCK / (seconds * rateHz)).toArray();
    kept = Arrays.stream(spans).map(span -> Math.exp(-span)).toArray();
    mean = Arrays.stream(spans).map(span -> -Math.expm1(-span) / span).toArray();
    this.source = source.delayed(taps / 2 - 1);
    input = this.source.take(taps + (int) (BLOCK * step * (1 + 1.01 * Warp.MOST_EXCESS)) + 2);
  }

  /** One row for each fraction of a sample, under a Blackman window. */
  private static float[][] kernel(int taps) {
    double cutoff = (double) TAPS / taps;
    float[][] rows = new float[PHASES + 1][taps];
    for (int phase = 0; phase <= PHASES; phase++) {
      for (int tap = 0; tap < taps; tap++) {
        double away = tap + 1 - taps / 2.0 - (double) phase / PHASES;
        double turn = 2 * Math.PI * away / taps;
        double window = 0.42 + 0.5 * Math.cos(turn) + 0.08 * Math.cos(2 * turn);
        double sinc = away == 0 ? cutoff : Math.sin(Math.PI * cutoff * away) / (Math.PI * away);
        rows[phase][tap] = (float) (window * sinc);
      }
    }
    return rows;
  }

  @Override
  protected double[] nextBlock() {
    int used = (int) position;
    position -= used;
    System.arraycopy(input, used, input, 0, input.length - used);
    if (!source.read(input, input.length - used, used) && isSilent()) {
      return END;
    }
    double speed = 1;
    double slowing = 0;
    for (int term = 0; term < excess.length; term++) {
      speed += excess[term] * mean[term];
      slowing += excess[term] * (1 - kept[term]) / BLOCK;
      // Arithmetic on denormal numbers is slow.
      excess[term] = excess[term] < Math.ulp(1.0) ? 0 : excess[term] * kept[term];
    }
    for (int i = 0; i < BLOCK; i++) {
      int first = (int) position;
      output[i] = filtered(first, kernel[(int) ((position - first) * PHASES + 0.5)]);
      position += step * (speed - slowing * (i - (BLOCK - 1) / 2.0));
    }
    return output;
  }

  /** Four sums run side by side, because each addition must wait for the one before it. */
  private double filtered(int first, float[] weights) {
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    for (int tap = 0; tap < taps; tap += 4) {
      sum0 += weights[tap] * input[first + tap];
      sum1 += weights[tap + 1] * input[first + tap + 1];
      sum2 += weights[tap + 2] * input[first + tap + 2];
      sum3 += weights[tap + 3] * input[first + tap + 3];
    }
    return sum0 + sum1 + sum2 + sum3;
  }

  private boolean isSilent() {
    for (double sample : input) {
      if (sample != 0) {
        return false;
      }
    }
    return true;
  }
}
