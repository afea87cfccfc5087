package org.monochord.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monochord.core.Text;
import org.monochord.core.Version;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.io.Checksums;
import org.monochord.core.io.Json;
import org.monochord.core.io.TextFiles;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.StudyLog;
import org.monochord.testkit.AnalyticString;

class TwoModelsAndLogTest {
  @TempDir Path folder;

  @Test
  void twoStringModelsArePairedAndTheLogTellsTheDay() throws IOException {
    Path study = folder.resolve("study");
    AnalyticString string = AnalyticString.sevenPickups(8000, 330);
    for (double position : new double[] {0.23, 0.31, 0.14}) {
      Path take = folder.resolve("at-" + position + ".wav");
      AudioFiles.write(take, Signal.of(8000, string.pluck(position)));
      Cli.ok("import", "string", study, take);
    }
    Path refined = folder.resolve("refined.model");
    Path paper = folder.resolve("<b>paper.model");
    Cli.ok("fit", study, "-o", refined);
    Cli.ok("fit", study, "-o", paper, "--recipe", "paper", "--epochs", "5");
    byte[] first = Files.readAllBytes(paper);
    Cli.ok("fit", study, "-o", paper, "--recipe", "paper", "--epochs", "5");
    assertThat(paper).hasBinaryContent(first);

    Path report = folder.resolve("report");
    assertThat(Cli.ok("compare", refined, study, "--with", paper, "-o", report).out())
        .contains("Held out of both, 1 take", "refined is closer on 1", "Fitted by both, 2 takes");
    double own = read(report.resolve("scores.json")).at("/takes/2/whole_span/snr_db").asDouble();
    JsonNode row = read(report.resolve("two-models.json")).at("/rows/2");
    double other = row.at("/second/values/0").asDouble();
    assertThat(row.at("/first/values/0").asDouble()).isCloseTo(own, within(1e-6));
    assertThat(Files.readAllLines(report.resolve("two-models.csv")).get(3))
        .isEqualTo(
            Text.format(
                "at-0.14,snr_db,refined,held out,%.6g,<b>paper,held out,%.6g,%.6g",
                own, other, other - own));
    assertThat(report.resolve("index.html")).content().contains("href=\"two-models.html\"");
    assertThat(report.resolve("two-models.html"))
        .content()
        .contains("&lt;b&gt;paper")
        .doesNotContain("<b>paper");
    assertThat(report.resolve("plots/takes-snr-db.svg"))
        .content()
        .contains(">refined<", "&lt;b&gt;paper");

    // The stored scores are used, so nothing more is entered in the log.
    Cli.ok("compare", paper, study, "--with", refined);
    Cli.ok("exclude", study, "at-0.23");
    JsonNode log = Cli.ok("info", study, "--log", "--json").json();
    assertThat(log.findValuesAsText("event"))
        .containsExactly(
            "import",
            "import",
            "import",
            "fit",
            "fit",
            "fit",
            "comparison",
            "comparison",
            "exclusion");
    assertThat(log.at("/6/score/value").asDouble()).isCloseTo(own, within(1e-6));
    assertThat(log.at("/4/model/sha256").asText()).isEqualTo(Checksums.of(paper));
    assertThat(Cli.ok("info", study, "--log").out())
        .contains(
            "files at-0.31.wav",
            "recipe paper; hold-out auto; seed 1; epochs 5",
            "held out, at-0.14",
            Version.current());
    assertThat(Cli.ok("compare", paper, study, "--with", refined).out()).doesNotContain("at-0.23");
  }

  @Test
  void aPianosScoresAreStoredAndADamagedStoreIsComputedAgain() throws IOException {
    Fixtures.copyTo(folder, 2);
    Path model = folder.resolve("piano-refined.model");
    Path twin =
        Files.copy(
            model, Files.createDirectory(folder.resolve("old")).resolve("piano-refined.model"));
    Object[] call = {"compare", model, folder.resolve("piano"), "--with", twin, "--seconds", "0.3"};
    String table = Cli.ok(call).out();
    assertThat(table)
        .contains(
            "STFT loss, where lower is better",
            "old/piano-refined",
            "neither is closer",
            " 0.000\n");
    try (Stream<Path> stored = Files.list(folder.resolve("piano/derived/stored"))) {
      for (Path file : stored.toList()) {
        byte[] bytes = Files.readAllBytes(file);
        Files.write(
            file,
            new String(bytes, StandardCharsets.ISO_8859_1)
                .replace("[0.", "[9.")
                .getBytes(StandardCharsets.ISO_8859_1));
      }
    }
    assertThat(Cli.ok(call).out()).isEqualTo(table);
    assertThat(StudyLog.of(folder.resolve("piano")).entries()).hasSize(2);

    assertThat(
            Cli.refused(
                "compare",
                model,
                folder.resolve("piano"),
                "--with",
                folder.resolve("string-refined.model"),
                "-o",
                folder.resolve("none")))
        .contains("string-refined.model");
    assertThat(folder.resolve("none")).doesNotExist();
    assertThat(Cli.refused("compare", model, folder.resolve("piano"))).contains("--output");
    assertThat(Cli.refused("info", model, "--log")).contains("is not a study");
  }

  private static JsonNode read(Path file) {
    return Json.parse(TextFiles.read(file), file.toString());
  }
}
