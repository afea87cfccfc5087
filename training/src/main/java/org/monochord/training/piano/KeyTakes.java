package org.monochord.training.piano;

import java.util.List;
import org.monochord.analysis.piano.MeasuredNote;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.analysis.piano.StiffString;

/**
 * All that a recipe is given of a key. No held-out take had a part in it.
 *
 * @param note the MIDI note
 * @param takes at least one, by rising velocity, no two at the same velocity; rates may differ
 * @param furtherChannels the same takes by each microphone after the first
 * @param trackingDb how much a library raises the level for ten times the velocity, or 0
 */
public record KeyTakes(
    int note, List<MeasuredNote> takes, List<List<PianoNote>> furtherChannels, double trackingDb) {
  public KeyTakes {
    takes = List.copyOf(takes);
    furtherChannels = List.copyOf(furtherChannels);
  }

  /** Takes of one microphone, which sound as they were recorded. */
  public KeyTakes(int note, List<MeasuredNote> takes) {
    this(note, takes, List.of(), 0);
  }

  /** The key's F0 and usual B. */
  public StiffString string() {
    return StiffString.consensus(takes.stream().map(MeasuredNote::series).toList());
  }
}
