package org.monochord.core.audio;

import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** The lines of a table of any length, with any line ending. */
final class TableLines {
  private static final int LONGEST_LINE = 1 << 26;

  private final Reader in;
  private final char[] buffer = new char[1 << 16];
  private int filled;
  private int next;
  private boolean afterReturn;
  private boolean ended;

  TableLines(Reader in) {
    this.in = in;
  }

  /** Tells whether the latest line had its line ending. */
  boolean ended() {
    return ended;
  }

  @Nullable String next() throws IOException {
    StringBuilder line = new StringBuilder(128);
    while (true) {
      if (next == filled) {
        filled = Math.max(0, in.read(buffer));
        next = 0;
        if (filled == 0) {
          return line.isEmpty() ? null : line.toString();
        }
      }
      char letter = buffer[next++];
      boolean secondHalf = afterReturn && letter == '\n';
      afterReturn = letter == '\r';
      if (secondHalf || letter == '\uFEFF' || letter == '\u001A') {
        continue;
      }
      ended = letter == '\n' || letter == '\r';
      if (ended) {
        return line.toString();
      }
      if (letter == 0 || line.length() == LONGEST_LINE) {
        throw BadAudioException.notAudio(
            letter == 0
                ? "its format is unknown"
                : "a line has more than " + LONGEST_LINE + " characters");
      }
      line.append(letter);
    }
  }
}
