package org.monochord.training.strings;

import java.util.List;
import org.monochord.analysis.scores.Scores;
import org.monochord.analysis.strings.Recording;
import org.monochord.core.signal.Lag;
import org.monochord.core.signal.Signal;

/**
 * The baseline for a held-out take: the best of the fitted recordings, with one delay and one gain.
 */
final class Replay {
  /** How far the delay may be from the one that lines up the onsets, in periods. */
  private static final double REACH_PERIODS = 1.5;

  private Replay() {}

  /**
   * Returns the best SNR over some frames of a take. Each span has its own recording, delay and
   * gain.
   */
  static double snrDb(
      Recording take, Signal measured, int from, int frames, List<Recording> fitted) {
    Signal wanted = measured.slice(from, frames);
    int reach = (int) (REACH_PERIODS * measured.rateHz() / take.sound().pitchHz());
    double likeness = 0;
    for (Recording other : fitted) {
      int near = from + other.sound().onsetFrame() - take.sound().onsetFrame();
      likeness =
          Math.max(
              likeness,
              Math.abs(
                  Lag.ofEitherSign(wanted, other.scored(), near - reach, near + reach).likeness()));
    }
    return Scores.ratioDb(1, Math.max(0, 1 - likeness * likeness));
  }
}
