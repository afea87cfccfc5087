package org.monochord.core.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.monochord.core.InputException;

/**
 * Writes files that belong together, such as a report and its plots. They wait in a hidden folder
 * until all are done, so work that fails or is interrupted leaves the earlier set as it was.
 * Nothing of the user's is replaced.
 */
@API(status = API.Status.INTERNAL)
public final class StagedFolder {
  private static final int SECONDS_TO_STOP = 3;
  private static final String PREFIX = ".writing-";

  /** A folder this young may be a moment from being locked. */
  private static final long YOUNG_MILLIS = 200;

  private final Thread writer = Thread.currentThread();
  private final CountDownLatch over = new CountDownLatch(1);
  private final Path folder;
  private final Path staging;
  private final boolean isNew;
  private final RunLock lock;
  private volatile boolean exiting;

  private StagedFolder(Path folder) {
    this.folder = folder;
    staging = folder.resolve(PREFIX + UUID.randomUUID());
    isNew = !Files.exists(folder);
    AtomicFiles.prepare(staging);
    AtomicFiles.prepare(staging.resolve(RunLock.FILE));
    lock = RunLock.take(staging);
  }

  /**
   * Has the work write into a folder of its own, then moves all that it wrote into {@code folder}.
   */
  public static <T> T write(Path folder, Function<Path, T> work) {
    StagedFolder staged = new StagedFolder(folder);
    sweep(folder);
    Thread sweep = new Thread(staged::stopOnExit);
    Runtime.getRuntime().addShutdownHook(sweep);
    try {
      T result = work.apply(staged.staging);
      staged.commit();
      return result;
    } catch (RuntimeException e) {
      // An interrupted write fails as a bad disk would, but is no fault to report.
      throw staged.exiting ? new CancellationException() : e;
    } finally {
      staged.discard();
      staged.over.countDown();
      try {
        Runtime.getRuntime().removeShutdownHook(sweep);
      } catch (IllegalStateException tooLate) {
        // The hook has run, or is about to.
      }
    }
  }

  /** Clears away what killed commands left: the hidden folders that nobody has locked. */
  private static void sweep(Path folder) {
    try (DirectoryStream<Path> hidden = Files.newDirectoryStream(folder, PREFIX + "*")) {
      for (Path left : hidden) {
        if (String.valueOf(left.getFileName()).matches("\\.writing-[-0-9a-f]{36}")
            && Files.isDirectory(left, LinkOption.NOFOLLOW_LINKS)
            && !isJustMade(left)) {
          RunLock.tryTake(left)
              .ifPresent(
                  dead -> {
                    dead.close();
                    AtomicFiles.deleteTree(left);
                  });
        }
      }
    } catch (IOException | UncheckedIOException | InputException finished) {
      // Its command has just cleared it away, or it is another user's. The next run looks again.
    }
  }

  private static boolean isJustMade(Path left) throws IOException {
    try (Stream<Path> entries = Files.list(left)) {
      return entries.allMatch(entry -> entry.endsWith(RunLock.FILE))
          && Math.abs(System.currentTimeMillis() - Files.getLastModifiedTime(left).toMillis())
              < YOUNG_MILLIS;
    }
  }

  /** The work must stop before the sweep, or its next file would make the folder again. */
  private void stopOnExit() {
    exiting = true;
    writer.interrupt();
    try {
      over.await(SECONDS_TO_STOP, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    discard();
  }

  /** The deepest files go first, since those at the top name them. Ctrl-C waits for this. */
  private synchronized void commit() {
    if (exiting) {
      throw new CancellationException();
    }
    try (Stream<Path> tree = Files.walk(staging)) {
      List<Path> files =
          tree.filter(file -> Files.isRegularFile(file) && !file.endsWith(RunLock.FILE))
              .map(staging::relativize)
              .sorted(Comparator.comparingInt(Path::getNameCount).reversed())
              .toList();
      OwnFiles own = new OwnFiles(folder);
      own.claim(staging, files);
      files.forEach(file -> AtomicFiles.prepare(folder.resolve(file)));
      for (Path file : files) {
        Renames.atomically(staging.resolve(file), folder.resolve(file));
      }
      own.settle();
    } catch (IOException e) {
      throw FileErrors.writing(folder, e);
    }
  }

  private synchronized void discard() {
    try {
      lock.close();
      AtomicFiles.deleteTree(staging);
      if (isNew) {
        Files.deleteIfExists(folder);
      }
    } catch (IOException | UncheckedIOException notEmpty) {
      // The folder holds the finished files, or a thread is still writing: it stays.
    }
  }
}
