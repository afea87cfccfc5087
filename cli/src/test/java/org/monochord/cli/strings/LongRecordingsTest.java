package org.monochord.cli.strings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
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
import org.monochord.testkit.ModalString;
import org.monochord.testkit.SharedData;
import org.monochord.training.strings.StringEvaluation;
import org.monochord.training.strings.StringFit;
import org.monochord.training.strings.refined.RefinedStringRecipe;
import org.monochord.workflow.PluckRecordings;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;

/** What a DAW or a DAQ card brings: many plucks in a file, beside channels that are no pickups. */
class LongRecordingsTest {
  @TempDir Path folder;

  @Test
  void fourPlucksInTenChannelsOrInVoltsScoreAsTheCleanFilesDo() throws IOException {
    List<Path> clean =
        Plucks.write(folder, new ModalString(ModalString.Kind.CLEAN, 12_000, 220, 4e-5, 1));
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
    "four-plucks.flac, 4, was cut into 4",
    "staccato.flac, 1, damped after 0.1",
    "damped-200ms.flac, 1, damped after 0.2"
  })
  void aRealRecordingIsImported(String name, int takes, String said) {
    assertIsImported(SharedData.failingCase("plucks/" + name), takes, 1, said);
  }

  @Test
  void fivePlucksInAFileAreFiveTakes() {
    Signal five =
        joined(
            IntStream.range(0, 5).mapToObj(k -> pluck(8000, 0.15 + 0.05 * k).select(0)).toList());
    assertIsImported(file("five", five), 5, 1, "was cut into 5");
  }

  @ParameterizedTest
  @CsvSource({"7, 0, Channel 8 is empty", "0, 1, Channel 1 is a mix"})
  void aSpareChannelIsNamed(int place, double shareOfMix, String said) {
    Signal seven = pluck(8000, 0.2);
    List<double[]> channels =
        new ArrayList<>(IntStream.range(0, 7).mapToObj(seven::channel).toList());
    channels.add(place, seven.mixed().times(shareOfMix).channel(0));
    assertIsImported(file("eight", Signal.of(8000, channels.toArray(double[][]::new))), 1, 7, said);
  }

  @Test
  void aScopesTableIsImported() throws IOException {
    double[] volts = pluck(8000, 0.2).channel(0);
    Stream<String> rows =
        IntStream.range(0, volts.length)
            .mapToObj(t -> Text.format("%e,%.5f", t / 8000.0, volts[t]));
    Stream<String> head = Stream.of("Model,Scope", "Sample Interval,1.25e-04", "", "TIME,CH1");
    assertIsImported(
        Files.write(folder.resolve("scope.csv"), Stream.concat(head, rows).toList()), 1, 1, "");
  }

  @Test
  void aWorkspaceIsImported() throws IOException {
    Signal seven = pluck(8000, 0.2);
    Matrix volts = Mat5.newMatrix(seven.frames(), 7);
    for (int i = 0; i < 7 * seven.frames(); i++) {
      volts.setDouble(i, 1.65 + seven.channel(i / seven.frames())[i % seven.frames()]);
    }
    Path file = folder.resolve("volts.mat");
    Mat5.writeToFile(
        Mat5.newMatFile().addArray("volts", volts).addArray("fs", Mat5.newScalar(8000)),
        file.toFile());
    assertIsImported(file, 1, 7, "");
  }

  @Test
  void anArrayTakesItsRateFromItsName() throws IOException {
    Signal seven = pluck(8000, 0.2);
    String header =
        Text.format(
            "%-117s\n",
            "{'descr': '<f8', 'fortran_order': False, 'shape': (7, " + seven.frames() + "), }");
    ByteBuffer bytes =
        ByteBuffer.allocate(128 + 56 * seven.frames()).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put(("\u0093NUMPY\1\0v\0" + header).getBytes(StandardCharsets.ISO_8859_1));
    IntStream.range(0, 7).forEach(c -> Arrays.stream(seven.channel(c)).forEach(bytes::putDouble));
    assertIsImported(Files.write(folder.resolve("volts-8000Hz.npy"), bytes.array()), 1, 7, "name");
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

  private void assertIsImported(Path file, int takes, int pickups, String said) {
    Cli run = Cli.ok("import", "string", study(), file);
    assertThat(run.out() + run.err()).contains(said);
    assertThat(Study.open(study()).takes())
        .hasSize(takes)
        .allMatch(take -> take.channels() == pickups);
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
