package org.monochord.core.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import org.apiguardian.api.API;
import org.monochord.core.InputException;

/** Turns the failures of the file system into messages for the user. */
@API(status = API.Status.INTERNAL)
public final class FileErrors {
  private FileErrors() {}

  /** Throws unless {@code file} is an ordinary file. */
  public static void requireFile(Path file) {
    if (!Files.exists(file)) {
      throw new InputException(file + " does not exist. Check the path.");
    }
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          file
              + (Files.isDirectory(file) ? " is a folder" : " is a device or a pipe")
              + ". Give a file.");
    }
  }

  public static RuntimeException reading(Path file, IOException cause) {
    if (cause instanceof AccessDeniedException || cause instanceof NoSuchFileException) {
      return new InputException(
          file + " cannot be read. Check the path and its permissions.", cause);
    }
    return new UncheckedIOException("Reading " + file + " failed: " + cause.getMessage(), cause);
  }

  public static RuntimeException writing(Path file, IOException cause) {
    if (cause instanceof FileSystemException refused) {
      String reason =
          cause instanceof FileAlreadyExistsException
              ? refused.getFile() + " is a file, not a folder"
              : Objects.requireNonNullElse(
                  refused.getReason(), "no access to " + refused.getFile());
      return new InputException(
          "Cannot write " + file + ": " + reason + ". Choose another path.", cause);
    }
    return new UncheckedIOException("Writing " + file + " failed: " + cause.getMessage(), cause);
  }
}
