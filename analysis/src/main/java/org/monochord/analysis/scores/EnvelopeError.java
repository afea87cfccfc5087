package org.monochord.analysis.scores;

import org.apiguardian.api.API;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.core.InputException;
import org.monochord.core.signal.Signal;

/**
 * How far two notes are apart in tone and decay, and in level, each from its own attack.
 *
 * @param envelopeDb the mean distance between their {@link NoteEnvelope}s, at one level
 * @param levelErrorDb the test's level less the reference's
 */
@API(status = API.Status.INTERNAL)
public record EnvelopeError(double envelopeDb, double levelErrorDb) {
  /** Compares channel 1 of each. Both figures are NaN if either is silent or too short. */
  public static EnvelopeError of(Signal reference, Signal test) {
    try {
      NoteEnvelope wanted = NoteEnvelope.of(PianoNote.of("reference", 0, 1, reference));
      NoteEnvelope got = NoteEnvelope.of(PianoNote.of("test", 0, 1, test));
      return new EnvelopeError(wanted.errorDb(got), got.levelDb() - wanted.levelDb());
    } catch (InputException noAttack) {
      return new EnvelopeError(Double.NaN, Double.NaN);
    }
  }
}
