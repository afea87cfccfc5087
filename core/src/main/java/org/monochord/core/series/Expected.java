package org.monochord.core.series;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.notes.Notes;
import org.monochord.core.notes.Pitches;

/**
 * What is known of a note before it is measured.
 *
 * @param lowestHz with {@code highestHz}, the pitches that are favoured
 * @param favour how many times better another pitch must explain the sound to be chosen
 * @param piano whether the note is a piano's, whose treble has a known stiffness
 */
@API(status = API.Status.INTERNAL)
public record Expected(double lowestHz, double highestHz, double favour, boolean piano) {
  public static final Expected NOTHING = new Expected(0, 0, 1, false);

  /** A label may be wrong, and is there to be checked. */
  private static final double FAVOUR_OF_LABEL = 1.35;

  /** The user has listened; only a note that is hardly in the sound is not believed. */
  private static final double FAVOUR_OF_USER = 5;

  /** A told note may be out of tune by up to a semitone. */
  private static final double SEMITONE = Math.pow(2, 1.0 / 12);

  /** A string's note as a file's name or a list gives it. */
  public static Expected labelled(int note) {
    return near(note, FAVOUR_OF_LABEL);
  }

  /** A string's note as the user insists on it, if they do. */
  public static Expected told(@Nullable Integer note) {
    return note == null ? NOTHING : near(note, FAVOUR_OF_USER);
  }

  /** The key that a piano's take is labelled with. */
  public static Expected key(int note) {
    double hertz = Notes.frequencyHz(note);
    return new Expected(
        Pitches.flattestHz(hertz), Pitches.sharpestHz(hertz), FAVOUR_OF_LABEL, true);
  }

  public boolean includes(double pitchHz) {
    return pitchHz >= lowestHz && pitchHz <= highestHz;
  }

  double favoured(Candidate candidate) {
    return candidate.score() * (includes(candidate.pitchHz()) ? favour : 1);
  }

  private static Expected near(int note, double favour) {
    double hertz = Notes.frequencyHz(note);
    return new Expected(hertz / SEMITONE, hertz * SEMITONE, favour, false);
  }
}
