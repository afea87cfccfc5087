package org.monochord.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.monochord.testkit.SharedData;

/** Small studies, models and rig files that the product made in each format version. */
final class Fixtures {
  private Fixtures() {}

  static void copyTo(Path folder) throws IOException {
    copyTo(folder, 1);
  }

  static void copyTo(Path folder, int version) throws IOException {
    Path fixtures = SharedData.projectRoot().resolve("cli/src/test/resources/format-" + version);
    try (Stream<Path> files = Files.walk(fixtures)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, folder.resolve(fixtures.relativize(file)));
      }
    }
  }
}
