package org.monochord.core.io;

import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.apiguardian.api.API;

/** Atomic renames that outwait a reader: Windows refuses one while either file is open. */
@API(status = API.Status.INTERNAL)
public final class Renames {
  /** A virus scanner or a backup lets go of a file within seconds. */
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  /** Short, to meet the gaps of a program that reads the file again and again. */
  private static final long PAUSE_NANOS = 2_000_000;

  private Renames() {}

  /** One try at a rename. */
  @FunctionalInterface
  interface Attempt {
    void run() throws IOException;
  }

  public static void atomically(Path from, Path to) throws IOException {
    Attempt move = () -> Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    // No wait would let a folder be replaced.
    if (File.separatorChar == '\\' && !Files.isDirectory(to)) {
      outwait(move, to, PATIENCE);
    } else {
      move.run();
    }
  }

  static void outwait(Attempt attempt, Path to, Duration patience) throws IOException {
    long started = System.nanoTime();
    while (true) {
      try {
        attempt.run();
        return;
      } catch (FileSystemException refused) {
        // Java has no class for a sharing violation. Its other subclasses name lasting faults.
        if (!(refused instanceof AccessDeniedException)
            && refused.getClass() != FileSystemException.class) {
          throw refused;
        }
        if (System.nanoTime() - started > patience.toNanos()) {
          throw new IOException(
              to.getFileName()
                  + " is held open by another program, or is read-only. Close that program",
              refused);
        }
        LockSupport.parkNanos(PAUSE_NANOS);
      }
    }
  }
}
