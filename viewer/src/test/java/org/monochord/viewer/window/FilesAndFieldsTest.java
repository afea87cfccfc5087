package org.monochord.viewer.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.monochord.acquisition.device.RigException;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.Remedy;
import org.monochord.core.io.Json;
import org.monochord.testkit.Mutations;
import org.monochord.viewer.chart.Charts;
import org.monochord.viewer.chart.LinePlot;
import org.monochord.viewer.window.controls.Theme;
import org.monochord.viewer.window.controls.Typed;
import org.monochord.viewer.window.desk.FreeNames;
import org.monochord.viewer.window.desk.Messages;
import org.monochord.viewer.window.desk.Preferences;
import org.monochord.viewer.window.imports.Importing;
import org.monochord.viewer.window.plots.Numbers;

class FilesAndFieldsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.125,0.5",
        " 0.125, .5 ",
        "0,125; 0,5",
        "0,125 0,5",
        "0,125, 0,5",
        "1.25e-1\t5e-1"
      })
  void positionsAreReadAsPeopleTypeThem(String text) {
    assertThat(Typed.numbers(text, "a position")).containsExactly(0.125, 0.5);
  }

  @Test
  void whatCouldMeanTwoThingsIsRefused() {
    assertThatThrownBy(() -> Typed.numbers("0,125,0,5", "a position"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Correct a position");
    assertThatThrownBy(() -> Typed.count("10,000", "the epochs", 1))
        .isInstanceOf(InputException.class);
    assertThatThrownBy(() -> Typed.number("NaN", "the rate", 1)).isInstanceOf(InputException.class);
  }

  @Test
  void tracksAreOrderedAsPeopleCount() {
    assertThat(
            Stream.of("Track 10.wav", "track 2.wav", "Track 1.wav")
                .map(Path::of)
                .sorted(Importing.byName())
                .map(Path::toString))
        .containsExactly("Track 1.wav", "track 2.wav", "Track 10.wav");
  }

  @Test
  void aTakenNameGetsANumber() throws IOException {
    Files.createFile(folder.resolve("a.model"));
    Files.createFile(folder.resolve("a-2.model"));
    assertThat(FreeNames.of(folder.resolve("a.model"))).isEqualTo(folder.resolve("a-3.model"));
  }

  @Test
  void savedNumbersAreTheDataAndNotWhatWasDrawn() throws IOException {
    double[] many = IntStream.range(0, 10_000).mapToDouble(i -> i / 4.0).toArray();
    LinePlot plot =
        new LinePlot("Time (s)", "Level")
            .line("=take", Charts.MODEL, 59, 1 / 96_000.0, many)
            .points("Aside", Charts.MEASURED, new double[] {60}, new double[] {Double.NaN}, 0.2);
    Numbers.of(plot.chart("A plot")).write(folder.resolve("plot.csv"), Progress.NONE);
    List<String> rows = Files.readAllLines(folder.resolve("plot.csv"));
    assertThat(rows)
        .hasSize(10_002)
        .startsWith("Series,Time (s),Level", "'=take,59.0,0.0", "'=take,59.00001042,0.25")
        .endsWith("Aside,60.0,");
  }

  @Test
  void preferencesSurviveARoundTripAndAnyDamage() throws IOException {
    Path file = folder.resolve("window.json");
    Preferences saved =
        Preferences.read(file)
            .withTheme(Theme.DARK)
            .withSize(new Preferences.Size(1100, 700, true))
            .withRecent(folder.resolve("a"))
            .withRecent(folder.resolve("b"))
            .withRecent(folder.resolve("a"));
    Json.write(file, saved);
    assertThat(Preferences.read(file))
        .isEqualTo(
            new Preferences(
                Theme.DARK,
                List.of(folder.resolve("a").toString(), folder.resolve("b").toString()),
                new Preferences.Size(1100, 700, true)));
    for (byte[] damaged : Mutations.of(Files.readAllBytes(file), 100)) {
      assertThat(Preferences.read(Files.write(file, damaged)).recent()).hasSizeLessThan(3);
    }
  }

  @Test
  void aFailureIsExplainedInWords() {
    assertThat(Messages.explain(new RigException("The controller is silent.")))
        .isEqualTo("The controller is silent.");
    for (Remedy remedy : Remedy.values()) {
      assertThat(Messages.worded("It is odd. " + remedy))
          .startsWith("It is odd.")
          .doesNotContain("--", "monochord");
    }
    assertThat(Messages.explain(new OutOfMemoryError())).contains("JAVA_OPTS=-Xmx4g");
    assertThat(Messages.explain(new IllegalStateException("odd")))
        .contains("a fault in Monochord", "odd")
        .doesNotContain("\n");
  }
}
