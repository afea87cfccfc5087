package org.monochord.cli.rigs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monochord.cli.Child;
import org.monochord.cli.Cli;
import org.monochord.core.Progress;
import org.monochord.core.study.Study;
import org.monochord.models.strings.StringModel;
import org.monochord.training.strings.StringEvaluation;
import org.monochord.training.strings.StringFit;
import org.monochord.training.strings.refined.RefinedStringRecipe;

class RigCommandsTest {
  private static final String STRING =
      "simulation.speed = 1000\n"
          + "input.rate_hz = 12000\n"
          + "string.note = 'A3'\n"
          + "take.seconds = 2\n"
          + "pickups.positions = [0.13, 0.37, 0.61, 0.83]\n"
          + "plan = {takes = 3, pluck_positions = [0.22, 0.41, 0.31]}\n";
  @TempDir Path folder;

  @Test
  void aStringInPassesFitsAsWellAsAtOnce() throws IOException {
    double atOnce = heldOutSnrDb("once", STRING);
    assertThat(atOnce).isGreaterThan(35);
    assertThat(heldOutSnrDb("passes", STRING + "[passes]")).isGreaterThan(atOnce - 3);
  }

  @Test
  void takesAreRedoneAndExcluded() throws IOException {
    Path study = folder.resolve("study");
    Path rig = rig(STRING);
    assertThat(Cli.ok("record", "string", study, "--rig", rig, "--takes", 2).out())
        .contains("Recorded 2 takes");
    assertThat(
            Cli.ok("record", "string", study, "--rig", rig, "--redo", "pluck-1", "--json")
                .json()
                .at("/recorded/0/id")
                .asText())
        .isEqualTo("pluck-1-2");
    Cli.ok("exclude", study, "pluck-2");
    assertThat(Cli.ok("info", study).out()).contains("1 take", "Excluded: pluck-1, pluck-2.");
    assertThat(Cli.ok("analyze", study, "--json").json().get("takes"))
        .extracting(take -> take.get("id").asText())
        .containsExactly("pluck-1-2");
    assertThat(Cli.ok("exclude", study, "pluck-2", "--undo").out())
        .contains("2 takes, and 1 excluded");
    assertThat(Cli.refused("record", "string", study, "--rig", rig, "--redo", "pluck-7"))
        .contains("no take pluck-7");
  }

  @Test
  void analysisNamesAPickupThatHasLeftItsCalibration() throws IOException {
    Path recorded = folder.resolve("recorded");
    Cli.ok(
        "record",
        "string",
        recorded,
        "--rig",
        rig(STRING + "pickups.gains = [1, -1, 0.7, 1]"),
        "--takes",
        1);
    Cli.ok(
        "import",
        "string",
        folder.resolve("study"),
        recorded.resolve("takes/pluck-1.wav"),
        "--rig",
        rig(STRING + "pickups.gains = [2, 2, 2, 2]"));
    assertThat(
            Cli.ok("analyze", folder.resolve("study"))
                .out()
                .lines()
                .filter(line -> line.contains("calibration")))
        .satisfiesExactly(
            line -> assertThat(line).contains("Pickup 2 is reversed"),
            line -> assertThat(line).containsPattern("Pickup 3 is -(2\\.[89]|3\\.[0-4]) dB"));
  }

  @Test
  void checkAndDevicesAnswerInJson() throws IOException {
    JsonNode report = Cli.ok("check", rig(STRING), "--strike", "--seconds", 2, "--json").json();
    assertThat(report.at("/channels/3/noise_floor_db").asDouble()).isCloseTo(-86, within(1.0));
    assertThat(report.at("/channels/3/peak_db").asDouble()).isGreaterThan(-30);
    assertThat(
            Cli.run(
                "check", rig(STRING + "pickups.gains = [1, 1, 1, 50]"), "--strike", "--seconds", 2))
        .satisfies(
            run -> assertThat(run.exitCode()).isOne(),
            run -> assertThat(run.out()).contains("Channel 4 is clipped"));
    assertThat(Cli.ok("devices", "--json").json().fieldNames())
        .toIterable()
        .contains("audio_inputs", "midi_ports", "serial_ports");
  }

  @Test
  void listingTheDevicesEndsCleanly() throws Exception {
    try (Child run = new Child(folder, Map.of(), "devices")) {
      assertThat(run.exitsWith(0)).contains("Serial ports").doesNotContain("Exception");
    }
  }

  @Test
  void theWiringCheckGivesEachPickupsInputAndCrosstalk() throws IOException {
    JsonNode taps = Cli.ok("check", rig(STRING), "--wiring", "--json").json().get("taps");
    assertThat(taps).extracting(tap -> tap.get("answered").asInt()).containsExactly(1, 2, 3, 4);
    assertThat(taps.at("/0/crosstalk_db").asDouble()).isCloseTo(-50.5, within(2.0));
  }

  @Test
  void wrongCallsAreRefusedAndLeaveNothing() throws IOException {
    Path study = folder.resolve("study");
    assertThat(Cli.refused("record", "piano", study, "--rig", rig(STRING)))
        .contains("Use `record string`");
    assertThat(Cli.refused("record", "string", study, "--rig", rig(STRING), "--takes", 0))
        .contains("1 to 64");
    assertThat(Cli.refused("record", "string", study, "--rig", rig(STRING), "--input", 1))
        .contains("simulated");
    assertThat(Cli.refused("record", "string", study, "--rig", rig(STRING + "take.secs = 2")))
        .contains("line 7", "secs");
    assertThat(study).doesNotExist();
  }

  private double heldOutSnrDb(String name, String rigFile) throws IOException {
    Path study = folder.resolve(name);
    Cli.ok("record", "string", study, "--rig", rig(rigFile));
    StringModel model =
        StringFit.fit(Study.open(study), new RefinedStringRecipe(), "auto", 1, Progress.NONE);
    return new StringEvaluation(model, Study.open(study), Progress.NONE)
        .compare(2)
        .scores()
        .spans()
        .get(0)
        .snrDb();
  }

  private Path rig(String text) throws IOException {
    return Files.writeString(folder.resolve("rig.toml"), text);
  }
}
