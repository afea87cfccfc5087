package org.monochord.core.signal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;

/**
 * A string's own time, in which its pitch is steady: τ = u + lead(u), where u = tuning · (t −
 * origin) and t is the time in a take.
 */
@API(status = API.Status.INTERNAL)
public record Clock(double originSeconds, double tuning, Warp warp) {
  /** The clock is straight enough between points that are this far apart. */
  private static final double KNOT_SECONDS = 0.001;

  private static final int INVERSION_STEPS = 3;

  /** Returns τ at a time in the take. */
  public double steadyAt(double takeSeconds) {
    double tuned = tuning * (takeSeconds - originSeconds);
    return tuned + warp.leadSeconds(tuned);
  }

  /** Returns the time in the take at τ. */
  public double timeAt(double steadySeconds) {
    double tuned = steadySeconds;
    for (int step = 0; step < INVERSION_STEPS; step++) {
      tuned -= (tuned + warp.leadSeconds(tuned) - steadySeconds) / warp.tuningAt(tuned);
    }
    return originSeconds + tuned / tuning;
  }

  /** Returns the clock that runs alike, and is zero at another time. */
  public Clock startingAt(double takeSeconds) {
    double tuned = tuning * (takeSeconds - originSeconds);
    double[] excess = new double[warp.excess().length];
    Arrays.setAll(excess, i -> warp.excess()[i] * Math.exp(-tuned / warp.seconds()[i]));
    return new Clock(takeSeconds, tuning, Warp.limited(excess, warp.seconds()));
  }

  /** Returns the clock of a string that is tuned so many times higher. */
  public Clock times(double ratio) {
    return new Clock(
        originSeconds,
        tuning * ratio,
        new Warp(warp.excess(), Arrays.stream(warp.seconds()).map(time -> time * ratio).toArray()));
  }

  /** Returns so many frames of a take with its pitch made steady, from τ = 0. */
  public Signal steadied(Signal take, int frames) {
    return read(take, this::timeAt, frames);
  }

  /** Puts a steady sound, which starts at τ = 0, onto so many frames of a take's timeline. */
  public Signal played(Signal steady, int frames) {
    // Long before the origin the exponentials would overflow, and there is only silence anyway.
    return read(
        steady,
        time -> time < originSeconds ? tuning * (time - originSeconds) : steadyAt(time),
        frames);
  }

  /** Returns how long a steady sound {@link #played} reads. */
  public int framesToPlay(int frames, int rateHz) {
    double end = Math.max(originSeconds, (double) frames / rateHz);
    return (int) (steadyAt(end) * rateHz) + Interpolator.TAPS;
  }

  private Signal read(Signal signal, DoubleUnaryOperator source, int frames) {
    if (originSeconds == 0 && tuning == 1 && warp.isSteady()) {
      return signal.slice(0, frames);
    }
    double rateHz = signal.rateHz();
    int knot = (int) Math.ceil(KNOT_SECONDS * rateHz);
    double[] positions = new double[frames];
    double from = source.applyAsDouble(0) * rateHz;
    for (int start = 0; start < frames; start += knot) {
      double to = source.applyAsDouble((start + knot) / rateHz) * rateHz;
      for (int i = start; i < Math.min(frames, start + knot); i++) {
        positions[i] = from + (to - from) * (i - start) / knot;
      }
      from = to;
    }
    return Interpolator.read(signal, positions);
  }
}
