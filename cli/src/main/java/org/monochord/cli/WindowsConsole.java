package org.monochord.cli;

import com.sun.jna.Function;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Optional;

/**
 * A console window of Windows. It would read bytes in its own code page, which lacks most letters
 * and signs, so it is given UTF-16 through {@code WriteConsoleW}.
 */
final class WindowsConsole extends Writer {
  static final int OUTPUT = -11;
  static final int ERROR = -12;

  /** Old consoles refuse long writes. */
  private static final int MOST_CHARACTERS = 8192;

  private final Pointer handle;

  private WindowsConsole(Pointer handle) {
    this.handle = handle;
  }

  /** Returns the console behind a standard stream, unless that leads to a file or a pipe. */
  static Optional<Writer> behind(int stream) {
    try {
      Pointer handle = kernel("GetStdHandle").invokePointer(new Object[] {stream});
      return kernel("GetConsoleMode").invokeInt(new Object[] {handle, new int[1]}) == 0
          ? Optional.empty()
          : Optional.of(new WindowsConsole(handle));
    } catch (LinkageError noNativeCalls) {
      return Optional.empty();
    }
  }

  @Override
  public void write(char[] text, int offset, int length) throws IOException {
    int[] written = new int[1];
    for (int at = offset; at < offset + length; at += written[0]) {
      char[] part = Arrays.copyOfRange(text, at, Math.min(offset + length, at + MOST_CHARACTERS));
      Object[] call = {handle, part, part.length, written, null};
      if (kernel("WriteConsoleW").invokeInt(call) == 0 || written[0] == 0) {
        throw new IOException("The console has closed");
      }
    }
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}

  private static Function kernel(String name) {
    return Function.getFunction("kernel32", name, Function.ALT_CONVENTION);
  }
}
