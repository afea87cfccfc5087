package org.monochord.cli.piano;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monochord.cli.Cli;
import org.monochord.core.Progress;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.piano.PianoModel;
import org.monochord.testkit.SharedData;
import org.monochord.testkit.SimulatedKey;
import org.monochord.training.piano.PedalTake;
import org.monochord.training.piano.evaluation.PianoEvaluation;
import org.monochord.training.piano.evaluation.PianoScores;

/** Takes with the sustain pedal down, from the rig or a table to the report. */
class PedalTakesTest {
  @TempDir Path folder;

  @Test
  void aRigRecordsPairsToWhichTheCouplingIsFitted() throws IOException {
    Path rig = folder.resolve("rig.toml");
    Files.writeString(
        rig,
        """
        format_version = 1
        name = "Pairs"
        instrument = "piano"
        [simulation]
        speed = 100
        [input]
        rate_hz = 16000
        [take]
        seconds = 2.8
        [plan]
        keys = "C5"
        velocities = [76]
        extra_keys = "C5"
        extra_velocities = [110]
        pedal_keys = "C5"
        """);
    Path study = folder.resolve("study");
    Cli.ok("record", "piano", study, "--rig", rig);
    assertThat(Study.open(study).takes())
        .extracting(take -> take.id() + " " + take.isPedalled())
        .containsExactly("C5-v76 false", "C5-v110 false", "C5-v110-pedal true");

    Path file = folder.resolve("model");
    Cli.ok("fit", study, "-o", file);
    PianoModel model = PianoModel.read(file);
    assertThat(model.keys().get(0).fitted()).containsExactly("C5-v76", "C5-v110");
    assertThat(model.sympathy().orElseThrow().takes()).containsExactly("C5-v110-pedal");

    PianoScores scores =
        PianoEvaluation.run(
            model, Study.open(study), PianoEvaluation.Settings.DEFAULT, Progress.NONE, note -> {});
    assertThat(scores.keys().get(0).takes()).hasSize(2);
    assertThat(scores.pedal().get(0).dryErrorDb()).isLessThan(-6);
    assertThat(scores.pedal().get(0).modelErrorDb()).isCloseTo(0, within(0.3));
  }

  @Test
  void aCouplingFromOneRealKeyGivesTheOthersRing() throws IOException {
    Path takes = SharedData.path("pedal");
    StringBuilder table = new StringBuilder("file,note,velocity,pedal\n");
    for (String key : List.of("C6", "C7")) {
      for (String pedal : List.of("up", "down")) {
        Signal take = AudioFiles.read(takes.resolve(key + "-v115-" + pedal + ".flac")).select(0);
        Path file = folder.resolve(key + pedal + ".wav");
        AudioFiles.write(file, take.slice(0, (int) (2.7 * take.rateHz())).resampled(9600));
        table.append(String.join(",", file.toString(), key, "115", pedal)).append('\n');
      }
    }
    Path study = folder.resolve("study");
    Cli.ok("import", "piano", study, Files.writeString(folder.resolve("notes.csv"), table));
    Cli.ok("fit", study, "-o", folder.resolve("model"));
    List<Take> pedalled = Study.open(study).takes().stream().filter(Take::isPedalled).toList();
    List<PedalTake> both =
        PedalTake.measure(
            PianoModel.read(folder.resolve("model")), Study.open(study), pedalled, warning -> {});
    double coupling = PedalTake.fit(both.subList(1, 2), List.of()).couplingPerSecond();
    assertThat(both.get(0).errorDb(0)).isLessThan(-10);
    assertThat(both.get(0).errorDb(coupling)).isCloseTo(0, within(5.0));
  }

  @ParameterizedTest
  @CsvSource({
    "127,true",
    "Down,true",
    "1,true",
    "TRUE,true",
    "127.0,true",
    "0,false",
    "'',false",
    "No,false"
  })
  void thePedalColumnIsReadAsPeopleWriteIt(String cell, boolean down) throws IOException {
    Cli.ok("import", "piano", folder.resolve("study"), table(cell));
    assertThat(Study.open(folder.resolve("study")).takes().get(0).isPedalled()).isEqualTo(down);
    assertThat(Files.readString(folder.resolve("study/study.json")).replace(" ", ""))
        .contains("\"format_version\":" + (down ? 3 : 1));
  }

  @Test
  void aHalfPedalIsRefusedAndSoIsAFitOfPedalledTakesAlone() throws IOException {
    Path study = folder.resolve("study");
    assertThat(Cli.run("import", "piano", study, table("40")).err())
        .contains("row 2", "pedal was down");
    Cli.ok("import", "piano", study, table("down"));
    assertThat(Cli.run("fit", study, "-o", folder.resolve("model")).err())
        .contains("has the pedal down");
  }

  private Path table(String pedal) throws IOException {
    AudioFiles.write(
        folder.resolve("a.wav"), Signal.of(8000, SimulatedKey.of(60).play(80, 8000, 0, 0.3)));
    return Files.writeString(
        folder.resolve("notes.csv"), "file,note,velocity,Pedal\na.wav,C4,80," + pedal + "\n");
  }
}
