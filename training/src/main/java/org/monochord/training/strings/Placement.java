package org.monochord.training.strings;

import org.monochord.core.signal.Lag;
import org.monochord.core.signal.Resampler;
import org.monochord.core.signal.Signal;

/**
 * Where a render goes on a take's timeline.
 *
 * @param tuning how much faster it is played
 */
record Placement(double releaseSeconds, double gain, double tuning) {
  /** Frames that the resampler reads beyond the last one that it gives. */
  private static final int MARGIN = 128;

  /** How far the delay may move from the measured release, in periods of the string. */
  private static final double REACH_PERIODS = 0.1;

  /** Finds the one delay and the one gain that bring a render closest to a take. */
  static Placement best(Signal take, Signal render, double nearSeconds, double f0Hz) {
    int rateHz = take.rateHz();
    int reach = (int) (REACH_PERIODS * rateHz / f0Hz) + 1;
    int from = (int) Math.round(nearSeconds * rateHz) - reach;
    Signal wanted = take.slice(from, Math.min(take.frames() - from, render.frames() + 2 * reach));
    Lag lag = Lag.ofEitherSign(wanted, render, -2 * reach, 0);
    return new Placement((from - lag.frames()) / rateHz, lag.gain() == 0 ? 1 : lag.gain(), 1);
  }

  /** Returns how many frames of a render {@link #onto} needs. */
  int framesFor(int takeFrames, int rateHz) {
    return (int) Math.max(0, (takeFrames - releaseSeconds * rateHz) * tuning) + MARGIN;
  }

  /** Returns the render on a timeline of {@code frames} frames. */
  Signal onto(Signal render, int frames) {
    return render
        .map(
            channel ->
                Resampler.read(channel, -releaseSeconds * render.rateHz() * tuning, tuning, frames))
        .times(gain);
  }
}
