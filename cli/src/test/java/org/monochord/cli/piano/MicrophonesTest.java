package org.monochord.cli.piano;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monochord.cli.Cli;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.io.Json;
import org.monochord.core.io.TextFiles;
import org.monochord.core.signal.Signal;
import org.monochord.models.piano.Keystroke;
import org.monochord.models.piano.PianoModel;
import org.monochord.testkit.SimulatedKey;

/** Simulated takes of one key whose microphones or levels disagree. */
class MicrophonesTest {
  private static final int RATE_HZ = 8000;

  @TempDir Path folder;

  @Test
  void aDeadMicrophoneIsNamedAndTheGoodOneIsFitted() {
    write(80, hiss(), note(80));
    String named = "In A4-v80, channel 1 is dead, and channel 2 is good.";
    assertThat(importAll()).contains(named);
    assertThat(Cli.ok("analyze", folder.resolve("study")).err()).contains(named);
    assertThat(fit()).contains(named);
    compare();
    assertThat(
            Json.parse(TextFiles.read(folder.resolve("report/scores.json")), "scores")
                .at("/keys/0/takes/0/model/whole/snr_db")
                .asDouble())
        .isGreaterThan(20);
  }

  @Test
  void aTakeInWhichOneDiesIsLeftOutOfAStereoKey() {
    write(40, note(40), note(45));
    write(100, note(100), hiss());
    importAll();
    assertThat(fit()).contains("In A4-v100, channel 2 is dead", "A4-v100 was left out");
    assertThat(
            PianoModel.read(folder.resolve("model"))
                .render(Keystroke.of(69, 40), 0.1, RATE_HZ)
                .channelCount())
        .isEqualTo(2);
  }

  @Test
  void aMonoTakeAmongStereoOnesIsNamed() {
    write(40, note(40), note(45));
    write(100, note(100));
    String named = "A4-v100 is mono, among takes that are stereo.";
    assertThat(importAll()).contains(named);
    assertThat(fit()).contains(named);
  }

  @Test
  void theVerdictCallsATrimTheTakesError() {
    write(60, note(90));
    write(80, note(70));
    importAll();
    fit();
    assertThat(compare()).contains("is the take's own", "the fit trimmed its level");
    assertThat(TextFiles.read(folder.resolve("report/index.html")))
        .contains("the fit trimmed its level");
  }

  private String importAll() {
    return Cli.ok(
            "import", "piano", folder.resolve("study"), folder.resolve("notes"), "--channel", "all")
        .err();
  }

  private String fit() {
    return Cli.ok("fit", folder.resolve("study"), "-o", folder.resolve("model")).err();
  }

  private String compare() {
    return Cli.ok(
            "compare",
            folder.resolve("model"),
            folder.resolve("study"),
            "-o",
            folder.resolve("report"))
        .out();
  }

  private void write(int velocity, double[]... channels) {
    AudioFiles.write(
        folder.resolve("notes/A4_v" + velocity + ".wav"), Signal.of(RATE_HZ, channels));
  }

  private static double[] note(int velocity) {
    return SimulatedKey.of(69).play(velocity, RATE_HZ, 0.02, 1);
  }

  private static double[] hiss() {
    return new Random(1).doubles(note(1).length, -1e-4, 1e-4).toArray();
  }
}
