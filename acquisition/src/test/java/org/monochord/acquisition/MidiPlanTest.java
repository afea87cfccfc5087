package org.monochord.acquisition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import javax.sound.midi.ShortMessage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monochord.acquisition.device.Parts;
import org.monochord.core.InputException;
import org.monochord.core.notes.Chord;
import org.monochord.core.notes.Notes;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.testkit.Eventually;
import org.monochord.testkit.SerialCable;

/** Plans against a piano that answers 500 ms late, on a MIDI port. */
class MidiPlanTest {
  private static final String RIG =
"""
take.seconds = 0.6
midi = {port = "test pia", channel = 2}
plan = {keys = "C4,C#4,G4", velocities = [50, 100], chord_roots = "A3", chord_velocities = [80]}
""";
  @TempDir Path study;
  private final Bench bench = new Bench(RIG);
  private final List<String> messages = new ArrayList<>();
  private final Set<Integer> held = new HashSet<>();

  /** What the piano does with the note-on of this number: 0 drops it. */
  private final Map<Integer, Integer> playsInstead = new HashMap<>();

  private int strikes;

  @BeforeEach
  void connect() {
    TestMidiPort.piano = this::receive;
  }

  @Test
  void aDroppedOrWrongNoteIsRepeatedAndEveryLabelIsRight() {
    playsInstead.putAll(Map.of(2, 0, 4, 62, 6, 73));
    assertThat(bench.record(study).missing()).isEmpty();

    assertThat(bench.rejections)
        .extracting(reason -> reason.split(": ")[0] + " " + reason.split(": ")[1])
        .containsExactly("C4-v100 silence", "Cs4-v50 wrong pitch", "Cs4-v100 wrong pitch");
    Study stored = Study.open(study);
    assertThat(stored.notes())
        .extracting(Take::id)
        .containsExactly("C4-v50", "C4-v100", "Cs4-v50", "Cs4-v100", "G4-v50", "G4-v100");
    for (Take take : stored.notes()) {
      Signal expected = tone(take.note(), take.velocity()).slice(-4000, take.frames());
      assertThat(stored.read(take).minus(expected).peak()).as(take.id()).isLessThan(3e-4);
    }
    assertReleased();
  }

  @Test
  void aChordComesWithItsNotesAndMustHaveAllThree() {
    playsInstead.put(5, 0);
    bench.recorder.record(study, Plan.of(bench.setup, Plan.Kind.CHORDS));

    assertThat(bench.rejections).singleElement().asString().startsWith("A3-C4-E4-v80: wrong pitch");
    assertThat(Study.open(study).notes()).extracting(Take::note).containsExactly(57, 60, 64);
    assertThat(Study.open(study).chords())
        .extracting(Take::chord)
        .containsExactly(new Chord(List.of(57, 60, 64), 80));
  }

  @Test
  void aDeadKeyIsPassedOverAndADeadPianoEndsTheRun() {
    IntStream.rangeClosed(1, 30)
        .filter(strike -> strike != 4)
        .forEach(strike -> playsInstead.put(strike, 0));
    Recorder.Outcome outcome = bench.record(study);
    assertThat(outcome.recorded()).extracting(Take::id).containsExactly("C4-v100");
    assertThat(strikes).isEqualTo(3 + 1 + 4 * 3);
  }

  @Test
  void aStopReleasesTheKeysAndThePedal() {
    TestMidiPort.piano =
        message -> {
          receive(message);
          if (!held.isEmpty()) {
            bench.recorder.stop();
          }
        };
    assertThat(bench.record(study).stopped()).isTrue();
    assertThat(strikes).isOne();
    assertReleased();
  }

  @Test
  void aRoomThatIsNeverQuietIsNamed() {
    bench.noiseRms = 0.02;
    bench.recorder.record(study, Plan.of(bench.setup, Plan.Kind.PIANO).withTakes(1));
    assertThat(bench.rejections).hasSize(3).allMatch(reason -> reason.contains("no quiet"));
    assertThat(strikes).isZero();
  }

  @Test
  void midiBytesGoOverASerialPort() throws IOException {
    try (SerialCable cable = new SerialCable(study)) {
      List<Integer> bytes = new CopyOnWriteArrayList<>();
      cable.listen(bytes::add);
      try (var keyboard =
          Parts.real(bench.setup.withSerialPort(cable.port().toString())).openKeyboard()) {
        keyboard.press(List.of(60), 100);
      }
      Eventually.holds("the bytes", () -> bytes.size() == 30);
      assertThat(bytes)
          .endsWith(
              0x91, 60, 100, 0x81, 60, 0, 0xB1, 64, 0, 0xB1, 66, 0, 0xB1, 67, 0, 0xB1, 123, 0);
    }
  }

  @Test
  void anUnknownPortListsThoseThatExist() {
    assertThatThrownBy(() -> new Bench(RIG.replace("test pia", "Disklavier")).record(study))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("No MIDI port matches", "Test piano");
  }

  private void assertReleased() {
    assertThat(held).isEmpty();
    assertThat(messages).endsWith("b1 64 0", "b1 66 0", "b1 67 0", "b1 123 0");
  }

  private void receive(ShortMessage message) {
    messages.add(
        Integer.toHexString(message.getStatus())
            + " "
            + message.getData1()
            + " "
            + message.getData2());
    if (message.getCommand() == ShortMessage.NOTE_OFF) {
      held.remove(message.getData1());
    }
    if (message.getCommand() == ShortMessage.NOTE_ON) {
      held.add(message.getData1());
      int note = playsInstead.getOrDefault(++strikes, message.getData1());
      if (note > 0) {
        bench.play(tone(note, message.getData2()), 0.5);
      }
    }
  }

  /** It rings on well past the take, so the next one has to wait for quiet. */
  private static Signal tone(int note, int velocity) {
    double[] samples = new double[2 * Bench.RATE_HZ];
    for (int n = 1; n <= 4; n++) {
      for (int t = 0; t < samples.length; t++) {
        double seconds = (double) t / Bench.RATE_HZ;
        samples[t] +=
            velocity
                / 1000.0
                / n
                * Math.exp(-n * seconds)
                * Math.sin(2 * Math.PI * n * Notes.frequencyHz(note) * seconds);
      }
    }
    return Signal.of(Bench.RATE_HZ, samples);
  }
}
