package org.monochord.core.piano;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.monochord.core.InputException;
import org.monochord.core.io.FileErrors;

/**
 * Finds the files that a list names. Lists written on Windows or macOS use backslashes, and a
 * letter case or Unicode form that those systems ignore.
 */
final class FileFinder {
  private final Path base;
  private final Map<Path, Map<String, List<Path>>> listings = new HashMap<>();

  /** Finds files relative to the folder of {@code list}. */
  FileFinder(Path list) {
    base = Objects.requireNonNullElse(list.getParent(), Path.of(""));
  }

  static String nameOf(Path file) {
    return String.valueOf(file.getFileName());
  }

  /** Returns what a folder holds, sorted by name. */
  static List<Path> entries(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    } catch (IOException e) {
      throw FileErrors.reading(folder, e);
    }
  }

  /** Returns the first of several spellings that exists, or complains of the first of all. */
  Path findAny(List<String> names) {
    return find(names.stream().filter(this::exists).findFirst().orElse(names.get(0)));
  }

  private boolean exists(String name) {
    try {
      return loosely(base.resolve(name.replace('\\', '/')))
          .filter(Files::isRegularFile)
          .isPresent();
    } catch (InvalidPathException e) {
      return false;
    }
  }

  /** Returns the file, which exists. */
  Path find(String name) {
    if (name.isBlank()) {
      throw new InputException("No file is named. Give the name of the recording.");
    }
    try {
      Path exact = base.resolve(name.replace('\\', '/'));
      Path found = Files.exists(exact) ? exact : loosely(exact).orElse(exact);
      FileErrors.requireFile(found);
      return found;
    } catch (InvalidPathException e) {
      throw new InputException("\"" + name + "\" cannot be a file's name. Check the path.", e);
    }
  }

  private Optional<Path> loosely(Path wanted) {
    Path found = Objects.requireNonNullElse(wanted.getRoot(), Path.of(""));
    for (Path part : wanted) {
      if (Files.exists(found.resolve(part))) {
        found = found.resolve(part);
        continue;
      }
      List<Path> alike = Files.isDirectory(found) ? listing(found).get(folded(part)) : null;
      if (alike == null || alike.size() > 1) {
        return Optional.empty();
      }
      found = alike.get(0);
    }
    return Optional.of(found);
  }

  private Map<String, List<Path>> listing(Path folder) {
    return listings.computeIfAbsent(
        folder, key -> entries(key).stream().collect(Collectors.groupingBy(FileFinder::folded)));
  }

  private static String folded(Path file) {
    return Normalizer.normalize(nameOf(file), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }
}
