package org.monochord.core.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.UUID;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.monochord.core.InputException;

/** Writes that leave either the old file or the whole new one: temporary name, flush, rename. */
@API(status = API.Status.INTERNAL)
public final class AtomicFiles {
  private AtomicFiles() {}

  /** Produces a file's bytes. It must not close the stream. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  public static void writeText(Path file, String text) {
    write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Writes a file, creating its folder if need be. */
  public static void write(Path file, Content content) {
    Path folder = prepare(file);
    Path temporary = sweptOnExit(folder.resolve("." + UUID.randomUUID() + ".tmp"));
    try {
      try (FileChannel channel =
          FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
        content.writeTo(out);
        out.flush();
        channel.force(true);
      }
      Renames.atomically(temporary, file);
    } catch (IOException e) {
      throw FileErrors.writing(file, e);
    } finally {
      deleteTree(temporary);
    }
  }

  /** Renames a file, and returns once a power cut can no longer undo that. */
  public static void move(Path from, Path to) throws IOException {
    Path folder = prepare(to);
    Renames.atomically(from, to);
    flushNames(folder);
  }

  /** Makes the renames in a folder last through a power cut. */
  public static void flushNames(Path folder) {
    try (FileChannel channel = FileChannel.open(folder.toAbsolutePath())) {
      channel.force(true);
    } catch (IOException unsupported) {
      // Windows cannot open a folder, and journals its renames.
    }
  }

  /**
   * Checks that a file can be written and creates its folder, which it returns. Long work calls
   * this first, so that a wrong path costs no time.
   */
  public static Path prepare(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw new InputException(file + " is a folder. Give the name of a file to write.");
    }
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new InputException(file + " is a device or a pipe. Give the name of a file to write.");
    }
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      if (!Files.isWritable(folder)) {
        throw new AccessDeniedException(folder.toString());
      }
    } catch (IOException e) {
      throw FileErrors.writing(file, e);
    }
    return folder;
  }

  /**
   * Returns a temporary path that Ctrl-C will not leave behind. Name a folder before its files.
   * This is no shutdown hook, because it must wait for a recorder's, which may still be storing a
   * take.
   */
  public static Path sweptOnExit(Path temporary) {
    try {
      temporary.toFile().deleteOnExit();
      return temporary;
    } catch (IllegalStateException sweepHasBegun) {
      return temporary;
    }
  }

  /** Deletes a file or a folder with all in it, if it exists. Links are not followed. */
  public static void deleteTree(Path path) {
    if (!Files.exists(path)) {
      return;
    }
    try (Stream<Path> tree = Files.walk(path)) {
      for (Path entry : tree.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(entry);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
