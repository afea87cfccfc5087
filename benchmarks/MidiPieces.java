import java.io.File;
import java.io.IOException;
import java.util.Random;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;

/** Writes a MIDI file: {@code FILE held NOTES} for 10 s, or {@code FILE piece|strums MINUTES}. */
public final class MidiPieces {
  /** At the default tempo, this makes a tick a millisecond. */
  private static final int TICKS_PER_BEAT = 500;

  private static final int KEYS = 64;
  private static final int LOWEST = 28;

  public static void main(String[] args) throws IOException, InvalidMidiDataException {
    Sequence sequence = new Sequence(Sequence.PPQ, TICKS_PER_BEAT);
    Track track = sequence.createTrack();
    int count = Integer.parseInt(args[2]);
    if (args[1].equals("held")) {
      add(track, 0, ShortMessage.CONTROL_CHANGE, 64, 127);
      // A channel holds each key once, so more than 64 notes take more channels.
      for (int i = 0; i < count; i++) {
        add(track, 0, ShortMessage.NOTE_ON + i / KEYS, LOWEST + i % KEYS, 80);
        add(track, 10_000, ShortMessage.NOTE_OFF + i / KEYS, LOWEST + i % KEYS, 0);
        add(track, 10_000, ShortMessage.CONTROL_CHANGE + i / KEYS, 120, 0);
      }
    } else if (args[1].equals("strums")) {
      // A barre chord on six strings every two seconds, up the neck and round again.
      for (int tick = 0; tick < count * 60_000; tick += 2000) {
        int[] shape = {40, 47, 52, 56, 59, 64};
        for (int string = 0; string < shape.length; string++) {
          int note = shape[string] + tick / 2000 % 12;
          add(track, tick + 10 * string, ShortMessage.NOTE_ON, note, 50 + tick / 2000 % 40);
          add(track, tick + 1999, ShortMessage.NOTE_OFF, note, 0);
        }
      }
    } else {
      // Ten notes a second, under a pedal that is changed every two seconds.
      Random random = new Random(1);
      for (int tick = 0; tick < count * 60_000; tick += 100) {
        int note = LOWEST + random.nextInt(KEYS);
        add(track, tick, ShortMessage.CONTROL_CHANGE, 64, tick % 2000 == 0 ? 0 : 127);
        add(track, tick, ShortMessage.NOTE_ON, note, 30 + random.nextInt(70));
        add(track, tick + 300, ShortMessage.NOTE_OFF, note, 0);
      }
    }
    MidiSystem.write(sequence, 0, new File(args[0]));
  }

  private static void add(Track track, long tick, int status, int number, int value)
      throws InvalidMidiDataException {
    track.add(new MidiEvent(new ShortMessage(status, number, value), tick));
  }
}
