package org.monochord.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;

/** Files of format version 3, which every release must open whole. Never make them again. */
class FormatThreeTest {
  @TempDir Path folder;

  @BeforeEach
  void copy() throws IOException {
    Fixtures.copyTo(folder, 3);
  }

  @ParameterizedTest
  @CsvSource({
    "string-refined, --pluck 0.3 --amplitude 2 --seconds 1, 0.070584",
    "string-varied, --pluck 0.3 --seconds 1, 0.037974",
    "frets-refined, --note C3 --velocity 80 --seconds 1, 0.027940",
    "piano-refined, --note D4 --velocity 95 --seconds 0.5, 0.063311"
  })
  void aNewNoteSoundsAsItDid(String model, String options, double rms) {
    Path file = folder.resolve("note.wav");
    Cli.ok(
        Stream.concat(
                Stream.of("render", folder.resolve(model + ".model"), "-o", file),
                Stream.of(options.split(" ")))
            .toArray());

    assertThat(AudioFiles.read(file).rms()).isCloseTo(rms, withinPercentage(0.1));
  }

  @Test
  void aStringsStudyKeepsWhatWasReadItsOrderAndItsLog() {
    Path string = folder.resolve("string");
    assertThat(Cli.ok("info", string, "--log", "--json").json().findValuesAsText("event"))
        .containsExactly("import", "fit", "exclusion");
    Cli.ok("exclude", string, "pluck-2", "--undo");

    assertThat(Study.open(string).takes())
        .allMatch(take -> take.note() == 55 && take.read().toString().contains("Bridge"))
        .extracting(Take::id)
        .containsExactly("pluck-1", "pluck-2", "pluck-3");
  }

  @Test
  void takesKeepTheirFretsAndTheirPedal() {
    assertThat(Study.open(folder.resolve("frets")).takes())
        .extracting(take -> take.place().string() + ":" + take.place().fret())
        .containsExactly("A2:0", "A2:3", "A2:6");
    assertThat(Study.open(folder.resolve("piano")).takes())
        .filteredOn(take -> Boolean.TRUE.equals(take.pedal()))
        .extracting(Take::id)
        .containsExactly("C4-v110-pedal");
  }

  @ParameterizedTest
  @CsvSource({"frets, 3 of the plan's 3", "piano, 4 of the plan's 4"})
  void aRigsPlanIsFoundComplete(String instrument, String words) {
    Path rig = folder.resolve(instrument + "-rig.toml");
    assertThat(Cli.ok("record", instrument, folder.resolve(instrument), "--rig", rig).out())
        .contains("Recorded 0 takes", words);
  }
}
