package org.monochord.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.monochord.core.io.TextFiles;
import org.monochord.testkit.Eventually;
import org.monochord.testkit.Jvm;

/** The command line in a process of its own, with no standard input. */
public final class Child implements AutoCloseable {
  private static final List<String> OPTIONS =
      List.of(
          "-Xmx256m",
          "-XX:+UseSerialGC",
          "-XX:TieredStopAtLevel=1",
          "-XX:-UsePerfData",
          "--enable-native-access=ALL-UNNAMED");

  private final Process process;
  private final Path log;

  public Child(Path folder, Map<String, String> environment, Object... args) throws IOException {
    this(folder, environment, List.of(), args);
  }

  /** The wrapper is a command that runs the rest of its arguments. */
  public Child(Path folder, Map<String, String> environment, List<String> wrapper, Object... args)
      throws IOException {
    this(folder, environment, wrapper, false, args);
  }

  private Child(
      Path folder,
      Map<String, String> environment,
      List<String> wrapper,
      boolean attended,
      Object[] args)
      throws IOException {
    log = Files.createTempFile(folder, "output", ".txt");
    List<String> options =
        Stream.concat(OPTIONS.stream(), ClassArchive.options().stream()).toList();
    ProcessBuilder builder = Jvm.of(options, Main.class, args).redirectOutput(log.toFile());
    builder.command().addAll(0, wrapper);
    if (ignoresHangUp()) {
      builder.command().addAll(0, List.of("env", "--default-signal=HUP"));
    }
    builder.environment().putAll(environment);
    process = builder.start();
    if (!attended) {
      process.getOutputStream().close();
    }
  }

  /** True under nohup, and a child would inherit it. SIGHUP is the mask's lowest bit. */
  private static boolean ignoresHangUp() throws IOException {
    Path status = Path.of("/proc/self/status");
    return Files.exists(status)
        && Files.readAllLines(status).stream()
            .anyMatch(line -> line.matches("SigIgn:.*[13579bdf]"));
  }

  /** Starts one whose standard input stays open for {@link #answer}. */
  public static Child attended(Path folder, Map<String, String> environment, Object... args)
      throws IOException {
    return new Child(folder, environment, List.of(), true, args);
  }

  public void answer(String line) throws IOException {
    try (OutputStream in = process.getOutputStream()) {
      in.write((line + "\n").getBytes(UTF_8));
    }
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  public String output() {
    return TextFiles.read(log);
  }

  public void awaitOutput(String text) {
    Eventually.holds(text, () -> !process.isAlive() || output().contains(text));
    assertThat(output()).contains(text);
  }

  /** Waits for the end, and returns all that was printed. */
  public String exitsWith(Integer... codes) throws InterruptedException {
    assertThat(process.waitFor(2, TimeUnit.MINUTES)).as(output()).isTrue();
    assertThat(process.exitValue()).as(output()).isIn(List.of(codes));
    assertThat(output()).doesNotContain("\tat ");
    return output();
  }

  public void signal(String name) throws IOException, InterruptedException {
    assertThat(
            new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start().waitFor())
        .isZero();
  }

  /** Kills it outright. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
