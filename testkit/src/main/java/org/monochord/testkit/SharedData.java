package org.monochord.testkit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** What tests need from outside the project. Absence skips a test, or fails it when CI=true. */
public final class SharedData {
  private SharedData() {}

  /** Returns the project's root folder. */
  public static Path projectRoot() {
    return Path.of(System.getProperty("monochord.root", "..")).toAbsolutePath().normalize();
  }

  /** Returns a file or folder under {@code ../shared/data}, such as {@code "salamander"}. */
  public static Path path(String relative) {
    Path path = projectRoot().resolveSibling("shared").resolve("data").resolve(relative);
    require(Files.exists(path), "../shared/data/" + relative + " is absent");
    return path;
  }

  /** Returns a file or folder under {@code ../shared/cases}. */
  public static Path failingCase(String relative) {
    Path path = projectRoot().resolveSibling("shared").resolve("cases").resolve(relative);
    require(Files.exists(path), "../shared/cases/" + relative + " is absent");
    return path;
  }

  /** Returns a program from the PATH. */
  public static String program(String name) {
    boolean found =
        Pattern.compile(java.io.File.pathSeparator)
            .splitAsStream(System.getenv().getOrDefault("PATH", ""))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, name)));
    require(found, "the program " + name + " is not installed");
    return name;
  }

  /** Returns a shared library, such as {@code "libasound.so.2"}, from Debian or .ci/run. */
  public static Path library(String name) {
    Optional<Path> found =
        Stream.of("/usr/lib/x86_64-linux-gnu", "/usr/lib/aarch64-linux-gnu", "/usr/local/lib")
            .map(folder -> Path.of(folder, name))
            .filter(Files::exists)
            .findFirst();
    require(found.isPresent(), "the library " + name + " is not installed");
    return found.orElseThrow();
  }

  private static void require(boolean present, String reason) {
    if (!present && "true".equals(System.getenv("CI"))) {
      throw new AssertionError(reason + ", and CI must run every test");
    }
    Assumptions.assumeTrue(present, reason);
  }
}
