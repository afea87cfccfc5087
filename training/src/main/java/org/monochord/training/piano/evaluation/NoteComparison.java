package org.monochord.training.piano.evaluation;

import org.jspecify.annotations.Nullable;
import org.monochord.analysis.separation.NoteParts;
import org.monochord.core.signal.Signal;

/**
 * One take beside the model's note, on one timeline and at one rate: the signals that were scored.
 *
 * @param onsetSeconds where the attack is on that timeline
 * @param sampler the baseline's note, if the take has one
 * @param crossfade the second baseline's note, likewise
 */
public record NoteComparison(
    int note,
    PianoScores.Note scores,
    double onsetSeconds,
    Signal measured,
    Signal model,
    @Nullable Signal sampler,
    NoteParts measuredParts,
    NoteParts modelParts,
    @Nullable Signal crossfade) {
  /** A comparison without the crossfade's note. */
  public NoteComparison(
      int note,
      PianoScores.Note scores,
      double onsetSeconds,
      Signal measured,
      Signal model,
      @Nullable Signal sampler,
      NoteParts measuredParts,
      NoteParts modelParts) {
    this(note, scores, onsetSeconds, measured, model, sampler, measuredParts, modelParts, null);
  }
}
