package org.monochord.testkit;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs a main class in a JVM of its own, on the tests' class path. */
public final class Jvm {
  private Jvm() {}

  /** How a process ended, and all that it printed on either stream. */
  public record Ended(int exitCode, String output) {}

  /** A {@code -cp} among the options replaces the tests' class path. */
  public static ProcessBuilder of(List<String> options, Class<?> main, Object... args) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    if (!options.contains("-cp")) {
      command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    }
    command.add("-Dmonochord.config=" + System.getProperty("monochord.config", ""));
    command.addAll(options);
    command.add(main.getName());
    Stream.of(args).map(Object::toString).forEach(command::add);
    return new ProcessBuilder(command).redirectErrorStream(true);
  }

  public static Ended run(ProcessBuilder builder) throws IOException, InterruptedException {
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    return new Ended(process.waitFor(), output);
  }
}
