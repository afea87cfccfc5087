package org.monochord.training.strings;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.monochord.core.signal.Signal;

/**
 * A take beside the model's version of it. The three signals share the take's timeline and rate.
 *
 * @param ceiling the free modal fit of each scored span, and silence elsewhere
 * @param virtualPluck the displacement that the model was let go from, from end to end
 * @param displacement the measured and modelled displacement from the release, for the paper recipe
 * @param pluckFree a held-out take as the string plays it from a pluck that is fitted to it
 * @param partials the level of each partial over time
 * @param leadInPowers the mean square of each pickup's noise and hum; empty without a lead-in
 */
public record TakeComparison(
    TakeScores scores,
    Signal measured,
    Signal model,
    Signal ceiling,
    OptionalDouble leadInRms,
    double[] virtualPluck,
    @Nullable Heights displacement,
    @Nullable Signal pluckFree,
    @Nullable PartialTracks partials,
    double[] leadInPowers) {
  /** A comparison of the waveforms alone. */
  public TakeComparison(
      TakeScores scores,
      Signal measured,
      Signal model,
      Signal ceiling,
      OptionalDouble leadInRms,
      double[] virtualPluck,
      @Nullable Heights displacement) {
    this(
        scores,
        measured,
        model,
        ceiling,
        leadInRms,
        virtualPluck,
        displacement,
        null,
        null,
        new double[0]);
  }

  /** Displacement under each pickup, in pluck heights, at the take's rate. */
  public record Heights(Signal measured, Signal model) {}

  /** Returns the part of a signal on this timeline between two times from the release. */
  public Signal between(Signal signal, double fromSeconds, double toSeconds) {
    return Spans.between(signal, scores.releaseSeconds(), fromSeconds, toSeconds);
  }
}
