package org.monochord.core.audio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.regex.Pattern;

/**
 * Positioned reads from a chunked file.
 *
 * @param origin where the audio starts, after any tag in front of it
 */
record Chunks(FileChannel channel, long origin) {
  /** No real file has this many chunks before its samples. */
  static final int MAX_CHUNKS = 10_000;

  private static final Pattern TRAILER =
      Pattern.compile(
          "(?s)(ID3|id3|TAG).|APET|LIST|list|iXML|cue |smpl|JUNK|junk|bext|_PMX|MARK|INST|levl");
  private static final int SCAN_BYTES = 1 << 16;

  long size() throws IOException {
    return channel.size() - origin;
  }

  /** Returns four letters, or nothing past the end. */
  String tag(long position) throws IOException {
    return position + 4 > size() ? "" : text(position, 4);
  }

  String text(long position, int bytes) throws IOException {
    return new String(read(position, bytes, ByteOrder.BIG_ENDIAN).array(), ISO_8859_1);
  }

  long unsigned(long position, ByteOrder order) throws IOException {
    return Integer.toUnsignedLong(read(position, 4, order).getInt());
  }

  /**
   * Returns where the chunk after one starts. Some writers leave out the pad byte of an odd one.
   */
  long next(long body, long bytes, ByteOrder order) throws IOException {
    long end = body + bytes;
    return bytes % 2 == 1 && (isChunk(end + 1, order) || !tag(end).matches("\\w[\\w ]{3}"))
        ? end + 1
        : end;
  }

  /** Tells whether what follows the samples that a header counts is more of them. */
  boolean holdsSamplesAt(long end, int frameBytes, ByteOrder order) throws IOException {
    // A part of a frame, or padding to eight bytes, may come first.
    for (long at = end; at <= end + Math.max(7, frameBytes); at++) {
      if (at + 8 > size() || isChunk(at, order) || TRAILER.matcher(tag(at)).matches()) {
        return false;
      }
    }
    for (long at = end; at < size(); at += SCAN_BYTES) {
      for (byte next : read(at, (int) Math.min(SCAN_BYTES, size() - at), order).array()) {
        if (next != 0) {
          return true;
        }
      }
    }
    return false;
  }

  ByteBuffer read(long position, int bytes, ByteOrder order) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(bytes).order(order);
    fill(position, buffer);
    return buffer;
  }

  /** Fills the buffer up to its limit, and leaves it ready to be read. */
  void fill(long position, ByteBuffer buffer) throws IOException {
    while (buffer.hasRemaining()) {
      if (position < 0
          || position > size()
          || channel.read(buffer, origin + position + buffer.position()) < 0) {
        throw BadAudioException.cutShort("it ends inside its header");
      }
    }
    buffer.flip();
  }

  InputStream stream() throws IOException {
    return new BufferedInputStream(Channels.newInputStream(channel.position(origin)), SCAN_BYTES);
  }

  private boolean isChunk(long at, ByteOrder order) throws IOException {
    return at + 8 <= size()
        && tag(at).matches("[!-~][ -~]{3}")
        && at + 8 + unsigned(at + 4, order) <= size();
  }
}
