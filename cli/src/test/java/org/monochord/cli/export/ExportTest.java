package org.monochord.cli.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monochord.analysis.scores.Scores;
import org.monochord.cli.Cli;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.signal.Fourier;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.models.piano.KeyVoice;
import org.monochord.models.piano.Keystroke;
import org.monochord.models.piano.PianoModel;
import org.monochord.testkit.SimulatedKey;

class ExportTest {
  private static final int RATE = 12_000;
  private static final List<Integer> VELOCITIES = List.of(20, 31, 90, 127);

  @TempDir static Path folder;
  private static Path model;
  private static Path study;

  @BeforeAll
  static void importAndFit() {
    for (int note : List.of(61, 69)) {
      for (int velocity : VELOCITIES) {
        AudioFiles.write(
            folder.resolve("notes/" + note + "_v" + velocity + ".wav"),
            Signal.of(RATE, SimulatedKey.of(note).play(velocity, RATE, 0.2, 1.6)));
      }
    }
    study = folder.resolve("study");
    model = folder.resolve("model");
    Cli.ok("import", "piano", study, folder.resolve("notes"));
    Cli.ok("fit", study, "-o", model, "--hold-out", "31");
  }

  private static List<String> layers(Path of) {
    return Study.open(of).notes().stream()
        .map(take -> take.note() + "/" + take.velocity())
        .sorted()
        .toList();
  }

  private static List<Map<String, String>> regions(Path sfz) throws IOException {
    return Pattern.compile("<region>")
        .splitAsStream(Files.readString(sfz))
        .skip(1)
        .map(
            region ->
                Pattern.compile("(\\w+)=(\\S+)")
                    .matcher(region)
                    .results()
                    .collect(Collectors.toMap(found -> found.group(1), found -> found.group(2))))
        .toList();
  }

  private static double number(Map<String, String> region, String opcode) {
    return Double.parseDouble(Objects.requireNonNull(region.get(opcode)));
  }

  private static List<String[]> rows(Path table) throws IOException {
    return Files.readAllLines(table).stream().skip(1).map(line -> line.split(",", -1)).toList();
  }

  @Test
  void theSfzImportsBackWithTheStudysKeysAndVelocities(@TempDir Path out) {
    Cli.ok("export", "sfz", model, "-o", out, "--seconds", "1");
    assertThat(Cli.ok("import", "piano", out.resolve("again"), out.resolve("instrument.sfz")).err())
        .doesNotContain("Warning");
    assertThat(layers(out.resolve("again"))).hasSize(8).isEqualTo(layers(study));

    Signal sample = AudioFiles.read(out.resolve("samples/Cs4_v90.wav"));
    Signal render = PianoModel.read(model).render(Keystroke.of(61, 90), 1);
    assertThat(Scores.snrDb(render.slice(0, 10_000), sample.slice(0, 10_000))).isGreaterThan(80);
    assertThat(sample.channel(0)[sample.frames() - 1]).isZero();
  }

  @Test
  void everyKeyAndVelocityPlaysOneRegionNearTheModelsLevel(@TempDir Path out) throws IOException {
    Cli.ok("export", "sfz", model, "-o", out, "--seconds", "1");
    List<Map<String, String>> regions = regions(out.resolve("instrument.sfz"));
    for (int cell = 0; cell < 88 * 127; cell++) {
      int note = 21 + cell / 127;
      int velocity = 1 + cell % 127;
      assertThat(
              regions.stream()
                  .filter(
                      region ->
                          number(region, "lokey") <= note
                              && note <= number(region, "hikey")
                              && number(region, "lovel") <= velocity
                              && velocity <= number(region, "hivel"))
                  .count())
          .isOne();
    }
    PianoModel piano = PianoModel.read(model);
    for (Map<String, String> region : regions) {
      for (String end : List.of("lovel", "hivel")) {
        double sampledDb =
            number(region, "volume")
                + 20
                    * Math.log10(
                        number(region, "amp_velcurve_" + region.get(end))
                            * AudioFiles.read(
                                    out.resolve(Objects.requireNonNull(region.get("sample"))))
                                .rms());
        Signal render =
            piano.render(
                Keystroke.of((int) number(region, "pitch_keycenter"), number(region, end)), 1);
        assertThat(sampledDb).isCloseTo(20 * Math.log10(render.rms()), within(1.0));
      }
    }
  }

  @Test
  void chosenKeysAndVelocitiesImportBackToo(@TempDir Path out) {
    Cli.ok(
        "export",
        "sfz",
        model,
        "-o",
        out,
        "--seconds",
        "0.3",
        "--keys",
        "C4,G4",
        "--velocities",
        "2,1,100",
        "--rate",
        "16000");
    Cli.ok("import", "piano", out.resolve("again"), out.resolve("instrument.sfz"));
    assertThat(layers(out.resolve("again")))
        .containsExactlyInAnyOrder("60/1", "60/2", "60/100", "67/1", "67/2", "67/100");
  }

  @Test
  void theTablesHoldTheSimulatedKeysFigures(@TempDir Path out) throws IOException {
    Cli.ok("export", "csv", model, study, "-o", out);
    SimulatedKey truth = SimulatedKey.of(69);
    assertThat(Double.parseDouble(rows(out.resolve("keys.csv")).get(1)[2]))
        .isCloseTo(truth.fundamentalHz(), within(0.5));
    assertThat(rows(out.resolve("measured-takes.csv"))).hasSize(8);
    assertThat(rows(out.resolve("measured-partials.csv")))
        .filteredOn(row -> row[0].equals("A4-v90") && row[3].equals("3"))
        .singleElement()
        .satisfies(
            row ->
                assertThat(Double.parseDouble(row[4])).isCloseTo(truth.partialHz(3), within(1.0)));

    PianoModel piano = PianoModel.read(model);
    KeyVoice voice = piano.voice(piano.keys().get(1));
    assertThat(
            rows(out.resolve("keys/A4-parameters.csv")).stream()
                .filter(row -> row[0].equals("modes"))
                .mapToDouble(row -> Double.parseDouble(row[3]))
                .toArray())
        .isEqualTo(Objects.requireNonNull(voice.arrays().get("modes")).values());
    double startAmplitude =
        rows(out.resolve("keys/A4-modes.csv")).stream()
            .filter(row -> row[0].equals("127"))
            .mapToDouble(row -> Double.parseDouble(row[4]))
            .max()
            .orElseThrow();
    assertThat(startAmplitude).isBetween(0.03, 0.3);
  }

  @Test
  void theListeningTestPlaysHeldOutTakesWithMatchingStimuli(@TempDir Path out) throws IOException {
    assertThat(Cli.ok("export", "mushra", model, study, "-o", out, "--rate", RATE).err())
        .contains("held out only 2 of 8")
        .doesNotContain("flatters");
    String yaml = Files.readString(out.resolve("configs/monochord.yaml"));
    assertThat(
            Pattern.compile("\"(configs/.*)\"")
                .matcher(yaml)
                .results()
                .map(found -> AudioFiles.info(out.resolve(found.group(1)))))
        .hasSize(7)
        .allMatch(audio -> audio.rate() == RATE && audio.channels() == 2 && audio.seconds() <= 4);

    String take = PianoModel.read(model).keys().get(1).heldOut().get(0);
    Function<String, Signal> stimulus =
        name ->
            AudioFiles.read(
                out.resolve(
                    "configs/resources/audio/monochord/note-" + take + "-" + name + ".wav"));
    Signal reference = stimulus.apply("reference");
    assertThat(stimulus.apply("model").frames()).isEqualTo(reference.frames());
    Signal anchor = stimulus.apply("anchor");
    assertThat(gainDb(reference, anchor, 100, 1000)).isCloseTo(0, within(0.1));
    assertThat(gainDb(reference, anchor, 1150, 6000)).isLessThan(-50);
  }

  private static double gainDb(Signal before, Signal after, int lowHz, int highHz) {
    ToDoubleFunction<Signal> power =
        sound ->
            Arrays.stream(
                    new Fourier(RATE).power(sound.channel(0), 0, Fourier.hann(RATE)), lowHz, highHz)
                .sum();
    return 10 * Math.log10(power.applyAsDouble(after) / power.applyAsDouble(before));
  }

  @Test
  void aFittedTakeIsLinedUpWithTheModelAndPlayedWithAWarning(@TempDir Path out) {
    assertThat(
            Cli.ok(
                    "export", "mushra", model, study, "-o", out, "--takes", "A4-v127", "--rate",
                    RATE)
                .err())
        .contains("flatters");
    Path audio = out.resolve("configs/resources/audio/monochord");
    assertThat(
            Scores.snrDb(
                AudioFiles.read(audio.resolve("note-A4-v127-reference.wav")),
                AudioFiles.read(audio.resolve("note-A4-v127-model.wav"))))
        .isGreaterThan(20);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sfz MODEL --seconds NaN | 0.1 to 60",
        "sfz MODEL --rate 10 | 8000",
        "sfz MODEL --velocities 0,64 | 1 to 127",
        "sfz MODEL --keys H9 | not a note",
        "sfz STUDY | folder",
        "csv MODEL MODEL | Two models",
        "mushra MODEL STUDY --seconds 13 | 0.5 to 12",
        "mushra MODEL STUDY --name ../up | cannot name a test",
        "mushra MODEL STUDY --takes C1-v1 | no take",
        "mushra MODEL STUDY --trials 0 | 1 or more",
        "mushra MODEL STUDY --pickup 2 | for a string"
      })
  void aWrongCallIsRefusedAndWritesNothing(String call, String cause, @TempDir Path out) {
    Map<String, Object> paths = Map.of("MODEL", model, "STUDY", study, "OUT", out);
    assertThat(
            Cli.refused(
                Pattern.compile(" ")
                    .splitAsStream("export " + call + " -o OUT")
                    .map(word -> paths.getOrDefault(word, word))
                    .toArray()))
        .contains(cause);
    assertThat(out).isEmptyDirectory();
  }

  @Test
  void theModelFallsWithItsOwnPianoAndNotWithAScaledSample(@TempDir Path out) {
    for (int note : List.of(61, 65, 69)) {
      for (int velocity : VELOCITIES) {
        AudioFiles.write(
            out.resolve("scaled/" + note + "_v" + velocity + ".wav"),
            Signal.of(RATE, SimulatedKey.of(note).play(100, RATE, 0.2, 1.6))
                .times(Math.pow(10, (velocity - 100) / 100.0)));
      }
    }
    Cli.ok("import", "piano", out.resolve("sampled"), out.resolve("scaled"));
    JsonNode notes =
        Cli.ok(
                "lda",
                "acoustic=" + study,
                "sampled=" + out.resolve("sampled"),
                "--model",
                model,
                "--control",
                study,
                "-o",
                out,
                "--json")
            .json()
            .get("notes");
    assertThat(notes.get("accuracy").asDouble()).isGreaterThan(0.9);
    ToDoubleFunction<String> place =
        kind ->
            StreamSupport.stream(notes.get("points").spliterator(), false)
                .filter(point -> point.get("kind").asText().startsWith(kind))
                .mapToDouble(point -> point.at("/coordinates/0").asDouble())
                .average()
                .orElseThrow();
    assertThat(place.applyAsDouble("control")).isEqualTo(place.applyAsDouble("acoustic"));
    assertThat(place.applyAsDouble("model"))
        .isGreaterThan((place.applyAsDouble("acoustic") + place.applyAsDouble("sampled")) / 2);
    assertThat(out.resolve("plots/notes.png")).isNotEmptyFile();

    assertThat(Cli.refused("lda", "acoustic=" + study, "-o", out)).contains("1 kind");
    assertThat(Cli.refused("lda", "a=" + study, "b=" + study, "-o", out)).contains("same takes");
    assertThat(Cli.refused("lda", study, "-o", out)).contains("KIND=STUDY");
  }
}
