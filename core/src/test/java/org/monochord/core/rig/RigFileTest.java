package org.monochord.core.rig;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monochord.core.InputException;
import org.monochord.testkit.Mutations;
import org.monochord.testkit.SharedData;

class RigFileTest {
  private static final Path SHIPPED = SharedData.projectRoot().resolve("rig-config");
  @TempDir Path folder;

  @Test
  void everyShippedRigLoads() throws IOException {
    try (Stream<Path> files = Files.list(SHIPPED)) {
      assertThat(files.map(RigFile::load).map(RigSetup::name))
          .hasSize(12)
          .doesNotHaveDuplicates()
          .doesNotContain("");
    }
    RigSetup seven = RigFile.load(SHIPPED.resolve("seven-pickup.toml"));
    assertThat(seven.input())
        .isEqualTo(new RigSetup.Input("default", 48_000, 24, List.of(1, 2, 3, 4, 5, 6, 7)));
    assertThat(seven.serial()).isNull();
    assertThat(RigFile.load(SHIPPED.resolve("paper.toml")).input().rateHz()).isEqualTo(32_000);
    assertThat(RigFile.read(SHIPPED.resolve("motorised.toml")).pickupPositions())
        .containsExactly(0.09, 0.23, 0.36, 0.47, 0.59, 0.72, 0.86);
  }

  @Test
  void positionsAloneMakeARig() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("rig.toml"),
            "\uFEFF[Pickups]\r\nPOSITIONS = [0.2, 0.5]\r\n",
            StandardCharsets.UTF_16LE);
    assertThat(RigFile.read(file)).isEqualTo(new Rig("", List.of(0.2, 0.5)));
    assertThat(RigFile.load(file).input().channels()).containsExactly(1, 2);
  }

  @Test
  void aPianoDefaultsToThePapersPlan() {
    RigSetup.PianoRig piano = RigFile.parse("[midi]", "rig").piano();
    assertThat(piano.keys()).hasSize(24).startsWith(48).endsWith(71);
    assertThat(piano.velocities()).containsExactly(45, 56, 67, 78, 89, 100, 111);
    assertThat(RigFile.parse("[midi]\n[plan]\nkeys = ['Db4', 62]", "rig").piano().keys())
        .containsExactly(61, 62);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
"""
motorised-sliding | rate_hz = 48000 | rate = 48000 | rate is not a known key of [input]
motorised-sliding | [trigger] | [triger] | triger is not a known key or table
motorised-sliding | rate_hz = 48000 | rate_hz = "fast" | numbers from 8000 to 192000
motorised-sliding | rate_hz = 48000 | rate_hz = nan | numbers from 8000 to 192000
motorised-sliding | bits = 16 | bits = 20 | must be 16, 24 or 32
motorised-sliding | attempts = 3 | attempts = 2.5 | whole numbers
motorised-sliding | seconds = 4 | seconds = 1,500 | not valid TOML
motorised-sliding | channels = [1, 2] | channels = [1, 1] | twice
motorised-sliding | channels = [1, 2] | channels = [1, 2, 3] | must list two channels
motorised-sliding | positions = [0.09, | positions = [125, | not 125
motorised-sliding | positions = [0.09, | positions = [0.01, | outside the limits
motorised-sliding | home = true | home = "yes" | true or false
motorised-sliding | axis = "Y" | axis = "X" | is the slide's too
motorised-sliding | axis = "X" | axis = "X0 M8" | must be "X"
motorised-sliding | format_version = 1 | format_version = 2 | Upgrade Monochord
midi-piano | keys = "C3-B4" | keys = "C3-H4" | "H4" is not a note
midi-piano | keys = "C3-B4" | keys = "C0-B4" | from A0 to C8
midi-piano | channel = 1 | channel = 17 | from 1 to 16
""")
  void aMistakeNamesItsLine(String rig, String right, String wrong, String complaint)
      throws IOException {
    String text = Files.readString(SHIPPED.resolve(rig + ".toml"));
    long line =
        text.substring(0, text.indexOf("\n" + right)).chars().filter(c -> c == '\n').count() + 2;
    assertThatThrownBy(() -> RigFile.parse(text.replace("\n" + right, "\n" + wrong), "rig.toml"))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("rig.toml, line " + line + ": ")
        .hasMessageContaining(complaint);
  }

  @Test
  void aDamagedFileIsReadOrRefused() throws IOException {
    int refused = 0;
    for (byte[] bytes :
        Mutations.of(
            Files.readString(SHIPPED.resolve("motorised-sliding.toml"))
                .replaceAll(" *#.*", "")
                .strip()
                .getBytes(StandardCharsets.UTF_8),
            150)) {
      try {
        RigFile.load(Files.write(folder.resolve("rig.toml"), bytes));
      } catch (InputException e) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(30);
    assertThatThrownBy(() -> RigFile.parse("a = " + "[".repeat(50_000), "rig"))
        .isInstanceOf(InputException.class);
  }

  @Test
  void devicesCanBeOverridden() {
    RigSetup piano = RigFile.parse("[midi]\nchannel = 3", "rig");
    assertThat(piano.withSerialPort("COM4").midi()).isEqualTo(new RigSetup.Midi("COM4", 31_250, 3));
    assertThat(piano.withInput("2").input().device()).isEqualTo("2");
    assertThatThrownBy(
            () -> RigFile.parse("pickups.positions = [0.2]", "rig").withSerialPort("COM4"))
        .hasMessageContaining("no serial port");
  }

  @Test
  void aFileInShiftJisIsRefusedWithItsLine() throws Exception {
    // The second byte of the first letter is a backslash.
    Path file =
        Files.writeString(
            folder.resolve("rig.toml"),
            "format_version = 1\nname = \"表の実験室\"\npickups.positions = [0.2]",
            Charset.forName("Shift_JIS"));
    assertThatThrownBy(() -> RigFile.load(file))
        .hasMessageContaining("line 2")
        .hasMessageContaining("UTF-8");
  }
}
