package org.monochord.models.piano;

import org.apiguardian.api.API;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.notes.Notes;
import org.monochord.models.strings.StringLaw;
import org.monochord.models.strings.Variation;

/** Makes the same change to the strings of every key. */
@API(status = API.Status.INTERNAL)
public final class VariedPiano {
  private VariedPiano() {}

  /** {@code source} names the model in the new one's provenance. */
  public static PianoModel of(PianoModel model, Variation change, String source) {
    if (change.length() != 1 || change.mass() != 1 || !change.pickups().isEmpty()) {
      throw new InputException(
          "A piano's length, mass and pickups cannot be varied. Change its tension, stiffness or"
              + " damping.");
    }
    if (model.keys().isEmpty()) {
      throw new InputException(
          "The model was fitted to chords alone, and has no strings to change. Fit a study with"
              + " single notes too.");
    }
    return model.withKeys(
        change.recordedIn(model.provenance(), source),
        model.keys().stream().map(key -> described(key, law(key).varied(change))).toList(),
        key -> model.voice(key).varied(law(key), change));
  }

  private static StringLaw law(PianoKey key) {
    return new StringLaw(key.fundamentalHz(), Math.max(0, key.inharmonicity()));
  }

  private static PianoKey described(PianoKey key, StringLaw law) {
    if (!(law.f0Hz() > 1 && law.f0Hz() < 24_000)) {
      throw new InputException(
          Text.format(
              "%s would lie at %.0f Hz. Give a tension nearer to 1.",
              Notes.name(key.note()), law.f0Hz()));
    }
    return new PianoKey(
        key.note(),
        law.f0Hz(),
        law.inharmonicity(),
        key.velocities(),
        key.fitted(),
        key.heldOut(),
        key.warnings(),
        key.damperDecayPerSecond());
  }
}
