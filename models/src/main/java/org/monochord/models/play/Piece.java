package org.monochord.models.play;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.monochord.core.InputException;
import org.monochord.core.io.FileErrors;

/** The notes and pedals of a standard MIDI file, in seconds. */
@API(status = API.Status.INTERNAL)
public final class Piece {
  private static final int MOST_MEGABYTES = 8;
  private static final int MOST_WARNINGS = 10;
  private static final int DEFAULT_MICROSECONDS_PER_BEAT = 500_000;

  /** Channel 10, whose notes are drums in General MIDI. */
  private static final int DRUMS = 9;

  record Event(double seconds, Message message) {}

  private final List<Event> events;
  private final double seconds;
  private final int drumNotes;
  private final List<String> warnings;

  private Piece(Path file, MidiTracks tracks) {
    warnings = tracks.slips.stream().limit(MOST_WARNINGS).map(slip -> file + " " + slip).toList();
    LongToDoubleFunction clock = clock(tracks);
    List<MidiTracks.Event> all = tracks.events;
    // A solo part may be on any channel, the drums' included.
    boolean band = all.stream().anyMatch(event -> event.message().isStrike() && !isDrum(event));
    drumNotes =
        band
            ? (int)
                all.stream().filter(event -> event.message().isStrike() && isDrum(event)).count()
            : 0;
    all.removeIf(event -> band && isDrum(event));
    all.sort(Comparator.comparingLong(MidiTracks.Event::tick));
    events =
        withoutLateReleases(all).stream()
            .map(event -> new Event(clock.applyAsDouble(event.tick()), event.message()))
            .toList();
    seconds = clock.applyAsDouble(tracks.lastTick);
  }

  /**
   * Reads a file.
   *
   * @throws InputException if it is broken or has no notes
   */
  public static Piece read(Path file) {
    FileErrors.requireFile(file);
    try {
      if (Files.size(file) > MOST_MEGABYTES << 20) {
        throw new InputException(
            file
                + " is over "
                + MOST_MEGABYTES
                + " MB, the limit for a MIDI file. Check that it is the right file, or split it.");
      }
      Piece piece = new Piece(file, new MidiTracks(file, Files.readAllBytes(file)));
      if (piece.notes().findAny().isEmpty()) {
        throw new InputException(
            (String.join(" ", piece.warnings)
                    + " "
                    + file
                    + " has no notes. Export it again with its note tracks.")
                .strip());
      }
      return piece;
    } catch (IOException e) {
      throw FileErrors.reading(file, e);
    }
  }

  /** Returns when the last track ends. */
  public double seconds() {
    return seconds;
  }

  /** Returns what is wrong with the file, though it can be played. */
  List<String> warnings() {
    return warnings;
  }

  List<Event> events() {
    return events;
  }

  /** Returns the note of each strike. */
  IntStream notes() {
    return events.stream().map(Event::message).filter(Message::isStrike).mapToInt(Message::number);
  }

  /** Returns how many notes were left out as drums. */
  int drumNotes() {
    return drumNotes;
  }

  private static boolean isDrum(MidiTracks.Event event) {
    return event.message().channel() == DRUMS;
  }

  /**
   * Where a repeated note starts on the tick on which the one before ends, many programs write the
   * start first. That end belongs to the old note, and must not cut off the new one.
   */
  private static List<MidiTracks.Event> withoutLateReleases(List<MidiTracks.Event> events) {
    BitSet down = new BitSet();
    Map<Integer, Long> restruckAt = new HashMap<>();
    List<MidiTracks.Event> kept = new ArrayList<>();
    for (MidiTracks.Event event : events) {
      Message message = event.message();
      if (message.isStrike()) {
        if (down.get(message.key())) {
          restruckAt.put(message.key(), event.tick());
        }
        down.set(message.key());
      } else if (message.isRelease()) {
        if (restruckAt.remove(message.key(), event.tick())) {
          continue;
        }
        down.clear(message.key());
      }
      kept.add(event);
    }
    return kept;
  }

  /** A stretch at one tempo. */
  private record Pace(long fromTick, double fromSeconds, double secondsPerTick) {
    double seconds(long tick) {
      return fromSeconds + (tick - fromTick) * secondsPerTick;
    }
  }

  /** Returns what turns ticks into seconds. */
  private static LongToDoubleFunction clock(MidiTracks tracks) {
    if (tracks.division < 0) {
      int frames = -(tracks.division >> 8);
      double ticksPerSecond = (frames == 29 ? 30 / 1.001 : frames) * (tracks.division & 0xFF);
      return tick -> tick / ticksPerSecond;
    }
    double scale = 1e-6 / tracks.division;
    NavigableMap<Long, Pace> paces = new TreeMap<>();
    Pace pace = new Pace(0, 0, DEFAULT_MICROSECONDS_PER_BEAT * scale);
    paces.put(0L, pace);
    tracks.tempos.sort(Comparator.comparingLong(MidiTracks.Tempo::tick));
    for (MidiTracks.Tempo tempo : tracks.tempos) {
      pace =
          new Pace(tempo.tick(), pace.seconds(tempo.tick()), tempo.microsecondsPerBeat() * scale);
      paces.put(tempo.tick(), pace);
    }
    return tick -> Objects.requireNonNull(paces.floorEntry(tick)).getValue().seconds(tick);
  }
}
