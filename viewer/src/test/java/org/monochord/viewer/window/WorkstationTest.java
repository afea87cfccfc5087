package org.monochord.viewer.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import javax.sound.sampled.spi.MixerProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monochord.testkit.Jvm;
import org.monochord.testkit.SharedData;

/** Runs each {@link Scenario} on an X server of its own, with no sound card. */
class WorkstationTest {
  private static final int SCALE =
      Integer.parseInt(System.getenv().getOrDefault("MONOCHORD_SCREEN_SCALE", "1"));

  @TempDir Path folder;

  @Test
  void twoModelsOfAStringAreFittedComparedAndHeard() throws Exception {
    run(StringDay.class);
  }

  @Test
  void aLabsWholeDayIsDoneInTheWindowAndReopens() throws Exception {
    run(LabDay.class);
  }

  @Test
  void aPianoGoesFromRecordingThroughAFitToTheComparison() throws Exception {
    run(PianoDay.class);
  }

  @Test
  void errorsAreExplainedAndClosingKeepsTheFinishedTakes() throws Exception {
    run(BadDay.class);
  }

  private void run(Class<? extends Scenario> scenario) throws Exception {
    Path services = Files.createDirectories(folder.resolve("card/META-INF/services"));
    Files.writeString(
        services.resolve(MixerProvider.class.getName()), CapturedSound.class.getName());

    Path rigs = Files.createDirectory(folder.resolve("rig-config"));
    try (DirectoryStream<Path> shipped =
        Files.newDirectoryStream(SharedData.projectRoot().resolve("rig-config"))) {
      for (Path rig : shipped) {
        Files.copy(rig, rigs.resolve(rig.getFileName()));
      }
    }
    Process server =
        new ProcessBuilder(
                SharedData.program("Xvfb"),
                "-displayfd",
                "1",
                "-nolisten",
                "tcp",
                "-screen",
                "0",
                1440 * SCALE + "x" + 900 * SCALE + "x24")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    Process window = null;
    try {
      Path log = folder.resolve("log");
      List<String> options =
          List.of(
              "-Xmx1g",
              "-XX:+UseSerialGC",
              "-Dmonochord.home=" + folder,
              "-Dmonochord.data=" + folder.resolve("data"),
              "-Dsun.java2d.uiScale=" + SCALE,
              "-Dflatlaf.useSystemFileChooser=false",
              "-cp",
              folder.resolve("card") + File.pathSeparator + System.getProperty("java.class.path"));
      ProcessBuilder child = Jvm.of(options, Scenario.class, scenario.getName(), folder);
      child
          .environment()
          .putAll(
              Map.of(
                  "DISPLAY",
                  ":" + server.inputReader().readLine(),
                  "XDG_CONFIG_HOME",
                  folder.resolve("config").toString(),
                  "ALSA_CONFIG_PATH",
                  "/dev/null"));
      window = child.redirectOutput(log.toFile()).start();
      boolean ended = window.waitFor(15, TimeUnit.MINUTES);
      assertThat(ended && window.exitValue() == 0)
          .withFailMessage("%s", Files.readString(log).replaceAll("(?m)^ALSA.*\n", ""))
          .isTrue();
    } finally {
      if (window != null) {
        window.destroyForcibly().waitFor();
      }
      server.destroy();
    }
  }
}
