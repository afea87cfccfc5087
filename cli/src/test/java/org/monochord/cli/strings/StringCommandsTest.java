package org.monochord.cli.strings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monochord.analysis.piano.MeasuredNote;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.analysis.scores.Scores;
import org.monochord.cli.Cli;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.io.Json;
import org.monochord.core.signal.Lag;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.models.file.ModelFile;
import org.monochord.models.file.Provenance;
import org.monochord.models.strings.StringModel;
import org.monochord.models.strings.paper.PaperString;
import org.monochord.models.strings.paper.ScatteringNetwork;
import org.monochord.testkit.AnalyticString;

/** The whole job on a string whose motion is known in closed form. */
class StringCommandsTest {
  private static final AnalyticString STRING = AnalyticString.sevenPickups(16_000, 220);
  @TempDir static Path folder;
  private static Path study;
  private static Path model;

  @BeforeAll
  static void fitThreePlucksOfFour() {
    study = folder.resolve("étude <1>");
    model = folder.resolve("string.model");
    for (double position : new double[] {0.13, 0.37, 0.22, 0.29}) {
      Cli.ok("import", "string", study, Plucks.write(folder, STRING, position));
    }
    assertThat(Cli.ok("fit", study, "-o", model).out()).contains("Held out: at-0.29");
  }

  @Test
  void anUnseenPluckIsRenderedFromItsPositionAlone() {
    Signal render = render("--pluck", 0.61, "--seconds", 0.4);
    assertThat(render.rateHz()).isEqualTo(STRING.rateHz());
    Signal truth = Signal.of(STRING.rateHz(), STRING.pluck(0.61));
    assertThat(Plucks.alignedSnrDb(truth, render, AnalyticString.RELEASE_SECONDS))
        .isGreaterThan(40);
    assertThat(render.rms())
        .isCloseTo(truth.slice(1600, render.frames()).rms(), withinPercentage(2));
  }

  @Test
  void theSfzHoldsTheStringStoppedToEachNote(@TempDir Path out) {
    assertThat(
            Cli.ok("export", "sfz", model, "-o", out, "--seconds", 0.4, "--velocities", 80).out())
        .contains("25 keys");
    Cli.ok("import", "piano", out.resolve("again"), out.resolve("instrument.sfz"));
    assertThat(Study.open(out.resolve("again")).notes())
        .allMatch(take -> PianoNote.velocityOf(take) == 80)
        .map(PianoNote::noteOf)
        .containsExactlyElementsOf(IntStream.rangeClosed(57, 81).boxed().toList());
    PianoNote fifth =
        PianoNote.of("E4", 64, 80, AudioFiles.read(out.resolve("samples/E4_v80.wav")));
    assertThat(MeasuredNote.of(fifth).series().firstPartialHz()).isCloseTo(329.63, within(0.3));
  }

  @Test
  void theTablesHoldTheFittedAndTheMeasuredPartials(@TempDir Path out) throws IOException {
    Cli.ok("export", "csv", study, model, "-o", out);
    for (String table : List.of("partials.csv", "measured-partials.csv")) {
      String[] third = Files.readAllLines(out.resolve(table)).get(3).split(",", -1);
      assertThat(Double.parseDouble(third[1])).isCloseTo(STRING.frequencyHz(3), within(0.02));
      assertThat(Double.parseDouble(third[2]))
          .isCloseTo(STRING.decayPerSecond(3), withinPercentage(2));
    }
  }

  @Test
  void aListeningTestPlaysTheHeldOutPluck(@TempDir Path out) {
    Cli.ok("export", "mushra", model, study, "-o", out, "--pickup", 3);
    Path audio = out.resolve("configs/resources/audio/monochord");
    assertThat(
            Scores.snrDb(
                AudioFiles.read(audio.resolve("pluck-at-0.29-reference.wav")),
                AudioFiles.read(audio.resolve("pluck-at-0.29-model.wav"))))
        .isGreaterThan(30);
    assertThat(Cli.refused("export", "mushra", model, study, "-o", out, "--pickup", 8))
        .contains("1 to 7");
  }

  @Test
  void aMinuteStaysFiniteAndDiesAway() {
    Signal sound = render("--pluck", 0.1, "--seconds", 60);
    assertThat(sound.slice(59 * 16_000, 16_000).peak()).isLessThan(1e-6 * sound.peak());
  }

  @Test
  void amplitudeWidthShapeAndRateChangeTheRenderAsTheySay() {
    Signal usual = render("--pluck", 0.25, "--seconds", 0.1);
    assertThat(
            Scores.snrDb(
                usual.times(-2), render("--pluck", 0.25, "--seconds", 0.1, "--amplitude", -2)))
        .isGreaterThan(100);
    assertThat(Scores.snrDb(usual, render("--shape", "1,0.666667,0.333333", "--seconds", 0.1)))
        .isGreaterThan(80);
    assertThat(render("--pluck", 0.25, "--seconds", 0.1, "--width", 0.3).rms())
        .isLessThan(0.9 * usual.rms());
    assertThat(
            Scores.snrDb(
                usual.resampled(48_000),
                render("--pluck", 0.25, "--seconds", 0.1, "--rate", 48_000)))
        .isGreaterThan(100);
  }

  @Test
  void theReportsScoresAreThoseOfItsAudio() throws IOException {
    Path report = folder.resolve("report");
    Cli.ok("compare", model, study, "-o", report);
    JsonNode heldOut =
        Json.parse(Files.readString(report.resolve("scores.json")), "scores").at("/takes/3");
    assertThat(heldOut.get("held_out").asBoolean()).isTrue();
    Signal measured =
        AudioFiles.read(report.resolve("audio/at-0.29-measured.wav")).slice(1601, 5000);
    Signal played = AudioFiles.read(report.resolve("audio/at-0.29-model.wav")).slice(1601, 5000);
    assertThat(heldOut.get("snr_db").asDouble())
        .isGreaterThan(40)
        .isCloseTo(Scores.snrDb(measured, played), within(0.5));
    assertThat(heldOut.at("/fitted_span/noise_ceiling_db").asDouble())
        .isCloseTo(20 * Math.log10(measured.rms() / AnalyticString.NOISE_RMS), within(0.5));
    assertThat(Files.readAllLines(report.resolve("scores.csv")))
        .filteredOn(row -> row.startsWith("at-0.29"))
        .isNotEmpty()
        .noneMatch(row -> row.contains("fitted"));

    String page = Files.readString(report.resolve("index.html"));
    assertThat(page)
        .contains("étude &lt;1&gt;")
        .doesNotContain("http")
        .doesNotContainPattern("<script(?! defer src=\"assets/)");
    assertThat(Pattern.compile("src=\"([^\"]+)\"").matcher(page).results())
        .hasSizeGreaterThan(20)
        .allSatisfy(source -> assertThat(report.resolve(source.group(1))).isNotEmptyFile());
  }

  @Test
  void aHeldOutPluckHasNoPartInTheFit() {
    Path three = folder.resolve("three");
    Cli.ok(
        "import",
        "string",
        three,
        folder.resolve("at-0.13.wav"),
        folder.resolve("at-0.37.wav"),
        folder.resolve("at-0.22.wav"));
    Cli.ok("fit", three, "-o", folder.resolve("three.model"), "--hold-out", "none");
    assertThat(ModelFile.read(folder.resolve("three.model")).arrays())
        .usingRecursiveComparison()
        .isEqualTo(ModelFile.read(model).arrays());
  }

  @Test
  void thePaperRecipeLearnsAndItsModelPlaysInTune() {
    Path paper = folder.resolve("paper.model");
    Cli.ok("fit", study, "-o", paper, "--recipe", "paper", "--hold-out", "1,2,4", "--epochs", 1500);
    StringModel loaded = StringModel.load(paper);
    double[] curve = loaded.learningCurveDb();
    assertThat(curve[1500]).isGreaterThan(22.16).isGreaterThan(curve[0] + 3);
    Signal truth = Signal.of(STRING.rateHz(), STRING.pluck(0.22));
    assertThat(Plucks.alignedSnrDb(truth, loaded.replay(0, 6000), AnalyticString.RELEASE_SECONDS))
        .isGreaterThan(6);
    Signal sound = loaded.render(loaded.pluckAt(0.4), 0.5, 16_000).select(2);
    Signal period = sound.slice(1000, 73);
    // Fifty periods on, the wave comes round again within a tenth of a percent.
    double fifty = 50 * 16_000 / STRING.frequencyHz(1);
    assertThat(
            Lag.of(period, sound, 1000 + (int) fifty - 30, 1000 + (int) fifty + 30).frames() - 1000)
        .isCloseTo(fifty, withinPercentage(0.1));
  }

  @Test
  void descentThatDivergesGoesOnAtALowerRate() {
    Path paper = folder.resolve("diverged.model");
    Cli.ok(
        "fit",
        study,
        "-o",
        paper,
        "--recipe",
        "paper",
        "--hold-out",
        "1,2,4",
        "--epochs",
        100,
        "--learning-rate",
        0.01);
    StringModel loaded = StringModel.load(paper);
    assertThat(Double.parseDouble(loaded.provenance().settings().get("final_learning_rate")))
        .isLessThan(1e-4);
    assertThat(loaded.learningCurveDb()).isSorted();
    assertThat(loaded.learningCurveDb()[100]).isGreaterThan(loaded.learningCurveDb()[0] + 1);
  }

  @Test
  void aPaperModelThatRunsAwayIsRefused() {
    StringModel fitted = StringModel.load(model);
    double[] gains = new double[19];
    Arrays.fill(gains, 1.001);
    double[][] shapes = new double[3][20];
    Provenance provenance = new Provenance("paper", Map.of(), 1, "0", List.of());
    Path runaway = folder.resolve("runaway.model");
    new StringModel(
            provenance,
            fitted.description(),
            new PaperString(
                fitted.description(),
                new ScatteringNetwork(gains, gains, new double[20]),
                8360,
                shapes),
            new double[1])
        .save(runaway);
    Path out = folder.resolve("runaway.wav");
    assertThat(Cli.refused("render", runaway, "-o", out, "--pluck", 0.3))
        .contains("runs away after 0.");
    assertThat(out).doesNotExist();
    Cli.ok("render", runaway, "-o", out, "--pluck", 0.3, "--seconds", 0.2);
  }

  @Test
  void onePickupIsEnough() throws IOException {
    AnalyticString one =
        new AnalyticString(22_050, 110, 2e-5, new double[] {0.12}, new double[] {1});
    Path own = Files.createDirectory(folder.resolve("one"));
    Cli.ok("import", "string", own.resolve("study"), Plucks.write(own, one, 0.27));
    Cli.ok("fit", own.resolve("study"), "-o", own.resolve("model"));
    Signal replay = StringModel.load(own.resolve("model")).replay(0, 8000);
    assertThat(
            Plucks.alignedSnrDb(
                Signal.of(22_050, one.pluck(0.27)), replay, AnalyticString.RELEASE_SECONDS))
        .isGreaterThan(40);
  }

  @ParameterizedTest
  @CsvSource({
    "--pluck 1.5,between 0 and 1",
    "--pluck NaN,between 0 and 1",
    "--seconds 1,--pluck",
    "--pluck 0.2 --seconds 1e9,length",
    "--pluck 0.2 --rate 0,rate",
    "--shape star,unknown"
  })
  void aWrongRenderIsRefusedWithItsCause(String options, String cause) {
    Object[] call =
        Stream.concat(
                Stream.of("render", model, "-o", folder.resolve("never.wav")),
                Arrays.stream(options.split(" ")))
            .toArray();
    assertThat(Cli.refused(call)).contains(cause);
    assertThat(folder.resolve("never.wav")).doesNotExist();
  }

  private static Signal render(Object... options) {
    Path file = folder.resolve("render.wav");
    Cli.ok(Stream.concat(Stream.of("render", model, "-o", file), Arrays.stream(options)).toArray());
    return AudioFiles.read(file);
  }
}
