package org.monochord.cli.play;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.monochord.analysis.piano.MeasuredNote;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.cli.Child;
import org.monochord.cli.Cli;
import org.monochord.cli.PulseSink;
import org.monochord.core.signal.Signal;
import org.monochord.testkit.Eventually;
import org.monochord.testkit.SerialCable;

/** {@code play} from a real serial port to the real sound output. */
@Execution(ExecutionMode.CONCURRENT)
class PlayCommandTest {
  private static final int RATE_HZ = 48_000;
  private static final int FRAME_BYTES = 4;
  private static final int G4 = 67;

  private static Path model;
  @TempDir Path folder;

  @BeforeAll
  static void fit() {
    model = Models.piano("refined", 36, 60, 84);
  }

  @Test
  void aKeyOnTheCableSoundsAtItsPitch() throws Exception {
    Path heard = folder.resolve("heard.raw");
    try (PulseSink sink = new PulseSink(folder, RATE_HZ, 2, 16);
        SerialCable cable = new SerialCable(folder);
        // A long buffer, so that a busy machine leaves no gap in the note.
        Child run =
            new Child(
                folder,
                sink.environment(),
                "play",
                model,
                "--input",
                cable.port(),
                "--buffer",
                16_384)) {
      sink.record(heard);
      run.awaitOutput("Playing from");
      Eventually.holds("the recorder", () -> heard.toFile().length() > 0);
      cable.send("\u0090" + (char) G4 + (char) 100);
      long enough = heard.toFile().length() + 2 * RATE_HZ * FRAME_BYTES;
      Eventually.holds("the note", () -> heard.toFile().length() > enough);
      run.signal("TERM");
      assertThat(run.exitsWith(143)).contains("Played 1 note");
    }
    PianoNote note = PianoNote.of("heard", G4, 100, leftChannel(heard));
    assertThat(MeasuredNote.of(note).series().centsAbove(G4)).isCloseTo(0, within(10.0));
  }

  @Test
  void anUnpluggedKeyboardEndsIt() throws Exception {
    try (PulseSink sink = new PulseSink(folder, RATE_HZ, 2, 16);
        SerialCable cable = new SerialCable(folder);
        Child run = new Child(folder, sink.environment(), "play", model, "--input", cable.port())) {
      run.awaitOutput("a buffer of 256 frames");
      cable.unplug();
      assertThat(run.exitsWith(1)).contains("has stopped. Check its cable");
    }
  }

  @Test
  void noSoundOutputIsNamed() throws Exception {
    Path none = Files.writeString(folder.resolve("alsa.conf"), "");
    try (SerialCable cable = new SerialCable(folder);
        Child run =
            new Child(
                folder,
                Map.of("ALSA_CONFIG_PATH", none.toString()),
                "play",
                model,
                "--input",
                cable.port())) {
      assertThat(run.exitsWith(2)).contains("No sound output");
    }
  }

  @Test
  void aFileIsNoKeyboard() {
    assertThat(Cli.refused("play", model, "--input", model)).contains("render --midi");
  }

  private static Signal leftChannel(Path raw) throws IOException {
    ShortBuffer samples =
        ByteBuffer.wrap(Files.readAllBytes(raw)).order(ByteOrder.LITTLE_ENDIAN).asShortBuffer();
    return Signal.of(
        RATE_HZ,
        IntStream.range(0, samples.limit() / 2)
            .mapToDouble(t -> samples.get(2 * t) / 32768.0)
            .toArray());
  }
}
