package org.monochord.models.frets;

import java.util.List;
import java.util.Objects;
import org.monochord.core.frets.Fret;
import org.monochord.core.notes.Notes;
import org.monochord.core.notes.Pitches;
import org.monochord.models.strings.StringDescription;

/**
 * A fret that was fitted as a string.
 *
 * @param velocities one for each of the string's plucks
 * @param snrDb over the fitted spans of its takes
 * @param string the description of its string model
 */
public record FittedFret(
    Fret fret,
    List<Integer> velocities,
    double snrDb,
    List<String> warnings,
    StringDescription string) {
  public FittedFret {
    Objects.requireNonNull(fret);
    velocities = List.copyOf(velocities);
    warnings = List.copyOf(warnings);
    if (velocities.size() != string.plucks().size()
        || velocities.stream().anyMatch(velocity -> velocity < 1)) {
      throw new IllegalArgumentException("Each pluck needs a velocity");
    }
  }

  /** Returns how far its settled first partial lies above equal temperament. */
  public double cents() {
    return Notes.cents(
        Pitches.partialHz(1, string.f0Hz(), string.inharmonicity()),
        Notes.frequencyHz(fret.note()));
  }
}
