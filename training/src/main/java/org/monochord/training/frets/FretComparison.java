package org.monochord.training.frets;

import org.monochord.core.frets.BandLevels;
import org.monochord.core.signal.Signal;

/**
 * A take and the model's version of it, both from just before the attack.
 *
 * @param onsetSeconds where the attack lies in them
 * @param bands those of the take's partials
 */
public record FretComparison(
    FretScores.Scored scores,
    Signal measured,
    Signal model,
    double onsetSeconds,
    BandLevels bands) {
  /** Returns one of the two signals from the attack on. */
  public Signal fromOnset(Signal signal) {
    int onset = (int) Math.round(onsetSeconds * signal.rateHz());
    return signal.slice(onset, signal.frames() - onset);
  }
}
