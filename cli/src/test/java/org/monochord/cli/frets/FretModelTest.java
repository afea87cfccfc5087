package org.monochord.cli.frets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monochord.cli.Cli;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.frets.BandLevels;
import org.monochord.core.io.Json;
import org.monochord.core.signal.Signal;
import org.monochord.core.signal.Spectrum;
import org.monochord.testkit.MidiScore;
import org.monochord.training.frets.NoteErrors;

/** One fit of two strings in closed form, and all that can be done with it. */
class FretModelTest {
  @TempDir static Path folder;
  private static Path study;
  private static Path model;
  private static Cli fit;

  @BeforeAll
  static void fitTwoStrings() throws IOException {
    List<String> rows = new ArrayList<>(List.of("file,note,velocity,string"));
    for (int fret : new int[] {0, 3, 5, 8}) {
      rows.add(Guitar.A.row(folder, fret, 80, 0) + ",A2");
    }
    Stream.of(
            Guitar.D.row(folder, 2, 40, 0),
            Guitar.D.row(folder, 2, 100, 0),
            Guitar.D.row(folder, 2, 100, 1))
        .forEach(row -> rows.add(row + ",D3"));
    // This is no F#3, and its fret has no other take.
    rows.add(Guitar.D.row(folder, 5, 80, 0).replace(",55,", ",54,") + ",D3");
    study = folder.resolve("study");
    model = folder.resolve("model");
    Cli.ok("import", "frets", study, Files.write(folder.resolve("list.csv"), rows));
    fit = Cli.ok("fit", study, "-o", model);
  }

  private static Signal render(Path from, Object... options) {
    Path file = folder.resolve("out.wav");
    Cli.ok(
        Stream.concat(Stream.of("render", from, "-o", file, "--seconds", 1.3), Stream.of(options))
            .toArray());
    return AudioFiles.read(file);
  }

  private static NoteErrors errors(Guitar string, int fret, int velocity, Signal played) {
    Signal truth = string.pluck(fret, velocity).slice(Guitar.RATE_HZ / 20, played.frames());
    return NoteErrors.of(
        truth, played, string.partialHz(fret, 1), string.stiffness() * Math.pow(2, fret / 6.0));
  }

  private static double peakHz(Signal sound, double nearHz) {
    return Spectrum.of(sound, 0, sound.frames()).peakNear(nearHz, 20, 50).frequencyHz();
  }

  @Test
  void aBadTakeIsNamedAndTheFinishedFretsAreNotFittedAgain() {
    assertThat(fit.err()).contains("string D3, fret 4", "sounds G3");
    assertThat(Cli.refused("fit", study, "-o", model, "--hold-out", "9")).contains("no \"9\"");
    byte[] before = assertDoesNotThrow(() -> Files.readAllBytes(model));
    assertThat(Cli.ok("fit", study, "-o", model).out()).contains("had finished 4 frets");
    assertThat(model).hasBinaryContent(before);
  }

  @Test
  void aFretThatWasNeverRecordedHasThePartialsOfTheTrueString() {
    Signal played = render(model, "--note", 45 + 6, "--velocity", 80, "--string", "a2");
    assertThat(peakHz(played, Guitar.A.partialHz(6, 9)))
        .isCloseTo(Guitar.A.partialHz(6, 9), within(0.5));
    NoteErrors errors = errors(Guitar.A, 6, 80, played);
    assertThat(errors.levelDb()).isLessThan(3.2);
    assertThat(errors.decayDb()).isLessThan(1.5);
  }

  @Test
  void aStrengthBetweenTwoLiesBetweenThemAndRepeatsGoRoundThePlucks() {
    double soft = render(model, "--note", "E3", "--string", 1, "--velocity", 40).rms();
    double first = render(model, "--note", "E3", "--string", 1, "--velocity", 100).rms();
    double second =
        render(model, "--note", "E3", "--string", 1, "--velocity", 100, "--repeat", 2).rms();
    assertThat(first / soft).isCloseTo(2.5, withinPercentage(2));
    assertThat(second / first).isCloseTo(1.1, withinPercentage(2));
    assertThat(render(model, "--note", "E3", "--string", 1, "--velocity", 70).rms())
        .isCloseTo(Math.sqrt(soft * Math.sqrt(first * second)), withinPercentage(3));
  }

  @Test
  void theHeldOutFretBeatsTheSampler() throws IOException {
    Path report = folder.resolve("report");
    Cli.ok("compare", model, study, "-o", report);
    JsonNode medians =
        Json.parse(Files.readString(report.resolve("scores.json")), "").get("medians");
    assertThat(medians.at("/0/snr_db").asDouble()).isGreaterThan(30);
    assertThat(medians.at("/1/task").asText()).isEqualTo("between_frets");
    assertThat(medians.at("/1/model/level_db").asDouble())
        .isLessThan(0.6 * medians.at("/1/sampler/level_db").asDouble());
    assertThat(Files.readString(report.resolve("index.html"))).contains("string1-fret03.html");
    assertThat(report.resolve("audio/s45f3v80r0-model.wav")).isNotEmptyFile();
  }

  @Test
  void aChordSoundsOnBothStringsAndTheExportGoesRoundThePlucks() throws IOException {
    Path piece =
        new MidiScore()
            .note(0, 1300, 52, 80)
            .note(0, 1300, 47, 80)
            .write(folder.resolve("chord.mid"));
    Signal chord = render(model, "--midi", piece).slice(Guitar.RATE_HZ / 2, Guitar.RATE_HZ / 2);
    // Partial 11 of the D string's E3, which on the stiffer A string would lie 16 Hz higher.
    assertThat(peakHz(chord, Guitar.D.partialHz(2, 11)))
        .isCloseTo(Guitar.D.partialHz(2, 11), within(1.0));
    assertThat(peakHz(chord, Guitar.A.partialHz(2, 1)))
        .isCloseTo(Guitar.A.partialHz(2, 1), within(0.2));

    Path sfz = folder.resolve("sfz");
    Cli.ok(
        "export", "sfz", model, "-o", sfz, "--keys", "E3", "--velocities", 100, "--seconds", 0.2);
    assertThat(Files.readString(sfz.resolve("instrument.sfz")))
        .containsPattern("E3_v100_rr2.wav .* seq_length=2 seq_position=2");
    Cli.ok("export", "csv", model, "-o", folder.resolve("tables"));
    assertThat(Files.readAllLines(folder.resolve("tables/frets.csv"))).hasSize(5);
  }

  @Test
  void aVariedInstrumentChangesAtFittedAndDerivedFretsAlike() {
    Path varied = folder.resolve("varied");
    Cli.ok("vary", model, "-o", varied, "--tension", 1.21, "--damping", 2);
    for (int fret : new int[] {5, 6}) {
      Signal played = render(varied, "--note", 45 + fret, "--velocity", 80, "--string", "A2");
      double firstHz = 1.1 * Guitar.A.partialHz(fret, 1);
      assertThat(peakHz(played, firstHz)).isCloseTo(firstHz, within(0.1));
      BandLevels first = BandLevels.of(firstHz, 0, 1, 1000);
      assertThat(first.atDb(played, 0)[0] - first.atDb(played, 1)[0])
          .isCloseTo(2 * 8.686 * Guitar.decayPerSecond(firstHz), within(2.0));
    }
  }

  @Test
  void aNoteThatNoStringReachesIsRefused() {
    Path out = folder.resolve("no.wav");
    assertThat(Cli.refused("render", model, "-o", out, "--note", "C2", "--velocity", 80))
        .contains("from G2 to D5");
    assertThat(
            Cli.refused(
                "render", model, "-o", out, "--note", "C3", "--velocity", 80, "--string", "D3"))
        .contains("cannot play C3");
    assertThat(Cli.refused("render", model, "-o", out, "--pluck", 0.2))
        .contains("--pluck does not apply");
  }
}
