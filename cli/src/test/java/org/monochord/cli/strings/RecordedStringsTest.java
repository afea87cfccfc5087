package org.monochord.cli.strings;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monochord.analysis.scores.Scores;
import org.monochord.cli.Cli;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.io.Json;
import org.monochord.core.io.TextFiles;
import org.monochord.core.signal.Signal;
import org.monochord.testkit.ModalString;
import org.monochord.testkit.SharedData;

/** The published targets, on real recordings and on strings that share no code with the product. */
class RecordedStringsTest {
  @TempDir Path folder;

  @Test
  void realPlucksReachFifteenDecibelsInTheMedian() {
    double[] snrs =
        Stream.of(
                "bass-Bb2-neck-pickup",
                "bass-G2-bridge-pickup",
                "guitar-A2",
                "guitar-A3-soft",
                "guitar-A3")
            .mapToDouble(this::fittedSnrDb)
            .sorted()
            .toArray();
    assertThat(snrs[2]).isGreaterThan(15);
  }

  @ParameterizedTest
  @CsvSource({"CLEAN,220,4e-5,45", "CLEAN,82.41,1.2e-4,45", "ROUGH,196,6e-5,25"})
  void anUnseenPluckIsRenderedFromItsPosition(
      ModalString.Kind kind, double f0Hz, double inharmonicity, double leastDb) {
    List<Path> files = Plucks.write(folder, new ModalString(kind, 16_000, f0Hz, inharmonicity, 1));
    Cli.ok("import", "string", folder.resolve("study"), files.get(0), files.get(1), files.get(2));
    Cli.ok("fit", folder.resolve("study"), "-o", folder.resolve("model"), "--hold-out", "none");
    Cli.ok(
        "render",
        folder.resolve("model"),
        "-o",
        folder.resolve("out.wav"),
        "--pluck",
        Plucks.POSITIONS[3],
        "--seconds",
        0.4);
    assertThat(
            Plucks.alignedSnrDb(
                AudioFiles.read(files.get(3)),
                AudioFiles.read(folder.resolve("out.wav")),
                ModalString.RELEASE_SECONDS))
        .isGreaterThan(leastDb);
  }

  @Test
  void thePaperRecipeReachesThePapersFigure() {
    Cli.ok(
        "import",
        "string",
        folder.resolve("study"),
        Plucks.write(folder, new ModalString(ModalString.Kind.CLEAN, 32_000, 220, 4e-5, 0.6))
            .get(0));
    Cli.ok("fit", folder.resolve("study"), "-o", folder.resolve("model"), "--recipe", "paper");
    Cli.ok(
        "compare",
        folder.resolve("model"),
        folder.resolve("study"),
        "-o",
        folder.resolve("report"));
    JsonNode scores = Json.parse(TextFiles.read(folder.resolve("report/scores.json")), "scores");
    assertThat(scores.at("/takes/0/fitted_span/displacement_snr_db").asDouble())
        .isGreaterThan(22.16);
  }

  /** Its partials 1 and 16, at 97.9 and 1582 Hz, give 7e-5; the click above them looks harmonic. */
  @Test
  void theClickOfAPickDoesNotHideTheStiffness() {
    Cli.ok("import", "string", folder, SharedData.path("strings-real/bass-G2-bridge-pickup.wav"));
    assertThat(Cli.ok("analyze", folder, "--json").json().get("inharmonicity").asDouble())
        .isBetween(4e-5, 1e-4);
  }

  private double fittedSnrDb(String name) {
    Path own = folder.resolve(name);
    Cli.ok(
        "import", "string", own.resolve("study"), SharedData.path("strings-real/" + name + ".wav"));
    Cli.ok("fit", own.resolve("study"), "-o", own.resolve("model"));
    Cli.ok("compare", own.resolve("model"), own.resolve("study"), "-o", own);
    Signal measured = AudioFiles.read(own.resolve("audio/" + name + "-measured.wav"));
    Signal played = AudioFiles.read(own.resolve("audio/" + name + "-model.wav"));
    int frames = measured.rateHz() / 4;
    return Scores.snrDb(measured.slice(0, frames), played.slice(0, frames));
  }
}
