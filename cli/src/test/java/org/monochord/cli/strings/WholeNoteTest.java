package org.monochord.cli.strings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monochord.analysis.strings.StringAnalysis;
import org.monochord.analysis.strings.StringSummary;
import org.monochord.cli.Cli;
import org.monochord.core.Progress;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.rig.Pluck;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.models.strings.StringModel;
import org.monochord.testkit.ModalString;
import org.monochord.testkit.SharedData;
import org.monochord.training.strings.StringEvaluation;
import org.monochord.training.strings.TakeScores;

/** Real strings over their whole note, and takes as they come. */
class WholeNoteTest {
  @TempDir Path folder;

  @Test
  void aHardBassNoteSettlesAndRingsOn() {
    StringEvaluation fit = fit("auto", SharedData.path("strings-notes/swag-a2_fff_rr1.flac"));
    assertThat(fit.model().description().f0Hz()).isCloseTo(54.9, within(0.15));
    assertThat(fit.analysis().summary().partials().subList(0, 4))
        .allSatisfy(partial -> assertThat(partial.decayPerSecond()).isBetween(0.2, 2.0));
    TakeScores scores = fit.compareStart(0).scores();
    assertThat(scores.levelErrors())
        .hasSize(3)
        .allSatisfy(level -> assertThat(level.errorDb()).isBetween(-2.0, 2.0));
    // The ceiling includes the model, so only a span that the model did not see shows its own
    // modes.
    assertThat(scores.predictedSpan().linearCeilingDb())
        .isGreaterThan(Math.max(18, scores.predictedSpan().snrDb() + 3));
    assertThat(scores.cause()).contains("in the attack");
    Pluck usual = fit.model().pluckAt(0.2);
    Signal hardest =
        fit.model().render(Pluck.triangle(0.2, 4 * usual.amplitude(), usual.width()), 40, 8000);
    assertThat(hardest.slice(hardest.frames() - 8000, 8000).peak())
        .isLessThan(0.01 * hardest.peak());
  }

  @Test
  void distortionDoesNotHideTheStiffness() {
    assertThat(analyse(inCases("bassA-1.flac"), inCases("bassA-2.flac")).inharmonicity())
        .isCloseTo(1.4e-4, withinPercentage(15));
  }

  @Test
  void aSoftAndAHardPluckAreOneString() {
    StringSummary summary = analyse(inCases("bassE-soft.flac"), inCases("bassE-hard.flac"));
    assertThat(summary.takes()).hasSize(2);
    assertThat(summary.f0Hz()).isCloseTo(41.5, within(0.2));
  }

  @Test
  void repeatsLandAtOnePositionAndTheStringPlaysAnUnseenOne() {
    StringEvaluation fit =
        fit(
            "auto",
            IntStream.rangeClosed(1, 4)
                .mapToObj(k -> SharedData.path("strings-repeats/bass-A2/repeat-" + k + ".flac"))
                .toArray(Path[]::new));
    TakeScores unseen = fit.compareStart(3).scores();
    assertThat(fit.model().description().plucks())
        .hasSize(3)
        .allSatisfy(
            pluck -> assertThat(pluck.position()).isCloseTo(unseen.pluckPosition(), within(0.05)));
    assertThat(unseen.pluckFree().ringingSnrDb()).isGreaterThan(18);
    assertThat(unseen.replay().snrDb()).isBetween(10.0, 22.0);
  }

  @Test
  void anUnseenPluckOfTwoPlanesIsRenderedFromItsPositionAndHeight() {
    List<Path> files =
        Plucks.write(
            folder, new ModalString(ModalString.Kind.TWO_PLANES, 8000, 246.94, 2.5e-5, 2.3));
    StringModel model = fit("none", files.subList(0, 3).toArray(Path[]::new)).model();
    double mean = Arrays.stream(Plucks.STRENGTHS, 0, 3).average().orElseThrow();
    Cli.ok(
        "render",
        folder.resolve("model"),
        "-o",
        folder.resolve("out.wav"),
        "--pluck",
        Plucks.POSITIONS[3],
        "--amplitude",
        Plucks.STRENGTHS[3] / mean,
        "--seconds",
        2.1);
    assertThat(model.voice().poles()[0]).hasSize(2);
    assertThat(
            Plucks.alignedSnrDb(
                AudioFiles.read(files.get(3)),
                AudioFiles.read(folder.resolve("out.wav")),
                ModalString.RELEASE_SECONDS,
                2))
        .isGreaterThan(22);
  }

  @Test
  void aDoublePluckIsNamedAndLeftOut() {
    ModalString string = new ModalString(ModalString.Kind.CLEAN, 8000, 82.41, 1.2e-4, 1);
    List<Path> good = Plucks.write(folder, string);
    Signal first = Signal.of(8000, string.pluck(0.25, 0.6));
    Signal second = Signal.of(8000, string.pluck(0.17, 1)).slice(-1500, first.frames());
    StringEvaluation fit =
        fit(
            "pluck-4",
            good.get(0),
            good.get(1),
            file("twice", first.plus(second)),
            good.get(2),
            good.get(3));
    assertThat(fit.warnings())
        .anyMatch(warning -> warning.startsWith("twice") && warning.endsWith("left out."));
    assertThat(fit.compareStart(4).scores().snrDb()).isGreaterThan(40);
  }

  @Test
  void aDampedNoteIsFittedUpToThere() {
    StringEvaluation fit = fit("auto", inCases("damped-200ms.flac"));
    assertThat(fit.warnings()).anyMatch(warning -> warning.contains("damped"));
    assertThat(fit.compareStart(0).scores().wholeSpan().toSeconds()).isCloseTo(0.2, within(0.06));
  }

  @Test
  void aStaccatoNoteIsCalledDamped() {
    assertIsCalled(inCases("staccato.flac"), "damped after 0.1");
  }

  @Test
  void aKnockIsCalledOne() {
    Random random = new Random(1);
    double[] knock = new double[16_000];
    Arrays.setAll(
        knock,
        t -> (1e-4 + (t < 2000 ? 0 : 0.2 * Math.exp((2000 - t) / 200.0))) * random.nextGaussian());
    assertIsCalled(file("take", Signal.of(16_000, knock)), "knock");
  }

  @Test
  void aPitchUnderTheLimitNamesTheLimit() {
    double[][] low = new ModalString(ModalString.Kind.CLEAN, 8000, 24, 1e-4, 2).pluck(0.2, 1);
    assertIsCalled(file("take", Signal.of(8000, low[0])), "25 Hz");
  }

  @Test
  void aBiasIsNeitherScoredNorClipping() {
    assertThat(fit("auto", inCases("D-volts-bias.wav")).compareStart(0).scores().snrDb())
        .isGreaterThan(18);
    Cli.ok("import", "string", folder.resolve("burst"), inCases("daq-burst-A.wav"));
    Cli analysis = Cli.ok("analyze", folder.resolve("burst"));
    assertThat(analysis.out() + analysis.err()).doesNotContain("clipping");
  }

  private void assertIsCalled(Path file, String words) {
    assertThat(Cli.run("import", "string", folder.resolve("study"), file).err())
        .contains(words)
        .doesNotContain("only noise");
  }

  private Path file(String name, Signal signal) {
    AudioFiles.write(folder.resolve(name + ".wav"), signal);
    return folder.resolve(name + ".wav");
  }

  private static Path inCases(String name) {
    return SharedData.failingCase("plucks/" + name);
  }

  private Study study(Path... files) {
    Cli.ok(
        Stream.concat(Stream.of("import", "string", folder.resolve("study")), Stream.of(files))
            .toArray());
    return Study.open(folder.resolve("study"));
  }

  private StringSummary analyse(Path... files) {
    return StringAnalysis.of(study(files), Progress.NONE).summary();
  }

  private StringEvaluation fit(String holdOut, Path... files) {
    Study study = study(files);
    Cli.ok("fit", study.folder(), "-o", folder.resolve("model"), "--hold-out", holdOut);
    return new StringEvaluation(StringModel.load(folder.resolve("model")), study, Progress.NONE);
  }
}
