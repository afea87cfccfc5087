package org.monochord.acquisition.device;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import org.monochord.core.Home;
import org.monochord.core.InputException;
import org.monochord.core.io.AtomicFiles;
import org.monochord.core.rig.RigSetup;

/**
 * The note that an unhomed rig was left at its zero. It is deleted before any rig moves, so a run
 * that dies leaves none. There is one for all ports, since a port can have several names.
 */
final class Parking {
  /** A rig that has stood for longer than a working day may have been moved by hand. */
  private static final Duration TRUSTED = Duration.ofHours(12);

  private Parking() {}

  static boolean isParked(RigSetup.Serial rig) {
    try {
      return Files.readString(file()).equals(label(rig))
          && Duration.between(Files.getLastModifiedTime(file()).toInstant(), Instant.now())
                  .abs()
                  .compareTo(TRUSTED)
              < 0;
    } catch (IOException absent) {
      return false;
    }
  }

  static void leave() {
    try {
      if (Files.exists(file())) {
        Files.delete(file());
        AtomicFiles.flushNames(Home.config());
      }
    } catch (IOException e) {
      throw new RigException(
          "Cannot delete "
              + file()
              + ", which says that the rig is at its zero. Delete it, and run again.",
          e);
    }
  }

  static void park(RigSetup.Serial rig) {
    try {
      AtomicFiles.writeText(file(), label(rig));
    } catch (InputException | UncheckedIOException unwritable) {
      // The next run asks the operator.
    }
  }

  private static String label(RigSetup.Serial rig) {
    return rig.port() + "\n" + rig.slide() + "\n" + rig.plucker() + "\n";
  }

  private static Path file() {
    return Home.config().resolve("parked");
  }
}
