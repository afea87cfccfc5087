package org.monochord.cli.rigs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monochord.cli.Child;
import org.monochord.cli.Cli;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.testkit.SerialCable;

class SilentKeysTest {
  @TempDir Path folder;

  @Test
  void aPlanWithAVelocityTooSoftToSoundIsFinished() throws Exception {
    Path rig =
        Files.writeString(
            folder.resolve("rig.toml"),
            "instrument = 'piano'\n"
                + "simulation.speed = 100\n"
                + "trigger.threshold_db = -36\n"
                + "take.seconds = 0.5\n"
                + "plan = {keys = 'C4-G4', velocities = [5, 80, 110]}");
    Object[] call = {"record", "piano", folder.resolve("study"), "--rig", rig};
    Cli.ok(Stream.concat(Stream.of(call), Stream.of("--takes", 12)).toArray());
    Cli.ok(call);
    assertThat(Cli.ok(call).out()).contains("Recorded 0 takes", "24 of the plan's 24");
    Study study = Study.open(folder.resolve("study"));
    assertThat(study.takes()).hasSize(16);
    assertThat(study.logbook().silent()).hasSize(8).allMatch(step -> step.endsWith("-v5"));
  }

  /** A rig on which nothing sounds proves no velocity too soft. */
  @Test
  void untriedStepsComeBeforeThoseThatFailed() throws Exception {
    Map<String, String> silence =
        new Feed(8000, 16, 1, Signal.of(8000, new double[100])).asAlsaFile(folder);
    try (SerialCable cable = new SerialCable(folder)) {
      List<Integer> bytes = new CopyOnWriteArrayList<>();
      cable.listen(bytes::add);
      Path rig =
          Files.writeString(
              folder.resolve("rig.toml"),
              "input = {rate_hz = 8000, bits = 16}\n"
                  + "take.attempts = 1\n"
                  + "plan = {keys = 'C4-F4', velocities = [80]}\n"
                  + "midi.serial_port = '"
                  + cable.port()
                  + "'");
      for (int k = 0; k < 2; k++) {
        try (Child run =
            new Child(folder, silence, "record", "piano", folder.resolve("study"), "--rig", rig)) {
          run.exitsWith(1);
        }
      }
      assertThat(
              IntStream.range(1, bytes.size())
                  .filter(i -> bytes.get(i - 1) == 0x90)
                  .mapToObj(bytes::get))
          .containsExactly(60, 61, 62, 63, 64, 65);
    }
    assertThat(Study.inspect(folder.resolve("study")).logbook().silent()).isEmpty();
  }
}
