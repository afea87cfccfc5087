package org.monochord.core.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.monochord.core.InputException;
import org.monochord.core.io.AtomicFiles;
import org.monochord.core.io.Checksums;
import org.monochord.core.io.RunLock;
import org.monochord.core.io.TextFiles;

/**
 * The hidden folder in which an import's takes wait. One that nobody has locked was left by a kill.
 */
final class Staging implements AutoCloseable {
  private static final String PREFIX = ".import-";
  private static final String JOURNAL = "moved.txt";
  private final Path folder;
  private final RunLock lock;

  Staging(Path parent) {
    folder = AtomicFiles.sweptOnExit(parent.resolve(PREFIX + UUID.randomUUID()));
    AtomicFiles.prepare(file(RunLock.FILE));
    lock = RunLock.take(folder);
  }

  Path file(String name) {
    return AtomicFiles.sweptOnExit(folder.resolve(name));
  }

  /** Notes the takes that are about to be moved into a study, ahead of its index. */
  void announce(Study study, List<Take> takes) {
    AtomicFiles.writeText(
        file(JOURNAL),
        takes.stream()
            .map(take -> line(study.file(take), take.sha256()) + "\n")
            .collect(Collectors.joining()));
  }

  @Override
  public void close() {
    lock.close();
    AtomicFiles.deleteTree(folder);
  }

  /**
   * Clears away what killed imports left in and beside a study, whose index the caller has locked.
   */
  static void sweep(Study study) {
    Path own = study.folder().toAbsolutePath().normalize();
    for (Path left :
        Stream.concat(Stream.of(own), Stream.ofNullable(own.getParent()))
            .flatMap(place -> entries(place).stream())
            .toList()) {
      String name = String.valueOf(left.getFileName());
      if (name.matches("\\.[-0-9a-f]{36}\\.tmp") && own.equals(left.getParent())) {
        AtomicFiles.deleteTree(left);
      }
      // An empty one may be a moment from being locked.
      if (name.matches("\\.import-[-0-9a-f]{36}")
          && Files.isWritable(left)
          && !entries(left).stream().allMatch(entry -> entry.endsWith(RunLock.FILE))) {
        sweep(left, study);
      }
    }
  }

  private static void sweep(Path left, Study study) {
    try {
      Optional<RunLock> dead = RunLock.tryTake(left);
      if (dead.isPresent()) {
        dead.get().close();
        List<String> moved =
            Files.exists(left.resolve(JOURNAL))
                ? TextFiles.read(left.resolve(JOURNAL)).lines().toList()
                : List.of();
        entries(study.folder().resolve("takes")).stream()
            .filter(
                file ->
                    !moved.isEmpty()
                        && Files.isRegularFile(file)
                        && !study.lists(
                            String.valueOf(file.getFileName()).replaceFirst("\\.wav$", ""))
                        && moved.contains(line(file, Checksums.of(file))))
            .forEach(AtomicFiles::deleteTree);
        AtomicFiles.deleteTree(left);
      }
    } catch (InputException | UncheckedIOException finished) {
      // Its import has just ended, and has cleared it away.
    }
  }

  private static String line(Path file, String sha256) {
    return sha256 + " " + file.toAbsolutePath().normalize();
  }

  private static List<Path> entries(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    } catch (IOException unreadable) {
      return List.of();
    }
  }
}
