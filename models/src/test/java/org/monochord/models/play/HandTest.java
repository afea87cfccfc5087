package org.monochord.models.play;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monochord.core.Progress;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.notes.Notes;
import org.monochord.core.signal.Signal;
import org.monochord.core.signal.Spectrum;
import org.monochord.models.sound.DampedSine;
import org.monochord.models.sound.Playable;
import org.monochord.models.sound.SineBank;
import org.monochord.models.sound.Sound;
import org.monochord.testkit.MidiScore;

/** Strings that sound one note at a time, and the pitch wheel, through a MIDI file. */
class HandTest {
  private static final int RATE_HZ = 8000;
  private static final List<Integer> OPEN = List.of(40, 45, 50);

  @TempDir Path folder;
  private final List<String> played = new ArrayList<>();

  /** Plays steady sines. It would rather play at the fifth fret, as if it were recorded there. */
  private final class Sines implements Playable {
    private final String where;

    Sines(String where) {
      this.where = where;
    }

    @Override
    public int rateHz() {
      return RATE_HZ;
    }

    @Override
    public boolean hasNote(int note) {
      return note >= OPEN.get(0);
    }

    @Override
    public Sound strike(int note, double velocity, int rateHz) {
      played.add(note + where);
      return SineBank.of(
          List.of(new DampedSine(Notes.frequencyHz(note), 0.01, Complex.ONE)), 0, rateHz);
    }

    @Override
    public double damperDecayPerSecond(int note) {
      return 50;
    }

    @Override
    public boolean bends() {
      return true;
    }

    @Override
    public List<Fingering> fingerings(int note) {
      return IntStream.range(0, OPEN.size())
          .filter(s -> OPEN.get(s) <= note)
          .mapToObj(s -> new Fingering(s, Math.abs(note - OPEN.get(s) - 5)))
          .toList();
    }

    @Override
    public Playable on(int string, int turn) {
      return new Sines(" on " + string + ", turn " + turn);
    }
  }

  private Signal render(MidiScore score, double seconds) {
    Path output = folder.resolve("out.wav");
    PieceRenderer.render(
        new Sines(""),
        Piece.read(score.write(folder.resolve("in.mid"))),
        output,
        new PieceRenderer.Settings(seconds, RATE_HZ, 16),
        Progress.NONE);
    return AudioFiles.read(output);
  }

  private static Spectrum.Peak peak(Signal sound, double fromSeconds, int note) {
    return Spectrum.of(sound, (int) (fromSeconds * RATE_HZ), RATE_HZ / 2)
        .peakNear(Notes.frequencyHz(note), 3, 20);
  }

  @Test
  void aStrummedChordLeavesTheLowStringForItsLowestNote() {
    render(new MidiScore().note(0, 500, 50, 80).note(20, 500, 45, 80).note(40, 500, 41, 80), 0.1);
    assertThat(played).containsExactly("50 on 2, turn 0", "45 on 1, turn 0", "41 on 0, turn 0");
  }

  @Test
  void aNewNoteStopsTheOneOnItsStringThoughItsKeyIsDown() {
    Signal sound =
        render(
            new MidiScore().note(0, 2000, 40, 80).note(600, 1400, 44, 80).message(900, 0xB0, 1, 0),
            2);
    assertThat(peak(sound, 1.2, 40).power()).isLessThan(1e-6 * peak(sound, 1.2, 44).power());
  }

  @Test
  void aRepeatedNoteStaysOnItsStringAndTakesTurns() {
    render(new MidiScore().note(0, 200, 50, 80).note(200, 200, 50, 80), 0.5);
    assertThat(played).containsExactly("50 on 1, turn 0", "50 on 1, turn 1");
  }

  @Test
  void theWheelBendsASoundingNoteByTwoSemitonesOrByTheRangeThatIsSet() {
    Signal sound =
        render(
            new MidiScore()
                .note(0, 2100, 69, 80)
                .message(700, 0xE0, 127, 127)
                .message(1400, 0xB0, 101, 0)
                .message(1401, 0xB0, 100, 0)
                .message(1402, 0xB0, 6, 12)
                .message(1403, 0xE0, 0, 0),
            2.1);
    assertThat(peak(sound, 0.1, 69).frequencyHz()).isCloseTo(440, within(0.05));
    assertThat(peak(sound, 0.8, 71).frequencyHz()).isCloseTo(493.88, within(0.05));
    assertThat(peak(sound, 1.5, 57).frequencyHz()).isCloseTo(220, within(0.05));
  }
}
