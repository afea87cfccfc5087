package org.monochord.models.sound;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.monochord.core.signal.Glide;
import org.monochord.core.signal.Interpolator;
import org.monochord.core.signal.Warp;

/** Reads a sound at another rate, or with a gliding pitch, block by block. */
@API(status = API.Status.INTERNAL)
public final class Varispeed extends Sound {

  private final Sound source;
  private final double step;

  /** Each term of the glide, and what is left of it after a block and on average within one. */
  private final double[] excess;

  private final double[] kept;
  private final double[] mean;
  private final Interpolator interpolator;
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
    interpolator = new Interpolator(step);
    int taps = interpolator.taps();
    excess = warp.excess().clone();
    double[] spans =
        Arrays.stream(warp.seconds()).map(seconds -> BLOCK / (seconds * rateHz)).toArray();
    kept = Arrays.stream(spans).map(span -> Math.exp(-span)).toArray();
    mean = Arrays.stream(spans).map(span -> -Math.expm1(-span) / span).toArray();
    this.source = source.delayed(taps / 2 - 1);
    input = this.source.take(taps + (int) (BLOCK * step * (1 + 1.01 * Warp.MOST_EXCESS)) + 2);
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
      output[i] = interpolator.after(input, position);
      position += step * (speed - slowing * (i - (BLOCK - 1) / 2.0));
    }
    return output;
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
