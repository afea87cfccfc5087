package org.monochord.core.io;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apiguardian.api.API;
import org.monochord.core.InputException;

/** Shows that a living run has a folder. The system frees it when its process dies. */
@API(status = API.Status.INTERNAL)
public final class RunLock implements AutoCloseable {
  public static final String FILE = ".recording";

  /** Closing any channel to a file drops the process's lock, so threads must not even open it. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private RunLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
  }

  public static RunLock take(Path folder) {
    return tryTake(folder)
        .orElseThrow(
            () ->
                new InputException(
                    "Another run is recording into "
                        + folder
                        + ", which is locked. Wait for it to end, or choose another study."));
  }

  /** Returns nothing if a living run has the folder. */
  public static synchronized Optional<RunLock> tryTake(Path folder) {
    try {
      Path file = folder.toRealPath().resolve(FILE);
      if (!HELD.contains(file)) {
        FileChannel channel =
            FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (channel.tryLock() != null) {
          HELD.add(file);
          return Optional.of(new RunLock(file, channel));
        }
        channel.close();
      }
    } catch (IOException e) {
      throw FileErrors.writing(folder, e);
    }
    return Optional.empty();
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw FileErrors.writing(file, e);
    } finally {
      HELD.remove(file);
    }
  }
}
