package org.monochord.cli.piano;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monochord.cli.Cli;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.io.AtomicFiles;
import org.monochord.core.io.Json;
import org.monochord.core.io.TextFiles;
import org.monochord.core.notes.Notes;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;

/** Imports, fits and compares one key, whose takes differ only in level and in lead-in. */
class PianoCompareTest {
  private static final int RATE_HZ = 24_000;
  private static final double FUNDAMENTAL_HZ = 524;

  @TempDir static Path folder;
  private static Path study;
  private static Path model;
  private static Path report;
  private static JsonNode key;

  private static void record(Path file, double fundamentalHz, int velocity) {
    int leadIn = 40 * velocity;
    double[] samples = new double[leadIn + RATE_HZ];
    for (int m = 1; m <= 6; m++) {
      double hz = m * fundamentalHz * Math.sqrt(1 + 1e-3 * m * m);
      for (int n = 0; n < RATE_HZ; n++) {
        double envelope = Math.min(1, n / 50.0) * Math.exp(-1.0 * m * n / RATE_HZ) / m;
        samples[leadIn + n] +=
            0.002 * Math.exp(velocity / 25.0) * envelope * Math.sin(2 * Math.PI * hz * n / RATE_HZ);
      }
    }
    AudioFiles.write(file, Signal.of(RATE_HZ, samples));
  }

  @BeforeAll
  static void importFitAndCompare() {
    for (int velocity : new int[] {20, 50, 60, 90, 110}) {
      record(folder.resolve("notes/C5_v" + velocity + ".wav"), FUNDAMENTAL_HZ, velocity);
    }
    study = folder.resolve("R&D 'lab'");
    model = folder.resolve("piano.model");
    report = folder.resolve("report");
    Cli.ok("import", "piano", study, folder.resolve("notes"));
    Cli.ok("fit", study, "-o", model);
    Cli.ok("compare", model, study, "-o", report, "--seconds", 0.8, "--windows", "256,1024");
    key = scores(report).at("/keys/0");
  }

  private static JsonNode scores(Path report) {
    return Json.parse(TextFiles.read(report.resolve("scores.json")), "scores.json");
  }

  @Test
  void marksEachTakeFittedOrHeldOut() {
    assertThat(key.get("takes").findValuesAsText("role"))
        .containsExactly("fitted", "fitted", "held_out", "fitted", "fitted");
    assertThat(key.at("/takes/0/sampler").isNull()).isTrue();
    assertThat(key.at("/takes/0/model/whole/snr_db").asDouble()).isGreaterThan(20);
  }

  @Test
  void samplerIsExactWhereLevelIsLinearInDecibels() {
    assertThat(key.at("/takes/2/sampler/whole/snr_db").asDouble()).isGreaterThan(60);
    assertThat(key.at("/takes/2/sampler/cents").asDouble(9)).isLessThan(0.01);
  }

  @Test
  void findsTheTuningAndTheUsualB() {
    double cents = Notes.cents(FUNDAMENTAL_HZ * Math.sqrt(1.001), Notes.frequencyHz(72));
    for (String source : List.of("measured", "model")) {
      assertThat(key.get(source).get("cents").asDouble()).isCloseTo(cents, within(0.3));
      assertThat(key.get(source).get("inharmonicity").asDouble())
          .isCloseTo(1e-3, withinPercentage(3));
    }
  }

  @Test
  void audioFilesAreTheSignalsThatWereScored() {
    Path measured = report.resolve("audio/C5-v60-measured.wav");
    Path played = report.resolve("audio/C5-v60-model.wav");
    JsonNode again = Cli.ok("score", measured, played, "--windows", "256,1024", "--json").json();
    assertThat(AudioFiles.read(played).frames()).isEqualTo(19_200);
    for (String score : List.of("stft_loss", "rms_loss", "lsd_db", "snr_db")) {
      assertThat(key.at("/takes/2/model/whole/" + score).asDouble())
          .isCloseTo(again.get(score).asDouble(), withinPercentage(0.5));
    }
  }

  @Test
  void pagesReferOnlyToFilesBesideThem() {
    String pages =
        TextFiles.read(report.resolve("index.html"))
            + TextFiles.read(report.resolve("key-C5.html"));
    assertThat(Pattern.compile("(?:src|href|data-samples)=\"([^\"#]+)").matcher(pages).results())
        .hasSizeGreaterThan(40)
        .allSatisfy(link -> assertThat(report.resolve(link.group(1))).isNotEmptyFile());
    assertThat(pages)
        .contains(
            "R&amp;D",
            "href=\"#section-1\">Score map",
            "id=\"section-1\">Score map",
            "class=\"verdict\"")
        .doesNotContain("NaN");
    // Four parts of five takes, four each of the sampler and the crossfade, and the header.
    assertThat(TextFiles.read(report.resolve("scores.csv")).lines()).hasSize(29);
  }

  @Test
  void anotherStudyIsUnseenAndItsFaultsAreReported() {
    record(folder.resolve("other/C5_v50.wav"), FUNDAMENTAL_HZ * Math.pow(2, 10 / 1200.0), 50);
    record(folder.resolve("other/D5_v50.wav"), 587, 50);
    AudioFiles.write(folder.resolve("other/C5_v99.wav"), Signal.of(RATE_HZ, new double[9000]));
    Path other = folder.resolve("other-study");
    Cli.ok("import", "piano", other, folder.resolve("other"));
    Cli result = Cli.ok("compare", model, other, "-o", folder.resolve("second"), "--seconds", 0.5);
    assertThat(result.err()).contains("not scored: D5", "C5-v99 was not scored");
    JsonNode take = scores(folder.resolve("second")).at("/keys/0/takes/0");
    assertThat(take.get("role").asText()).isEqualTo("unseen");
    assertThat(take.at("/model/cents").asDouble()).isCloseTo(10, within(0.3));
  }

  @ParameterizedTest
  @CsvSource({"--seconds,0,0.1 to 16", "--rate,5,4000 to", "--windows,3,window", "--keys,A0,C5"})
  void refusesWhatCannotBeScored(String option, String value, String remedy) {
    Path output = folder.resolve("refused");
    assertThat(Cli.refused("compare", model, study, "-o", output, option, value)).contains(remedy);
    assertThat(output).doesNotExist();
  }

  @Test
  void badRowGivesExitCodeTwoAndLeavesTheStudyAlone() {
    Path table = folder.resolve("bad.csv");
    AtomicFiles.writeText(
        table, "file,note,velocity\nnotes/C5_v20.wav,C5,21\nnotes/C5_v50.wav,C5,300\n");
    assertThat(Cli.refused("import", "piano", study, table)).contains("row 3", "300");
    assertThat(Study.open(study).takes()).hasSize(5);
  }
}
