package org.monochord.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;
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
import org.monochord.core.io.Json;
import org.monochord.core.io.TextFiles;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.models.piano.PianoModel;

/** Files of format version 2, which every release must open whole. Never make them again. */
class FormatTwoTest {
  @TempDir Path folder;

  @BeforeEach
  void copy() throws IOException {
    Fixtures.copyTo(folder, 2);
  }

  @ParameterizedTest
  @CsvSource({
    "string, /takes/0/whole_span/snr_db, 34.5",
    "string, /takes/1/predicted_span/snr_db, 28.5",
    "piano, /keys/0/takes/1/model/whole/snr_db, 44.8"
  })
  void aModelScoresAsItDid(String study, String field, double score) {
    Path report = folder.resolve("report");
    Cli.ok(
        "compare", folder.resolve(study + "-refined.model"), folder.resolve(study), "-o", report);

    assertThat(
            Json.parse(TextFiles.read(report.resolve("scores.json")), "scores")
                .at(field)
                .asDouble())
        .isCloseTo(score, within(0.1));
  }

  @ParameterizedTest
  @CsvSource({
    "string, --pluck 0.3 --amplitude 2 --angle 70 --seconds 1, 3, 0.06446",
    "piano, --note C4 --velocity 95 --seconds 0.5, 2, 0.05626"
  })
  void aNewNoteSoundsAsItDid(String model, String options, int channels, double rms) {
    Path file = folder.resolve("note.wav");
    Cli.ok(
        Stream.concat(
                Stream.of("render", folder.resolve(model + "-refined.model"), "-o", file),
                Stream.of(options.split(" ")))
            .toArray());

    Signal note = AudioFiles.read(file);
    assertThat(note.channelCount()).isEqualTo(channels);
    assertThat(note.rms()).isCloseTo(rms, withinPercentage(0.1));
  }

  @Test
  void aKeyKeepsItsDamper() {
    assertThat(
            PianoModel.read(folder.resolve("library-refined.model"))
                .keys()
                .get(0)
                .damperDecayPerSecond())
        .isCloseTo(16.985, within(0.001));
  }

  @Test
  void studiesKeepTheirLogbooksAndGains() {
    Study string = Study.open(folder.resolve("string"));
    assertThat(string.logbook().remarks())
        .containsExactly(entry("pluck-2", "New plectrum, 0.7 mm"));
    assertThat(string.rig().massGPerM()).isEqualTo(1.1);
    assertThat(Study.open(folder.resolve("piano")).logbook().silent()).containsExactly("C4-v1");
    assertThat(Study.open(folder.resolve("library")).takes().get(0).gainDb()).isEqualTo(-14.905);
  }
}
