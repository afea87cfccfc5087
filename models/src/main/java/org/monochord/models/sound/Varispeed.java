package org.monochord.models.sound;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.apiguardian.api.API;
import org.monochord.core.signal.Glide;
import org.monochord.core.signal.Interpolator;
import org.monochord.core.signal.Warp;

/** Reads a sound at another rate, or with a gliding pitch, block by block. */
@API(status = API.Status.INTERNAL)
public final class Varispeed extends Sound {

  /** An octave. */
  private static final double MOST_BEND = 2;

  private final Sound source;
  private final DoubleSupplier bend;
  private final double step;

  /** Each term of the glide, and what is left of it after a block and on average within one. */
  private final double[] excess;

  private final double[] kept;
  private final double[] mean;
  private final Interpolator interpolator;
  private final int delay;
  private final double[] input;
  private final double[] output = new double[BLOCK];

  /** Where the first tap of the next sample lies in the input. */
  private double position;

  public static Sound resampled(Sound source, int fromHz, int toHz) {
    return fromHz == toHz
        ? source
        : new Varispeed(source, (double) fromHz / toHz, Warp.NONE, () -> 1, toHz);
  }

  public static Sound gliding(Sound source, Glide glide, int rateHz) {
    return warped(source, Warp.of(glide), rateHz);
  }

  public static Sound warped(Sound source, Warp warp, int rateHz) {
    return warp.isSteady() ? source : new Varispeed(source, 1, warp, () -> 1, rateHz);
  }

  /** Follows a ratio of pitch that may change at any time, up to an octave. */
  static Sound bent(Sound source, DoubleSupplier ratio) {
    return new Varispeed(source, 1, Warp.NONE, ratio, 1);
  }

  private Varispeed(Sound source, double step, Warp warp, DoubleSupplier bend, int rateHz) {
    this.bend = bend;
    this.step = step;
    interpolator = new Interpolator(step);
    int taps = interpolator.taps();
    excess = warp.excess().clone();
    double[] spans =
        Arrays.stream(warp.seconds()).map(seconds -> BLOCK / (seconds * rateHz)).toArray();
    kept = Arrays.stream(spans).map(span -> Math.exp(-span)).toArray();
    mean = Arrays.stream(spans).map(span -> -Math.expm1(-span) / span).toArray();
    delay = taps / 2 - 1;
    this.source = source.delayed(delay);
    input = this.source.take(taps + (int) (BLOCK * step * MOST_BEND) + 2);
  }

  @Override
  protected double[] nextBlock() {
    int used = (int) position;
    position -= used;
    System.arraycopy(input, used, input, 0, input.length - used);
    if (!source.read(input, input.length - used, used) && isSilent()) {
      return END;
    }
    double speed = Math.min(MOST_BEND, bend.getAsDouble());
    double slowing = 0;
    for (int term = 0; term < excess.length; term++) {
      speed += excess[term] * mean[term];
      slowing += excess[term] * (1 - kept[term]) / BLOCK;
      // Arithmetic on denormal numbers is slow.
      excess[term] = excess[term] < Math.ulp(1.0) ? 0 : excess[term] * kept[term];
    }
    if (step * speed == 1 && slowing == 0 && position == 0) {
      System.arraycopy(input, delay, output, 0, BLOCK);
      position = BLOCK;
      return output;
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
