package org.monochord.viewer.window;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.sound.sampled.spi.MixerProvider;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.io.TempDir;
import org.monochord.testkit.Jvm;
import org.monochord.testkit.SharedData;

/** Runs a test class's {@link Scenario}s in one JVM on a private X server, with no sound card. */
abstract class OnPrivateScreen {
  private static final int SCALE =
      Integer.parseInt(System.getenv().getOrDefault("MONOCHORD_SCREEN_SCALE", "1"));

  @TempDir static Path home;
  private static @Nullable Process server;
  private static @Nullable Process window;
  private static String display = "";

  @TempDir Path folder;

  @AfterAll
  static void stop() throws InterruptedException {
    if (window != null) {
      window.destroyForcibly().waitFor();
    }
    if (server != null) {
      server.destroy();
    }
    window = null;
    server = null;
  }

  void run(Class<? extends Scenario> scenario) throws Exception {
    if (window == null || !window.isAlive()) {
      window = startWindow();
    }
    Process child = window;
    child
        .outputWriter(StandardCharsets.UTF_8)
        .append(scenario.getName() + "\n" + folder + "\n")
        .flush();
    // Every wait inside a scenario is bounded, so an answer or the JVM's end always comes.
    if (!"passed".equals(child.inputReader().readLine())) {
      child.destroyForcibly().waitFor();
      throw new AssertionError(
          Files.readString(home.resolve("log")).replaceAll("(?m)^ALSA.*\n", ""));
    }
  }

  private static Process startWindow() throws IOException {
    if (server == null) {
      startServer();
    }
    List<String> options =
        List.of(
            "-Xmx1g",
            "-Xms600m",
            "-XX:+UseSerialGC",
            // The optimising compiler would take longer over Swing than it saves in the short fits.
            "-XX:TieredStopAtLevel=1",
            "-Dmonochord.home=" + home,
            "-Dsun.java2d.uiScale=" + SCALE,
            "-Dflatlaf.useSystemFileChooser=false",
            "-Dflatlaf.animation=false",
            // Xvfb draws no faster than Java does, and each of its masks is a request.
            "-Dsun.java2d.xrender=false",
            "-cp",
            home.resolve("card") + File.pathSeparator + System.getProperty("java.class.path"));
    ProcessBuilder child = Jvm.of(options, Scenario.class);
    child.environment().putAll(Map.of("DISPLAY", display, "ALSA_CONFIG_PATH", "/dev/null"));

    return child.redirectErrorStream(false).redirectError(home.resolve("log").toFile()).start();
  }

  private static void startServer() throws IOException {
    server =
        new ProcessBuilder(
                SharedData.program("Xvfb"),
                "-displayfd",
                "1",
                "-r",
                "-nolisten",
                "tcp",
                "-screen",
                "0",
                1280 * SCALE + "x" + 800 * SCALE + "x24")
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    display = ":" + server.inputReader().readLine();
    Path services = Files.createDirectories(home.resolve("card/META-INF/services"));
    Files.writeString(
        services.resolve(MixerProvider.class.getName()), CapturedSound.class.getName());
    Path rigs = Files.createDirectory(home.resolve("rig-config"));
    try (DirectoryStream<Path> shipped =
        Files.newDirectoryStream(SharedData.projectRoot().resolve("rig-config"))) {
      for (Path rig : shipped) {
        Files.copy(rig, rigs.resolve(rig.getFileName()));
      }
    }
  }
}
