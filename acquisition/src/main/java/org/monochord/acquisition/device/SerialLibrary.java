package org.monochord.acquisition.device;

import com.fazecast.jSerialComm.SerialPort;
import com.sun.jna.Function;
import com.sun.jna.Platform;

/**
 * Loads jSerialComm. Its native part makes the whole process ignore SIGHUP, so that a closed
 * terminal would leave the rig running, and Java will not handle a signal that is ignored. So the
 * handler is saved first, and put back through the C library.
 */
final class SerialLibrary {
  private static final int SIGHUP = 1;

  /** Larger than any system's {@code struct sigaction}, whose fields need not be known. */
  private static final int ACTION_BYTES = 512;

  private static boolean loaded;

  private SerialLibrary() {}

  /** Must come before any other use of the library. */
  static synchronized void load() {
    if (loaded) {
      return;
    }
    try {
      if (Platform.isWindows()) {
        hookExit();
      } else {
        Function sigaction = Function.getFunction(Platform.C_LIBRARY_NAME, "sigaction");
        byte[] action = new byte[ACTION_BYTES];
        boolean saved = sigaction.invokeInt(new Object[] {SIGHUP, null, action}) == 0;
        hookExit();
        if (!saved || sigaction.invokeInt(new Object[] {SIGHUP, action, null}) != 0) {
          throw new RigException(
              "The system will not let a closed terminal stop the rig, so no serial port is"
                  + " opened.");
        }
      }
      loaded = true;
    } catch (LinkageError e) {
      throw new RigException(
          "The serial library could not be loaded. It needs a temporary folder that programs may"
              + " run from: set JAVA_OPTS=-Djava.io.tmpdir=FOLDER.",
          e);
    }
  }

  /** The library closes every port in a hook of its own, but first runs those given to it. */
  private static void hookExit() {
    SerialPort.addShutdownHook(new Thread(ExitGuard::stopAll, "stop the serial rigs"));
  }
}
