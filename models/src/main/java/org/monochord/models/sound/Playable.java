package org.monochord.models.sound;

import java.util.List;
import org.apiguardian.api.API;
import org.monochord.core.InputException;

/** A model as an instrument with keys. Notes are MIDI notes, and a velocity is 1 to 127. */
public interface Playable {
  /** Returns the rate that the model was fitted at. */
  int rateHz();

  /** Returns a rate that a model can be played at, or throws. */
  static int requireRate(int rateHz) {
    if (rateHz < 1000 || rateHz > 384_000) {
      throw new InputException(
          "A rate of " + rateHz + " Hz is out of range. Give one from 1000 to 384000.");
    }
    return rateHz;
  }

  boolean hasNote(int note);

  /** Returns a held note at the level of the recordings. */
  Sound strike(int note, double velocity, int rateHz);

  /** Returns how long a note waits for its attack, as the recordings did. */
  default double leadInSeconds(int note, double velocity) {
    return 0;
  }

  /** Returns how fast a note dies away once it is let go. */
  double damperDecayPerSecond(int note);

  /** Returns how many microphones hear it. */
  default int channelCount() {
    return 1;
  }

  /** Returns the instrument as one of them hears it, counted from 0. */
  default Playable channel(int index) {
    return this;
  }

  /** Tells whether a note that is played again adds to what still rings, or stops it. */
  default boolean ringsThroughRepeats() {
    return false;
  }

  /**
   * Returns a held note for the engine.
   *
   * @param softness how far the soft pedal is down, from 0 to 1
   * @param mostLeadInSeconds what comes earlier than this before the attack is cut off
   */
  @API(status = API.Status.INTERNAL)
  default Strike strike(
      int note, double velocity, double softness, double mostLeadInSeconds, Grid grid) {
    return Strike.of(
        strike(note, velocity, grid.rateHz())
            .withoutFirst(
                leadInSeconds(note, velocity) - mostLeadInSeconds,
                mostLeadInSeconds / 2,
                grid.rateHz()));
  }

  /** Returns the strings that ring in sympathy. */
  @API(status = API.Status.INTERNAL)
  default OpenStrings openStrings() {
    return OpenStrings.NONE;
  }

  /** Tells whether its notes follow the pitch wheel. */
  @API(status = API.Status.INTERNAL)
  default boolean bends() {
    return false;
  }

  /** Returns the strings that can play a note, if each of its strings sounds one note at a time. */
  @API(status = API.Status.INTERNAL)
  default List<Fingering> fingerings(int note) {
    return List.of();
  }

  /**
   * Returns the instrument with every note played on one string, or for -1 on its usual one.
   *
   * @param turn how often the note has been played before, so that repeats need not sound alike
   */
  @API(status = API.Status.INTERNAL)
  default Playable on(int string, int turn) {
    return this;
  }

  /** Returns how many turns of a note, on its usual string, are different recordings. */
  @API(status = API.Status.INTERNAL)
  default int turns(int note, double velocity) {
    return 1;
  }

  /**
   * One way to play a note.
   *
   * @param string counted from 0
   * @param cost how much less it is to be preferred, in frets
   */
  @API(status = API.Status.INTERNAL)
  record Fingering(int string, double cost) {}
}
