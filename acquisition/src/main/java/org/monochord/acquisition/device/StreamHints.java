package org.monochord.acquisition.device;

import com.sun.jna.Function;
import com.sun.jna.Platform;
import java.util.Objects;
import javax.sound.sampled.LineUnavailableException;
import org.jspecify.annotations.Nullable;

/**
 * Tells PipeWire how to treat a line. Java Sound can pass it nothing, but both ALSA plug-ins that
 * lead to it read properties from the environment as they open. PulseAudio ignores these.
 */
final class StreamHints {
  /**
   * One link for each channel whatever its name, no move to another device when this one goes, and
   * no volume left over from another Java program.
   */
  private static final String HINTS =
      "stream.dont-remix=true node.dont-reconnect=true state.restore-props=false";

  private static final String NATIVE = "PIPEWIRE_PROPS";
  private static final String PULSE = "PULSE_PROP";

  private StreamHints() {}

  /** Opens one line. */
  @FunctionalInterface
  interface Opening {
    void run() throws LineUnavailableException;
  }

  /** The user's own properties stay, and lines that are opened later get only those. */
  static synchronized void during(Opening opening) throws LineUnavailableException {
    // Java's copy of the environment is that of the start.
    String ownNative = System.getenv(NATIVE);
    String ownPulse = System.getenv(PULSE);
    String inner = Objects.requireNonNullElse(ownNative, "").strip().replaceAll("^\\{|}$", "");
    set(NATIVE, "{ " + inner + " " + HINTS + " }");
    set(PULSE, (Objects.requireNonNullElse(ownPulse, "") + " " + HINTS).strip());
    try {
      opening.run();
    } finally {
      set(NATIVE, ownNative);
      set(PULSE, ownPulse);
    }
  }

  private static void set(String name, @Nullable String value) {
    if (!Platform.isLinux()) {
      return;
    }
    try {
      if (value == null) {
        Function.getFunction(Platform.C_LIBRARY_NAME, "unsetenv").invokeInt(new Object[] {name});
      } else {
        Function.getFunction(Platform.C_LIBRARY_NAME, "setenv")
            .invokeInt(new Object[] {name, value, 1});
      }
    } catch (LinkageError noNativeCalls) {
      // The links are checked in any case, and a mix is refused.
    }
  }
}
