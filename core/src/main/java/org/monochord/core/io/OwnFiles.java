package org.monochord.core.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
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
  private static final int HEAD_BYTES = 600;

  /** How the pages, instruments and tests of release 0.1.0 begin. It kept no list. */
  private static final Pattern EARLY =
      Pattern.compile(
          "(?s)(<!DOCTYPE html>.*body \\{ font: 15px/1.45 system-ui, sans-serif; color: #222;"
              + " background: #fff; max-width: 1124px|// Sampled from a model by"
              + " Monochord|testname: \"Listening test\"\n"
              + "testId: \"[^\n"
              + "]*\n"
              + "bufferSize: 2048\n"
              + "stopOnErrors: true).*");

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
    if (Files.isRegularFile(folder.resolve(name))
        && !isListed(Path.of(name))
        && !isEarly(Path.of(name))) {
      throw foreign(Path.of(name));
    }
  }

  /**
   * Throws unless each of the files in {@code staging} may take its place in the folder. Then lists
   * them.
   */
  void claim(Path staging, List<Path> files) {
    List<Path> unlisted =
        files.stream()
            .filter(file -> Files.isRegularFile(folder.resolve(file)) && !isListed(file))
            .toList();
    boolean early = unlisted.stream().anyMatch(this::isEarly);
    for (Path file : unlisted) {
      boolean table = file.toString().endsWith(".csv");
      boolean ours =
          !checksums.containsKey(key(file))
              && (table
                  ? hasOurHeader(file, staging)
                  : file.toString().matches(".*\\.(html|sfz|yaml)") ? isEarly(file) : early);
      if (!ours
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

  private boolean isListed(Path file) {
    return checksums.getOrDefault(key(file), "").contains(Checksums.of(folder.resolve(file)));
  }

  private boolean isEarly(Path file) {
    return !checksums.containsKey(key(file)) && EARLY.matcher(head(folder.resolve(file))).matches();
  }

  /** Later releases only add columns, at the end. */
  private boolean hasOurHeader(Path file, Path staging) {
    String old = head(folder.resolve(file)).lines().findFirst().orElse("");
    return old.contains(",")
        && (head(staging.resolve(file)).lines().findFirst().orElse("") + ",").startsWith(old + ",");
  }

  private static String key(Path file) {
    return file.toString().replace('\\', '/');
  }

  private static String head(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(HEAD_BYTES), UTF_8);
    } catch (IOException e) {
      throw FileErrors.reading(file, e);
    }
  }

  private InputException foreign(Path file) {
    return new InputException(
        folder.resolve(file)
            + " was not written by Monochord, or has been changed since, so it is not replaced."
            + " Move it, or choose another folder.");
  }
}
