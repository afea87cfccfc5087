package org.monochord.core.piano;

import java.util.OptionalInt;
import org.apiguardian.api.API;
import org.monochord.core.audio.Reading;
import org.monochord.core.signal.Signal;

/**
 * What a user may say about a set of piano notes.
 *
 * @param transpose semitones to add to every note
 * @param microphone the position to take, by its name or its number; blank for the first
 */
@API(status = API.Status.INTERNAL)
public record Library(ChannelChoice channel, int transpose, String microphone, Reading reading) {
  /** Hears the note that a recording sounds, given the one that it is said to be. */
  @FunctionalInterface
  public interface Ear {
    Ear DEAF = (recording, label) -> OptionalInt.empty();

    OptionalInt noteOf(Signal recording, int label);
  }
}
