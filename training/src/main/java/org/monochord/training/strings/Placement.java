package org.monochord.training.strings;

import org.monochord.core.signal.Clock;
import org.monochord.core.signal.Lag;
import org.monochord.core.signal.Signal;
import org.monochord.core.signal.Warp;

/**
 * Where a render goes on a take's timeline.
 *
 * @param tuning how much faster it is played
 */
record Placement(double releaseSeconds, double gain, double tuning) {

  /** How far the delay may move from the measured release, in periods of the string. */
  private static final double REACH_PERIODS = 0.1;

  /** The grid on which delays lie, as it was when the models of format 1 were scored. */
  private static final int SUBSAMPLES = 200;

  /** Finds the one delay and the one gain that bring a render closest to a take. */
  static Placement best(Signal take, Signal render, double nearSeconds, double f0Hz) {
    int rateHz = take.rateHz();
    int reach = (int) (REACH_PERIODS * rateHz / f0Hz) + 1;
    int from = (int) Math.round(nearSeconds * rateHz) - reach;
    Signal wanted = take.slice(from, Math.min(take.frames() - from, render.frames() + 2 * reach));
    Lag lag = Lag.ofEitherSign(wanted, render, -2 * reach, 0);
    return new Placement(
        (from - Math.rint(lag.frames() * SUBSAMPLES) / SUBSAMPLES) / rateHz,
        lag.gain() == 0 ? 1 : lag.gain(),
        1);
  }

  /** Returns a render on a timeline of {@code frames} frames. */
  Signal onto(Signal render, int frames) {
    Signal placed = clock().played(render, frames);
    return gain == 1 ? placed : placed.times(gain);
  }

  Clock clock() {
    return new Clock(releaseSeconds, tuning, Warp.NONE);
  }
}
