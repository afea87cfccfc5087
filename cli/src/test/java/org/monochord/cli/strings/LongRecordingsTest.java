package org.monochord.cli.strings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.monochord.analysis.cutting.PluckImport;
import org.monochord.cli.Cli;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.strings.StringModel;
import org.monochord.testkit.AnalyticString;
import org.monochord.testkit.SharedData;
import org.monochord.training.strings.StringEvaluation;
import org.monochord.training.strings.StringFit;
import org.monochord.training.strings.refined.RefinedStringRecipe;
import org.monochord.workflow.PluckRecordings;

/** What a DAW or a DAQ card brings: many plucks in a file, beside channels that are no pickups. */
class LongRecordingsTest {
  @TempDir Path folder;

  @Test
  void fourPlucksInTenChannelsOrInVoltsScoreAsTheCleanFilesDo() throws IOException {
    List<Path> clean;
    try (Stream<Path> files = Files.list(SharedData.path("strings-simulated/cello-a"))) {
      clean = files.filter(AudioFiles::hasAudioName).sorted().toList();
    }
    Signal joined = joined(clean.stream().map(AudioFiles::read).toList());
    Random random = new Random(1);
    List<double[]> channels = new ArrayList<>(List.of(joined.mixed().channel(0)));
    IntStream.range(0, 7).mapToObj(joined::channel).forEach(channels::add);
    channels.add(new double[joined.frames()]);
    channels.add(random.doubles(joined.frames(), -1e-4, 1e-4).toArray());
    Signal ten = Signal.of(joined.rateHz(), channels.toArray(double[][]::new));
    Path table =
        Files.write(
            folder.resolve("volts.csv"),
            Stream.concat(
                    Stream.of("Logger;2", "Time (s);Volts"),
                    IntStream.range(0, ten.frames())
                        .mapToObj(
                            t ->
                                Text.format("%.7f", (double) t / ten.rateHz())
                                    + channels.stream()
                                        .map(
                                            channel ->
                                                ";"
                                                    + Math.rint(1e6 * (1.65 + 2 * channel[t]))
                                                        / 1e6)
                                        .collect(Collectors.joining())))
                .toList());
    double wanted = heldOutDb("clean", clean.toArray());
    assertThat(heldOutDb("daw", file("ten", ten))).isCloseTo(wanted, within(1.0));
    assertThat(heldOutDb("daq", table, "--channels", "2-8")).isCloseTo(wanted, within(1.0));
  }

  @ParameterizedTest
  @CsvSource({
    "files/five-plucks.wav, 5, 1, was cut into 5",
    "plucks/four-plucks.flac, 4, 1, was cut into 4",
    "files/seven-plus-empty.wav, 1, 7, Channel 8 is empty",
    "files/mix-plus-seven.wav, 1, 7, Channel 1 is a mix",
    "files/scope.csv, 1, 1, Importing",
    "files/seven-volts.mat, 1, 7, Importing",
    "files/seven-volts-32000Hz.npy, 1, 7, 32000 Hz in its name",
    "plucks/staccato.flac, 1, 1, damped after 0.1",
    "plucks/damped-200ms.flac, 1, 1, damped after 0.2"
  })
  void aLabsFileIsImported(String name, int takes, int pickups, String said) {
    assertThat(Cli.ok("import", "string", study(), SharedData.failingCase(name)).err())
        .contains(said);
    assertThat(Study.open(study()).takes())
        .hasSize(takes)
        .allMatch(take -> take.channels() == pickups);
  }

  @Test
  void tracksAreCutAndAKnockBetweenThePlucksIsLeftOut() {
    Random random = new Random(2);
    Signal knock =
        pluck(8000, 0.2)
            .map(
                channel ->
                    IntStream.range(0, 8000)
                        .mapToDouble(
                            t ->
                                t < 2000
                                    ? 0
                                    : 0.05 * Math.exp((2000 - t) / 200.0) * random.nextGaussian())
                        .toArray());
    Signal joined =
        joined(List.of(pluck(8000, 0.2), knock, pluck(8000, 0.3).times(0.2), pluck(8000, 0.4)));
    assertThat(
            Cli.ok(
                    "import",
                    "string",
                    study(),
                    "--tracks",
                    file("a", joined.select(0)),
                    file("b", joined.select(2)))
                .err())
        .contains("cut into 3 takes", "is a knock");
    assertThat(Study.open(study()).takes())
        .extracting(Take::id)
        .containsExactly("a-1", "a-2", "a-3");
  }

  @Test
  void theRigFileChoosesChannels() throws IOException {
    Signal seven = pluck(8000, 0.2);
    Path rig =
        Files.writeString(
            folder.resolve("rig.toml"),
            "input.channels = [5, 2]\npickups.positions = [0.62, 0.25]");
    Cli.ok("import", "string", study(), file("seven", seven), "--rig", rig);
    Study study = Study.open(study());
    assertThat(
            study
                .read(study.takes().get(0))
                .minus(Signal.of(8000, seven.channel(4), seven.channel(1)))
                .peak())
        .isLessThan(1e-7);
  }

  @ParameterizedTest
  @ValueSource(doubles = {9765.625, 1_000_000})
  void anOddOrAScopesRateGivesTheTruePitch(double rateHz) throws IOException {
    double[] volts =
        new AnalyticString(
                (int) rateHz,
                220 * (int) rateHz / rateHz,
                6e-5,
                new double[] {0.13},
                new double[] {1})
            .pluck(0.2)[0];
    Cli.ok(
        "import",
        "string",
        study(),
        Files.write(
            folder.resolve("scope.txt"),
            Arrays.stream(volts).mapToObj(volt -> Float.toString((float) (1.65 + volt))).toList()),
        "--rate",
        rateHz);
    assertThat(Cli.ok("analyze", study(), "--json").json().get("f0_hz").asDouble())
        .isCloseTo(220, within(0.003));
  }

  @Test
  void ofTwoImportsAtOnceTheSecondObeysTheFirst() {
    try (PluckImport late =
        new PluckRecordings(List.of(file("late", pluck(16_000, 0.3))), null, null, false)
            .prepare(study(), Progress.NONE, warning -> {})) {
      Cli.ok("import", "string", study(), file("early", pluck(8000, 0.2)));
      assertThatThrownBy(() -> late.store(Progress.NONE))
          .hasMessageContaining("the study's rate is 8000 Hz");
    }
    assertThat(Study.open(study()).takes()).hasSize(1);
  }

  @Test
  void whatAKilledImportLeftIsSwept() throws IOException {
    Cli.ok("import", "string", study(), file("pluck-1", pluck(8000, 0.2)));
    Path second = file("pluck-2", pluck(8000, 0.3));
    Path left = study().resolve(".import-" + UUID.randomUUID());
    AudioFiles.writeExact(study().resolve("takes/pluck-2.wav"), AudioFiles.read(second));
    AudioFiles.write(left.resolve("1.wav"), pluck(8000, 0.4));
    Cli.ok("import", "string", study(), second);
    assertThat(left).doesNotExist();
    assertThat(study().resolve("takes").toFile().list())
        .containsExactlyInAnyOrder("pluck-1.wav", "pluck-2.wav");
  }

  @Test
  void aStudyThatCannotBeWrittenToIsStillMeasured() throws IOException {
    Cli.ok("import", "string", study(), file("pluck", pluck(8000, 0.2)));
    // Permissions would not stop a test that runs as root.
    Files.writeString(study().resolve("derived"), "");
    Cli run = Cli.ok("analyze", study());
    assertThat(run.out()).contains("F0 220.0");
    assertThat(run.err()).contains("read-only");
  }

  private double heldOutDb(String name, Object... arguments) {
    Path study = folder.resolve(name);
    Cli.ok(Stream.concat(Stream.of("import", "string", study), Stream.of(arguments)).toArray());
    assertThat(Study.open(study).takes()).hasSize(4).allMatch(take -> take.channels() == 7);
    StringModel model =
        StringFit.fit(Study.open(study), new RefinedStringRecipe(), "auto", 1, Progress.NONE);
    return new StringEvaluation(model, Study.open(study), Progress.NONE)
        .compare(3)
        .scores()
        .snrDb();
  }

  private static Signal pluck(int rateHz, double position) {
    return Signal.of(rateHz, AnalyticString.sevenPickups(rateHz, 220).pluck(position));
  }

  private static Signal joined(List<Signal> parts) {
    return Signal.of(
        parts.get(0).rateHz(),
        IntStream.range(0, parts.get(0).channelCount())
            .mapToObj(
                c ->
                    parts.stream()
                        .flatMapToDouble(part -> Arrays.stream(part.channel(c)))
                        .toArray())
            .toArray(double[][]::new));
  }

  private Path file(String name, Signal signal) {
    AudioFiles.write(folder.resolve(name + ".wav"), signal);
    return folder.resolve(name + ".wav");
  }

  private Path study() {
    return folder.resolve("study");
  }
}
