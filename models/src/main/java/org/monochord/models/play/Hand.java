package org.monochord.models.play;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.monochord.models.sound.Playable;

/**
 * Chooses a string for each note, on an instrument whose strings sound one note at a time. All MIDI
 * channels share it, as they share the instrument.
 */
final class Hand {
  /** Stopping a note that is still held costs more than any stretch up the neck. */
  private static final double HELD_COST = 1000;

  /** With the note in hand, these make a chord of six. */
  private static final int MOST_AHEAD = 5;

  private static final double STOPPED_DECAY_PER_SECOND = 60;

  private final Playable model;
  private final Supplier<List<Integer>> restOfChord;

  /** By string: the note that was last started on it. */
  private final Map<Integer, Started> strings = new HashMap<>();

  private final int[] turns = new int[Message.NOTES];
  private long count;

  private record Started(Note note, long order) {}

  /** {@code restOfChord} gives the notes that are about to follow, as far as that is known. */
  Hand(Playable model, Supplier<List<Integer>> restOfChord) {
    this.model = model;
    this.restOfChord = restOfChord;
  }

  /**
   * Makes a note on a wanted string, or else on the one that leaves the best strings for the rest
   * of its chord.
   */
  Note play(int note, int wanted, Function<Playable, Note> strike) {
    if (model.fingerings(note).isEmpty()) {
      return strike.apply(model);
    }
    List<List<Playable.Fingering>> chord =
        Stream.concat(
                Stream.of(note),
                restOfChord.get().stream().filter(model::hasNote).limit(MOST_AHEAD))
            .map(model::fingerings)
            .toList();
    int string =
        Collections.min(
                chord.get(0),
                Comparator.comparingDouble(
                    way -> way.string() == wanted ? -1 : cost(way, chord, 0, 0)))
            .string();
    Note struck = strike.apply(model.on(string, turns[note]++));
    Started before = strings.put(string, new Started(struck, count++));
    if (before != null) {
      before.note.choke(STOPPED_DECAY_PER_SECOND);
    }
    return struck;
  }

  /**
   * Returns the least cost of a chord from one of its notes on, with that note played one way.
   *
   * @param taken a bit for each string that the earlier notes have
   */
  private double cost(
      Playable.Fingering way, List<List<Playable.Fingering>> chord, int index, long taken) {
    long with = taken | 1L << way.string();
    double rest = 0;
    if (index + 1 < chord.size()) {
      // A note that finds no string costs the most.
      rest = 2 * HELD_COST * (chord.size() - index);
      for (Playable.Fingering next : chord.get(index + 1)) {
        if ((with & 1L << next.string()) == 0) {
          rest = Math.min(rest, cost(next, chord, index + 1, with));
        }
      }
    }
    Started busy = strings.get(way.string());
    // Of the notes that are held, the oldest goes first.
    return rest
        + (busy != null && busy.note.isHeld()
            ? HELD_COST - Math.min(100, count - busy.order)
            : way.cost());
  }
}
