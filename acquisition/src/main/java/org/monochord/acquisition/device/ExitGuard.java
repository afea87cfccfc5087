package org.monochord.acquisition.device;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apiguardian.api.API;

/** Holds up the end of the program, on Ctrl-C for one, until each running rig is safe. */
@API(status = API.Status.INTERNAL)
public final class ExitGuard implements AutoCloseable {
  private static final Set<ExitGuard> ACTIVE = ConcurrentHashMap.newKeySet();

  static {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(ExitGuard::stopAll, "stop the rigs"));
    } catch (IllegalStateException exiting) {
      // The serial library's hook is the first to use this class when no rig has run.
    }
  }

  private final Runnable stopAndWait;

  private ExitGuard(Runnable stopAndWait) {
    this.stopAndWait = stopAndWait;
  }

  /** Until it is closed, the guard has {@code stopAndWait} run, perhaps twice, before an exit. */
  public static ExitGuard of(Runnable stopAndWait) {
    ExitGuard guard = new ExitGuard(stopAndWait);
    ACTIVE.add(guard);
    return guard;
  }

  @Override
  public void close() {
    ACTIVE.remove(this);
  }

  static void stopAll() {
    ACTIVE.forEach(guard -> guard.stopAndWait.run());
  }
}
