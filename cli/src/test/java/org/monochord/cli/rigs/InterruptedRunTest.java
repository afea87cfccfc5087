package org.monochord.cli.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.monochord.cli.Child;
import org.monochord.cli.Cli;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.testkit.Eventually;
import org.monochord.testkit.ScriptedGrbl;
import org.monochord.testkit.SerialCable;

@DisabledOnOs(OS.WINDOWS)
class InterruptedRunTest {
  /** The signal's exit and the stopped command's own are in a race. */
  private static final Integer[] TERMINATED = {143, 1};

  private static final String QUICK =
      "simulation.speed = 1000\n"
          + "input.rate_hz = 8000\n"
          + "take.seconds = 0.5\n"
          + "pickups.positions = [0.2, 0.6]\n"
          + "plan.takes = 24\n";
  @TempDir Path folder;

  @Test
  void afterAKillTheStudyOpensAndTheRunGoesOn() throws Exception {
    Path rig = rig(QUICK);
    List<Take> kept = List.of();
    for (String moment : List.of("[0/24]", "stored", "stored")) {
      Child run = record(Map.of(), "string", rig);
      try (run) {
        run.awaitOutput(moment);
      }
      Cli.ok("info", study());
      Study study = Study.inspect(study());
      study.takes().forEach(study::read);
      assertThat(study.takes())
          .containsAll(kept)
          .hasSizeGreaterThanOrEqualTo(
              kept.size()
                  + (int) run.output().lines().filter(line -> line.contains("stored")).count());
      kept = study.takes();
    }
    Cli.ok("record", "string", study(), "--rig", rig);
    assertThat(Study.open(study()).takes())
        .containsAll(kept)
        .extracting(Take::id)
        .isEqualTo(IntStream.rangeClosed(1, 24).mapToObj(k -> "pluck-" + k).toList());
    assertThat(study().resolve("takes").toFile().list()).hasSize(24);
  }

  @Test
  void twoRunsCannotShareAStudy() throws Exception {
    Path rig = rig(QUICK.replace("1000", "0.1"));
    try (Child first = record(Map.of(), "string", rig)) {
      first.awaitOutput("[0/24]");
      assertThat(Cli.refused("record", "string", study(), "--rig", rig))
          .contains("Another run is recording");
    }
  }

  @Test
  void aDiskThatTakesNoMoreGivesAClearError() throws Exception {
    Path rig = rig(QUICK);
    Cli.ok("record", "string", study(), "--rig", rig, "--takes", 1);
    try (Child run =
        new Child(
            folder,
            Map.of(),
            List.of("sh", "-c", "ulimit -f 16; exec \"$@\"", "sh"),
            "record",
            "string",
            study(),
            "--rig",
            rig)) {
      assertThat(run.exitsWith(1))
          .contains("Cannot write to " + study(), "free some space")
          .doesNotContain("Exception");
    }
    assertThat(Study.open(study()).takes()).hasSize(1);
    assertThat(study().resolve("takes").toFile().list()).containsExactly("pluck-1.wav");
  }

  /** SIGTERM and Ctrl-C take the same way out of Java, and a background job ignores Ctrl-C. */
  @Test
  void anInterruptDuringThePulseCutsTheSolenoid() throws Exception {
    try (SerialCable cable = new SerialCable(folder)) {
      ScriptedGrbl grbl = new ScriptedGrbl(cable).on("G4", () -> "");
      Path rig =
          rig(
              "pickups.positions = [0.5]\nplucker.pulse_seconds = 1\nserial.port = '"
                  + cable.port()
                  + "'");
      try (Child run = record(silence(), "string", rig)) {
        Eventually.holds("the pulse", grbl::isSolenoidOn);
        run.signal("TERM");
        assertThat(run.exitsWith(TERMINATED)).doesNotContain("Time-out");
      }
      Eventually.holds(
          "the reset",
          () -> String.join(" ", grbl.received()).endsWith(ScriptedGrbl.RESET + " M9"));
      assertThat(grbl.isSolenoidOn()).isFalse();
    }
  }

  @Test
  void anInterruptReleasesTheKeys() throws Exception {
    try (SerialCable cable = new SerialCable(folder)) {
      List<Integer> bytes = new CopyOnWriteArrayList<>();
      cable.listen(bytes::add);
      Path rig = rig("trigger.wait_seconds = 3600\nmidi.serial_port = '" + cable.port() + "'");
      try (Child run = record(silence(), "piano", rig)) {
        Eventually.holds("a note", () -> bytes.contains(0x90));
        run.signal("TERM");
        run.exitsWith(TERMINATED);
      }
      List<Integer> release =
          List.of(0x80, 48, 0, 0xB0, 64, 0, 0xB0, 66, 0, 0xB0, 67, 0, 0xB0, 123, 0);
      Eventually.holds(
          "the release", () -> Collections.indexOfSubList(List.copyOf(bytes), release) > 0);
      assertThat(bytes).endsWith(release.toArray(Integer[]::new));
    }
  }

  private Map<String, String> silence() throws IOException {
    return new Feed(48_000, 24, 1, Signal.of(48_000, new double[100])).asAlsaFile(folder);
  }

  private Path study() {
    return folder.resolve("study");
  }

  private Path rig(String text) throws IOException {
    return Files.writeString(folder.resolve("rig.toml"), text);
  }

  private Child record(Map<String, String> environment, String kind, Path rig) throws IOException {
    return new Child(folder, environment, "record", kind, study(), "--rig", rig);
  }
}
