package org.monochord.acquisition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monochord.core.InputException;
import org.monochord.testkit.ScriptedGrbl;
import org.monochord.testkit.SerialCable;

/** Boards that start locked, and answer in the words of grblHAL's and FluidNC's sources. */
@Timeout(120)
class FirmwaresTest {
  private static final Map<String, String> STARTS =
      Map.of(
          "grblHAL",
          "GrblHAL 1.1f ['$' or '$HELP' for help];ALARM:11;[MSG:Homing cycle required]",
          "disguised grblHAL",
          "Grbl 1.1f ['$' for help];ALARM:11;[MSG:Homing cycle required]",
          "FluidNC",
          "[MSG:INFO: FluidNC v3.9.4];Grbl 3.9 [FluidNC v3.9.4 (wifi) '$' for help];"
              + "[MSG:INFO: ALARM: Unhomed];ALARM:14");

  @TempDir Path folder;
  private SerialCable cable;
  private ScriptedGrbl board;
  private Bench bench;

  @BeforeEach
  void connect() throws IOException {
    cable = new SerialCable(folder);
    board = new ScriptedGrbl(cable);
    board.setState("Alarm");
    reply("$I+", "[VER:1.1f.20250101:];[FIRMWARE:grblHAL];ok");
    reply("$673", "error:3");
    reply("$$", "$22=5;$44=3;$673=0.0;ok");
    reply("$/coolant/delay_ms", "$/coolant/delay_ms=0;ok");
    bench =
        new Bench(
            "pickups.positions = [0.25]\nplucker.pulse_seconds = 0.05\nserial.port = '%s'"
                .formatted(cable.port()));
    board.whenPlucked(() -> bench.play(Bench.pluck(0.2, 1, 0, 0.25), 0));
  }

  @AfterEach
  void disconnect() throws IOException {
    if (cable != null) {
      cable.close();
    }
  }

  @ParameterizedTest
  @CsvSource({"grblHAL, GrblHAL 1.1f", "disguised grblHAL, GrblHAL 1.1f", "FluidNC, FluidNC 3.9"})
  void aBoardThatAsksToBeHomedIsHealthyAndIsHomed(String firmware, String name) {
    start(STARTS.get(firmware));
    RigCheck.Report report = check(true, false);
    assertThat(report.faults()).isEmpty();
    assertThat(report.parts().get(0)).startsWith("Controller: " + name);
    assertThat(board.received()).containsSubsequence("$H", "M8");
  }

  @ParameterizedTest
  @CsvSource({"true", "false"})
  void aPlainCheckHomesOnlyWithConsent(boolean consent) {
    start(STARTS.get("grblHAL"));
    assertThat(check(false, consent).faults()).isEmpty();
    assertThat(board.received().contains("$H")).isEqualTo(consent);
    assertThat(board.received()).doesNotContain("M8");
  }

  @ParameterizedTest
  @CsvSource({
    "grblHAL, ALARM:9;ok, $44=3",
    "disguised grblHAL, ALARM:9;ok, $44=3",
    "grblHAL, ALARM:11;ok, still not homed",
    "FluidNC, ALARM:9;ok, cycle: 1",
    "FluidNC, ALARM:8;ok, pulloff_mm",
    "FluidNC, [MSG:ERR: No homing cycles defined];ok, cycle: 1",
    "FluidNC, error:5, config.yaml"
  })
  void aFailedHomingGetsItsFirmwaresRemedy(String firmware, String replies, String remedy) {
    reply("$H", replies);
    start(STARTS.get(firmware));
    assertThatThrownBy(() -> check(true, false))
        .hasMessageContaining(remedy)
        .hasMessageNotContaining("flash");
  }

  @ParameterizedTest
  @CsvSource({
    "grblHAL, $$, $673=0.5;ok, $673=0",
    "disguised grblHAL, $673, $673=0.5;ok, $673=0",
    "FluidNC, $/coolant/delay_ms, $/coolant/delay_ms=500;ok, delay_ms: 0"
  })
  void aCoolantDelayIsRefused(String firmware, String query, String replies, String remedy) {
    reply(query, replies);
    start(STARTS.get(firmware));
    assertThat(check(true, false).faults().get(0)).contains("delay of 0.5 s", remedy);
    start(STARTS.get(firmware));
    assertThatThrownBy(() -> bench.record(folder.resolve("study")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(remedy);
    assertThat(board.received()).doesNotContain("$H", "M8");
  }

  @Test
  void theOtherFirmwaresWishToBeHomedIsAFault() {
    start(STARTS.get("FluidNC").replace("ALARM:14", "ALARM:11"));
    assertThat(check(false, true).faults()).singleElement().asString().contains("control pin");
    assertThat(board.received()).doesNotContain("$H");
  }

  private RigCheck.Report check(boolean strike, boolean consent) {
    return new RigCheck(bench.setup, bench.parts(), strike, question -> consent)
        .listen(2, levels -> {});
  }

  private void start(String lines) {
    reply(ScriptedGrbl.RESET, lines);
    cable.send(lines.replace(";", "\r\n") + "\r\n");
  }

  private void reply(String command, String lines) {
    board.on(command, () -> lines.replace(";", "\r\n") + "\r\n");
  }
}
