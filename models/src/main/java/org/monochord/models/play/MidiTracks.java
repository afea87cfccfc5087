package org.monochord.models.play;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.monochord.core.InputException;
import org.monochord.core.Text;

/**
 * Reads the bytes of a standard MIDI file. The JDK's reader does not say what is wrong with a
 * broken file, and passes over some damage in silence. Slips that players put up with are passed
 * over here too, and named.
 */
final class MidiTracks {
  private static final int HEADER_BYTES = 6;
  private static final int NOTE_OFF = 0x80;
  private static final int META = 0xFF;
  private static final int END_OF_TRACK = 0x2F;
  private static final int SET_TEMPO = 0x51;

  /** A message at a time in the file's own ticks. */
  record Event(long tick, Message message) {}

  record Tempo(long tick, int microsecondsPerBeat) {}

  /** The tracks' notes and controllers, one track after another. */
  final List<Event> events = new ArrayList<>();

  final List<Tempo> tempos = new ArrayList<>();

  /** Ticks in a beat or, if negative, minus the frames in a second above the ticks in a frame. */
  final short division;

  /** What is wrong with the file and was put up with, each worded to follow its name. */
  final Set<String> slips = new LinkedHashSet<>();

  long lastTick;

  private final Path file;
  private String place = "its header";

  MidiTracks(Path file, byte[] content) {
    this.file = file;
    try {
      ByteBuffer bytes = unwrapped(ByteBuffer.wrap(content));
      if (!startsWith(bytes, "MThd")) {
        throw new InputException(
            file
                + (content.length == 0
                    ? " is empty."
                    : " is not a MIDI file: it does not start with MThd.")
                + " Give a standard MIDI file (.mid).");
      }
      ByteBuffer header = chunk(bytes);
      if (header.remaining() < HEADER_BYTES) {
        throw broken("its header is too short");
      }
      requirePlayableType(header.getChar());
      int tracks = header.getChar();
      division = header.getShort();
      if (division == 0 || (division < 0 && (division & 0xFF) == 0)) {
        throw broken("its header gives 0 ticks to a beat or frame");
      }
      for (int track = 1; track <= tracks; track++) {
        place = "track " + track + " of " + tracks;
        skipOtherChunks(bytes);
        readTrack(bytes);
      }
    } catch (BufferUnderflowException e) {
      throw broken("it is cut short in " + place);
    }
  }

  /** Windows programs may wrap the file in a RIFF chunk, as .rmi. */
  private static ByteBuffer unwrapped(ByteBuffer bytes) {
    int wrapperBytes = 20;
    boolean wrapped =
        bytes.limit() > wrapperBytes
            && startsWith(bytes, "RIFF")
            && startsWith(bytes.slice(8, 8), "RMIDdata");
    return wrapped ? bytes.position(wrapperBytes) : bytes;
  }

  private void requirePlayableType(int type) {
    if (type == 2) {
      slips.add("is of type 2, whose tracks are separate pieces. They are played together.");
    }
    if (type > 2) {
      throw broken("its type, " + type + ", is unknown");
    }
  }

  /** The standard says to pass over chunks of other kinds. */
  private void skipOtherChunks(ByteBuffer bytes) {
    while (!startsWith(bytes, "MTrk")) {
      if (bytes.remaining() < 8
          || Integer.toUnsignedLong(bytes.getInt(bytes.position() + 4)) > bytes.remaining()) {
        throw broken(place + " is missing");
      }
      chunk(bytes);
    }
  }

  /** Reads to the end-of-track event, or else through the event in which the stated length ends. */
  private void readTrack(ByteBuffer track) {
    next(track, 4);
    long statedEnd = Integer.toUnsignedLong(track.getInt()) + track.position();
    long tick = 0;
    int running = 0;
    boolean ended = false;
    while (track.position() < statedEnd && !ended) {
      tick += number(track);
      int status = track.mark().get() & 0xFF;
      if (status < 0x80) {
        track.reset();
        status = running;
      }
      if (status == META) {
        ended = readMeta(track, tick) == END_OF_TRACK;
      } else if (status == 0xF0 || status == 0xF7) {
        next(track, number(track));
      } else if (status >= 0x80 && status < 0xF0) {
        running = status;
        readMessage(track, status, tick);
      } else {
        throw broken(
            place
                + (status == 0
                    ? " has data before any status byte"
                    : Text.format(" has the unknown event 0x%X", status)));
      }
    }
    lastTick = Math.max(lastTick, tick);
    boolean padded =
        statedEnd > track.position() && statedEnd <= track.limit() && !startsWith(track, "MTrk");
    if (padded) {
      track.position((int) statedEnd);
    } else if (statedEnd != track.position()) {
      slips.add("states a wrong length for " + place + ", which was read to its end.");
    }
  }

  private void readMessage(ByteBuffer track, int status, long tick) {
    int number = track.get();
    int value = Message.dataBytes(status) == 2 ? track.get() : 0;
    if (number < 0 || value < 0) {
      slips.add(
          "has a note, velocity or other value above 127 in " + place + ", which was left out.");
      // A key is let go whatever its velocity.
      if (number < 0 || (status & 0xF0) != NOTE_OFF) {
        return;
      }
    }
    Message message = new Message(status, number, Math.max(0, value));
    if (message.isStrike() || message.isRelease() || message.isControl() || message.isBend()) {
      events.add(new Event(tick, message));
    }
  }

  private int readMeta(ByteBuffer track, long tick) {
    int type = track.get();
    ByteBuffer data = next(track, number(track));
    if (type == SET_TEMPO) {
      int microseconds = data.remaining() < 3 ? 0 : data.getChar() << 8 | (data.get() & 0xFF);
      if (microseconds == 0) {
        slips.add("has a tempo of 0 in " + place + ", which was left out.");
      } else {
        tempos.add(new Tempo(tick, microseconds));
      }
    }
    return type;
  }

  /** Reads seven bits from each byte, up to one whose top bit is clear. */
  private int number(ByteBuffer track) {
    int value = 0;
    for (int i = 0; i < 4; i++) {
      byte part = track.get();
      value = value << 7 | (part & 0x7F);
      if (part >= 0) {
        return value;
      }
    }
    throw broken(place + " has a time or length of more than four bytes");
  }

  private static ByteBuffer chunk(ByteBuffer bytes) {
    next(bytes, 4);
    return next(bytes, bytes.getInt());
  }

  private static ByteBuffer next(ByteBuffer bytes, int length) {
    if (length < 0 || length > bytes.remaining()) {
      throw new BufferUnderflowException();
    }
    int start = bytes.position();
    return bytes.position(start + length).slice(start, length);
  }

  private static boolean startsWith(ByteBuffer bytes, String tag) {
    return bytes.remaining() >= tag.length()
        && bytes
            .slice(bytes.position(), tag.length())
            .equals(StandardCharsets.US_ASCII.encode(tag));
  }

  private InputException broken(String cause) {
    return new InputException(
        file + " is a broken MIDI file: " + cause + ". Copy or export it again.");
  }
}
