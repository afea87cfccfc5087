package org.monochord.cli;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.monochord.core.io.AtomicFiles;

/**
 * Files that are slow to make, such as fitted models. All the tests' JVMs of one run share them.
 */
public final class Once {
  private static final Path ROOT = Path.of("target", "once").toAbsolutePath();

  /** Maven names its run. Without it, each JVM is a run. */
  private static final String RUN =
      System.getProperty("monochord.run", Long.toString(System.nanoTime()));

  /** A file lock keeps out other processes, but not other threads. */
  private static final Map<String, Object> MONITORS = new ConcurrentHashMap<>();

  private Once() {}

  /** Fills a folder. */
  public interface Maker {
    void fill(Path folder) throws IOException, InterruptedException;
  }

  /**
   * Returns the folder of a name, which is filled at the first call. Do not change what it holds.
   */
  public static Path folder(String name, Maker maker) {
    Path folder = ROOT.resolve(name);
    Path made = ROOT.resolve(name + ".made");
    synchronized (MONITORS.computeIfAbsent(name, key -> new Object())) {
      try (FileChannel lock =
          FileChannel.open(Files.createDirectories(ROOT).resolve(name + ".lock"), CREATE, WRITE)) {
        lock.lock();
        if (!Files.exists(made) || !Files.readString(made).equals(RUN)) {
          AtomicFiles.deleteTree(folder);
          maker.fill(Files.createDirectories(folder));
          Files.writeString(made, RUN);
        }
        return folder;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IllegalStateException(e);
      }
    }
  }
}
