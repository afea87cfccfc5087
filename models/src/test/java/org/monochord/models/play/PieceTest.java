package org.monochord.models.play;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import javax.sound.midi.Sequence;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.signal.Signal;
import org.monochord.testkit.MidiScore;
import org.monochord.testkit.Mutations;

class PieceTest {
  private static final String HEADER = "4d546864 00000006 0000 0001 01f4 ";
  private static final String TRACK = "4d54726b 0000000b 00903c64 643c00 00ff2f00";

  @TempDir Path folder;

  private Piece read(MidiScore score) {
    return Piece.read(score.write(folder.resolve("piece.mid")));
  }

  private Piece read(byte[] bytes) throws IOException {
    return Piece.read(Files.write(folder.resolve("piece.mid"), bytes));
  }

  private static byte[] bytes(String hex) {
    return HexFormat.of()
        .parseHex(hex.replace("HEADER", HEADER).replace("TRACK", TRACK).replace(" ", ""));
  }

  private static double[] times(Piece piece) {
    return piece.events().stream().mapToDouble(Piece.Event::seconds).toArray();
  }

  @Test
  void aTempoInAnyTrackAppliesToAll() {
    Piece piece =
        read(
            new MidiScore()
                .note(500, 1000, 60, 80)
                .tempo(2000, 2_000_000)
                .nextTrack()
                .tempo(1000, 250_000)
                .note(2000, 100, 62, 80));
    assertThat(times(piece)).containsExactly(new double[] {0.5, 1.25, 1.5, 1.9}, within(1e-12));
    assertThat(piece.seconds()).isCloseTo(1.9, within(1e-12));
  }

  @Test
  void timeCodeIgnoresTheTempo() {
    Piece piece =
        read(new MidiScore(Sequence.SMPTE_30DROP, 100).tempo(0, 100_000).note(0, 3000, 60, 80));
    assertThat(times(piece)).containsExactly(new double[] {0, 1.001}, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "HEADER TRACK",
        "HEADER TRACK 1a1a1a",
        "HEADER 58464948 00000002 0000 TRACK",
        "4d546864 00000008 0000 0001 01f4 0000 TRACK",
        "52494646 00000000 524d4944 64617461 00000021 HEADER TRACK",
        "HEADER 4d54726b 00000014 00f0027ef7 00c005 00903c64 00ff010141 643c00"
      })
  void readsWhatProgramsReallyWrite(String hex) throws IOException {
    assertThat(times(read(bytes(hex)))).containsExactly(new double[] {0, 0.1}, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "'', is empty",
    "52494646 00000000 57415645, not a MIDI file",
    "4d546864 0000, cut short in its header",
    "4d546864 00000002 0000, header is too short",
    "4d546864 00000006 0007 0001 01f4 TRACK, 7",
    "4d546864 00000006 0000 0001 0000 TRACK, 0 ticks",
    "4d546864 00000006 0001 0002 01f4 TRACK, track 2 of 2 is missing",
    "HEADER 4d54726b ffffffff 00903c64, cut short in track 1",
    "HEADER 4d54726b 00000003 00903c, cut short in track 1",
    "HEADER 4d54726b 00000003 003c64, before any status",
    "HEADER 4d54726b 00000004 00903c90, above 127",
    "HEADER 4d54726b 00000002 00f4, 0xF4",
    "HEADER 4d54726b 00000005 ffffffff7f, more than four bytes",
    "HEADER 4d54726b 00000007 00ff5103000000, tempo of 0",
    "HEADER 4d54726b 00000004 00ff2f00, no notes"
  })
  void namesWhatIsBroken(String hex, String cause) {
    assertThatThrownBy(() -> read(bytes(hex)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("piece.mid", cause);
  }

  @ParameterizedTest
  @CsvSource({
    "4d546864 00000006 0002 0001 01f4 TRACK, type 2",
    "HEADER 4d54726b 0000000f 00b007ff 00903c64 643c00 00ff2f00, above 127",
    "HEADER 4d54726b 0000000c 00903c64 64803cff 00ff2f00, above 127",
    "HEADER 4d54726b 00000012 00ff5103000000 00903c64 643c00 00ff2f00, tempo of 0",
    "HEADER 4d54726b 0000000e 00903c64 643c00 00ff2f00, wrong length",
    "HEADER 4d54726b 00000009 00903c64 643c00 00ff2f00, wrong length",
    "HEADER 4d54726b ffffffff 00903c64 643c00 00ff2f00, wrong length",
    "4d546864 00000006 0001 0002 01f4 4d54726b 00000007 00ff2f00 TRACK, wrong length for track 1"
  })
  void playsWhatPlayersPutUpWithAndWarns(String hex, String slip) throws IOException {
    Piece piece = read(bytes(hex));
    assertThat(times(piece)).containsExactly(new double[] {0, 0.1}, within(1e-12));
    assertThat(piece.warnings()).singleElement().asString().contains("piece.mid", slip);
  }

  @Test
  void aDamagedFileIsReadOrRefused() throws IOException {
    Path whole =
        new MidiScore()
            .tempo(10, 400_000)
            .nextTrack()
            .note(0, 300, 60, 80)
            .note(200, 300, 64, 1)
            .message(5, 0xB0, 64, 127)
            .write(folder.resolve("whole.mid"));
    int refused = 0;
    for (byte[] damaged : Mutations.of(Files.readAllBytes(whole), 1000)) {
      try {
        Piece piece = read(damaged);
        assertThat(times(piece)).isSorted();
        PieceRenderer.render(
            new Hum(),
            piece,
            folder.resolve("out.wav"),
            new PieceRenderer.Settings(0.05, 1000, 4),
            Progress.NONE);
      } catch (InputException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(250, 999);
  }

  private Signal render(Piece piece, String... warnings) {
    Path file = folder.resolve("out.wav");
    PieceRenderer.Settings settings =
        new PieceRenderer.Settings(PieceRenderer.secondsOf(piece), Hum.RATE_HZ, 4);
    assertThat(PieceRenderer.render(new Hum(), piece, file, settings, Progress.NONE).warnings())
        .containsExactly(warnings);
    return AudioFiles.read(file);
  }

  @Test
  void aNoteStartsOnItsSampleAndAllEndsWithThePiece() {
    double[] sound =
        render(
                read(
                    new MidiScore()
                        .message(0, 0xB0, 64, 127)
                        .message(1001, 0x90, 60, 50)
                        .tempo(2000, 500_000)))
            .channel(0);

    assertThat(sound).hasSize(3 * Hum.RATE_HZ);
    assertThat(new double[] {sound[8007], sound[8008], sound[15_999], sound[23_999]})
        .containsExactly(0, 0.5, 0.5, 0);
  }

  @Test
  void theEndOfOneNoteDoesNotCutOffItsRepeat() {
    Piece piece =
        read(
            new MidiScore()
                .message(0, 0x90, 60, 50)
                .note(500, 1000, 60, 25)
                .message(500, 0x80, 60, 0)
                .note(500, 0, 62, 5));
    assertThat(render(piece).channel(0)[11_000]).isCloseTo(0.25, within(1e-6));
  }

  @Test
  void drumsAreLeftOutUnlessTheyAreAllThereIs() {
    MidiScore score = new MidiScore().message(0, 0x99, 36, 50).tempo(100, 500_000);
    assertThat(render(read(score)).peak()).isEqualTo(0.5);

    score.note(0, 100, 60, 25).note(0, 100, 0, 25);
    assertThat(
            render(
                    read(score),
                    "Left out 1 note beyond the model's range.",
                    "Left out 1 note on channel 10, the drums.")
                .peak())
        .isEqualTo(0.25);
  }
}
