package org.monochord.acquisition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monochord.acquisition.device.RigException;
import org.monochord.core.InputException;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.testkit.Eventually;
import org.monochord.testkit.ScriptedGrbl;
import org.monochord.testkit.SerialCable;

/** Whole plans through the real serial library, over a pseudo-terminal. */
@Timeout(120)
class GrblRigTest {
  @TempDir Path folder;
  private SerialCable cable;
  private ScriptedGrbl grbl;
  private Bench bench;

  @BeforeEach
  void connect() throws IOException {
    cable = new SerialCable(folder);
    grbl = new ScriptedGrbl(cable);
    bench = bench(20);
    grbl.on(
        "M8",
        () -> {
          bench.play(Bench.pluck(0.2, 1, 0, 0.25, 0.07), 0);
          return "ok\r\n";
        });
  }

  @AfterEach
  void disconnect() throws IOException {
    if (cable != null) {
      cable.close();
    }
  }

  @Test
  void aWholePlanRuns() {
    grbl.on("G4 P0.01", () -> "[MSG:Pgm End]\r\n<Run|WPos:1.000,2.000,0.000>\r\nok\r\n");
    cable.send("\u00ff\u0000boot noise\r\nGrblHAL 1.1f ['$' or '$HELP' for help]\r\n");
    assertThat(bench.record(study()).recorded())
        .extracting(Take::id)
        .containsExactly("pluck-1", "pluck-2");

    List<String> expected = new ArrayList<>(List.of("$H", "M9", "G21 G90 G94"));
    for (String plucker : List.of("Y-130.000", "Y-250.000")) {
      for (String slide : List.of("X-450.000", "X-300.000")) {
        expected.addAll(
            List.of(
                "G53 G1 " + slide + " F1500",
                "G4 P0.01",
                "G53 G1 " + plucker + " F1500",
                "G4 P0.01",
                "M8",
                "G4 P0.050",
                "M9"));
      }
    }
    expected.add("M9");
    Eventually.holds("the last line", () -> grbl.received().size() >= expected.size());
    assertThat(grbl.received()).endsWith(expected.toArray(String[]::new));
  }

  @Test
  void aBoardThatDoesNotGreetByItselfIsReset() {
    assertThat(bench.record(study()).missing()).isEmpty();
    assertThat(grbl.received()).startsWith(ScriptedGrbl.RESET, "$H");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
$H | error:5 | homing is disabled
$H | error:8 | not idle
$H | ALARM:8;ok | homing failed
G21 | error:9 | it is locked
G53 | error:20 | does not support
G53 | error:22 | no feed rate
G53 | ALARM:2 | soft limit
G4 P0.01 | ALARM:1 | hard limit
G4 P0.01 | ok;ALARM:3 | reset while moving
G4 P0.05 | ALARM:1 | hard limit
G4 P0.05 | Grbl 1.1h ['$' for help] | was reset
""")
  void troubleStopsTheRunAndCutsTheSolenoid(String command, String replies, String complaint) {
    grbl.on(command, () -> replies.replace(";", "\r\n") + "\r\n");
    assertFails(complaint);
    assertMadeSafe();
  }

  @Test
  void aTimeOutDuringThePulseCutsTheSolenoid() {
    grbl.on("G4 P0.05", () -> "");
    assertFails("Time-out");
    assertMadeSafe();
  }

  @Test
  void aHoldDuringThePulseCutsTheSolenoid() {
    grbl.on(
        "G4 P0.05",
        () -> {
          grbl.setState("Hold:0");
          return "";
        });
    assertFails("state Hold");
    assertMadeSafe();
  }

  @Test
  void aStopDuringAMoveHaltsTheMotors() {
    grbl.on(
        "G4 P0.01",
        () -> {
          bench.recorder.stop();
          return "";
        });
    cable.send(ScriptedGrbl.GREETING);
    assertThat(bench.record(study()).stopped()).isTrue();
    assertMadeSafe();
  }

  @Test
  void unpluggingStopsTheRunAndKeepsTheFinishedTakes() {
    grbl.on(
        "G53 G1 Y-250",
        () -> {
          cable.unplug();
          return "";
        });
    assertFails("was unplugged");
    assertThat(Study.open(study()).takes()).extracting(Take::id).containsExactly("pluck-1");
  }

  @Test
  void aStockBoardThatHomesZFirstIsExplained() {
    grbl.homeZFirst();
    assertFails("homes Z first");
  }

  @Test
  void aBoardThatTakesSixSecondsToBootIsWaitedFor() {
    long booted = System.nanoTime() + 6_000_000_000L;
    grbl.on(ScriptedGrbl.RESET, () -> "");
    CompletableFuture.runAsync(
        grbl::restart,
        CompletableFuture.delayedExecutor(booted - System.nanoTime(), TimeUnit.NANOSECONDS));
    assertThat(bench.record(study()).missing()).isEmpty();
  }

  @Test
  void aCheckReportsABoardInAlarm() {
    grbl.on(ScriptedGrbl.RESET, () -> ScriptedGrbl.GREETING + "ALARM:1\r\n");
    assertThat(
            new RigCheck(bench(1).setup, bench(1).parts(), false, question -> false)
                .listen(2, levels -> {})
                .faults())
        .singleElement()
        .asString()
        .contains("ALARM:1", "hard limit");
  }

  @Test
  void aPortWithNoControllerIsNamed() {
    grbl.on(ScriptedGrbl.RESET, () -> "");
    assertThatThrownBy(() -> bench(0.3).record(study()))
        .hasMessageContaining("No GRBL controller answers on " + cable.port());
    cable.unplug();
    assertThatThrownBy(() -> bench.record(study()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("does not exist");
  }

  private void assertFails(String complaint) {
    cable.send(ScriptedGrbl.GREETING);
    assertThatThrownBy(() -> bench.record(study()))
        .isInstanceOf(RigException.class)
        .hasMessageContaining(complaint);
  }

  private void assertMadeSafe() {
    Eventually.holds(
        "a reset and M9",
        () -> String.join(" ", grbl.received()).endsWith(ScriptedGrbl.RESET + " M9"));
    assertThat(grbl.isSolenoidOn()).isFalse();
    assertThat(study()).doesNotExist();
  }

  private Path study() {
    return folder.resolve("study");
  }

  private Bench bench(double timeoutSeconds) {
    return new Bench(
"""
pickups.positions = [0.25, 0.5]
take.seconds = 0.5
plan = {takes = 2, pluck_positions = [0.2, 0.4]}
serial = {port = '%s', timeout_seconds = %s}
slide = {axis = "X", start_mm = -600, end_mm = 0, min_mm = -500, max_mm = -100}
plucker = {axis = "y", start_mm = -10, end_mm = -610, min_mm = -500, max_mm = -100}
[passes]
"""
            .formatted(cable.port(), timeoutSeconds));
  }
}
