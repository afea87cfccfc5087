package org.monochord.cli.rigs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.monochord.cli.Child;
import org.monochord.core.signal.Signal;
import org.monochord.testkit.Eventually;
import org.monochord.testkit.ScriptedGrbl;
import org.monochord.testkit.SerialCable;

/**
 * The command line, in its own process, against a board that keeps the carriage's true position.
 */
@DisabledOnOs(OS.WINDOWS)
class MotionSafetyTest {
  private static final String QUESTION = "Type yes";
  private static final double TRAVEL_MM = 680;
  @TempDir Path folder;
  private SerialCable cable;
  private ScriptedGrbl grbl;
  private Map<String, String> silence;

  @BeforeEach
  void connect() throws IOException {
    cable = new SerialCable(folder);
    grbl = new ScriptedGrbl(cable);
    silence = new Feed(8000, 16, 1, Signal.of(8000, new double[100])).asAlsaFile(folder);
  }

  @AfterEach
  void disconnect() throws IOException {
    if (cable != null) {
      cable.close();
    }
  }

  @Test
  void anUnhomedRigMovesOnlyFromAConfirmedPlaceAndReturnsThere() throws Exception {
    Path rig = rig(false, 0.05, 1);
    try (Child alone = record(rig)) {
      assertThat(alone.exitsWith(2)).contains("Nothing was moved");
    }
    assertThat(grbl.visitedMm()).isEmpty();
    try (Child attended = attended(rig)) {
      attended.answer("yes");
      attended.exitsWith(1);
    }
    assertThat(grbl.positionMm()).isCloseTo(0, within(1e-6));
    try (Child alone = record(rig)) {
      assertThat(alone.exitsWith(1)).doesNotContain(QUESTION);
    }
    assertThat(Collections.min(grbl.visitedMm())).isCloseTo(-520, within(1e-6));
  }

  @Test
  void theBoardEndsThePulseOfAKilledProgram() throws Exception {
    try (Child run = record(rig(true, 0.5, 1))) {
      Eventually.holds("the pulse", grbl::isSolenoidOn);
    }
    Eventually.holds("the queue", grbl::isAtRest);
    assertThat(grbl.isSolenoidOn()).isFalse();
    assertThat(grbl.pulseSeconds()).containsExactly(0.5);
  }

  @Test
  void theUserIsToldWhatTheSolenoidGets() throws Exception {
    try (Child run = record(rig(true, 0.06, 1))) {
      assertThat(run.exitsWith(1)).contains("will get 0.10 s");
    }
    assertThat(grbl.pulseSeconds()).containsOnly(0.1);
  }

  @Test
  void closingTheTerminalStopsTheRig() throws Exception {
    try (Child run = record(rig(true, 0.05, 20))) {
      Eventually.holds("a pulse", () -> !grbl.pulseSeconds().isEmpty());
      run.signal("HUP");
      run.exitsWith(129, 1);
    }
    assertThat(grbl.pulseSeconds()).hasSizeLessThan(20);
    assertThat(grbl.isSolenoidOn()).isFalse();
  }

  @Test
  void howeverRunsEndTheCarriageStaysOnItsRailAndTheSolenoidOff() throws Exception {
    Random random = new Random(12);
    Path rig = rig(false, 0.05, 1);
    grbl.setMoveMillis(100);
    List<String> ends =
        new ArrayList<>(
            List.of(
                "TERM", "HUP", "KILL", "KILL", "reset", "reset", "unplug", "unplug", "well",
                "well"));
    Collections.shuffle(ends, random);
    for (String end : ends) {
      if (random.nextInt(3) == 0) {
        try (Child alone = record(rig)) {
          alone.exitsWith(1, 2);
        }
      }
      int before = grbl.visitedMm().size();
      try (Child run = attended(rig)) {
        Eventually.holds(
            "a question or a move",
            () ->
                run.output().contains(QUESTION)
                    || grbl.visitedMm().size() > before
                    || !run.isAlive());
        if (run.output().contains(QUESTION)) {
          grbl.pushToZero();
          run.answer("yes");
        }
        Eventually.holds("a move", () -> grbl.visitedMm().size() > before);
        Thread.sleep(random.nextInt(500));
        end(run, end);
      }
      Eventually.holds("the queue", grbl::isAtRest);
      assertThat(grbl.isSolenoidOn()).as(end).isFalse();
      assertThat(grbl.visitedMm())
          .as(end)
          .allSatisfy(place -> assertThat(place).isBetween(-TRAVEL_MM, 1e-6));
    }
  }

  private void end(Child run, String how) throws Exception {
    switch (how) {
      case "reset" -> grbl.restart();
      case "unplug" -> cable.unplug();
      case "well" -> {}
      default -> run.signal(how);
    }
    Eventually.holds("the end", () -> !run.isAlive());
    if (!cable.isPluggedIn()) {
      cable.close();
      Files.deleteIfExists(cable.port());
      Files.deleteIfExists(folder.resolve("far-end"));
      cable = new SerialCable(folder);
      grbl.plugInto(cable);
    }
  }

  private Path rig(boolean home, double pulseSeconds, int attempts) throws IOException {
    return Files.writeString(
        folder.resolve("rig.toml"),
        """
        input = {rate_hz = 8000, bits = 16}
        pickups.positions = [0.5]
        trigger.wait_seconds = 0.1
        take.attempts = %d
        plan.pluck_positions = [0.8, 0.3]
        serial = {port = '%s', home = %s, timeout_seconds = 1}
        plucker = {axis = "X", start_mm = 0, end_mm = -650, min_mm = -680, max_mm = 0, pulse_seconds = %s}
        """
            .formatted(attempts, cable.port(), home, pulseSeconds));
  }

  private Child record(Path rig) throws IOException {
    return new Child(folder, silence, "record", "string", folder.resolve("study"), "--rig", rig);
  }

  private Child attended(Path rig) throws IOException {
    return Child.attended(
        folder, silence, "record", "string", folder.resolve("study"), "--rig", rig);
  }
}
