package org.monochord.core.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.monochord.core.InputException;

/**
 * Tells Monochord's earlier output in a folder from the user's files, by a hidden list of
 * checksums.
 */
@API(status = API.Status.INTERNAL)
public final class OwnFiles {
  private static final String LIST = ".monochord-files";

  private final Path folder;
  private final Map<String, String> checksums = new TreeMap<>();

  public OwnFiles(Path folder) {
    this.folder = folder;
    if (Files.isRegularFile(folder.resolve(LIST))) {
      TextFiles.read(folder.resolve(LIST))
          .lines()
          .map(line -> line.split(" ", 2))
          .filter(parts -> parts.length == 2)
          .forEach(parts -> checksums.put(parts[1], parts[0]));
    }
  }

  /** Refuses a page that is the user's, before any work is done. */
  public void requirePage(String name) {
    if (isForeign(Path.of(name))) {
      throw foreign(Path.of(name));
    }
  }

  /**
   * Throws unless each of the files in {@code staging} may take its place in the folder. Then lists
   * them.
   */
  void claim(Path staging, List<Path> files) {
    for (Path file : files) {
      // To replace a file by the very same bytes loses nothing.
      if (isForeign(file)
          && !Checksums.of(folder.resolve(file)).equals(Checksums.of(staging.resolve(file)))) {
        throw foreign(file);
      }
    }
    // Until the moves are done, either version may be there.
    Map<String, String> both = new TreeMap<>(checksums);
    for (Path file : files) {
      String fresh = Checksums.of(staging.resolve(file));
      checksums.put(key(file), fresh);
      both.put(
          key(file),
          Files.isRegularFile(folder.resolve(file))
              ? fresh + "," + Checksums.of(folder.resolve(file))
              : fresh);
    }
    write(both);
  }

  /** Ends a claim, once its files are in place. */
  void settle() {
    write(checksums);
  }

  private void write(Map<String, String> list) {
    AtomicFiles.writeText(
        folder.resolve(LIST),
        list.entrySet().stream()
            .map(entry -> entry.getValue() + " " + entry.getKey() + "\n")
            .collect(Collectors.joining()));
  }

  private boolean isForeign(Path file) {
    return Files.isRegularFile(folder.resolve(file))
        && !checksums.getOrDefault(key(file), "").contains(Checksums.of(folder.resolve(file)));
  }

  private static String key(Path file) {
    return file.toString().replace('\\', '/');
  }

  private InputException foreign(Path file) {
    return new InputException(
        folder.resolve(file)
            + " was not written by Monochord, or has been changed since, so it is not replaced."
            + " Move it, or choose another folder.");
  }
}
