package org.monochord.core.audio;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.stream.IntStream;

/** Reads a FLAC stream bit by bit, and keeps the checksum of the bytes that it has taken. */
final class FlacBits {
  private static final int[] CRC_16 = IntStream.range(0, 256).map(FlacBits::crcOf).toArray();
  private final InputStream in;
  private final byte[] buffer = new byte[1 << 16];
  private int filled;
  private int next;
  private long held;
  private int heldBits;
  private int crc;

  FlacBits(InputStream in) {
    this.in = in;
  }

  /** Reads up to 36 bits. */
  long unsigned(int bits) throws IOException {
    while (heldBits < bits) {
      takeByte();
    }
    heldBits -= bits;
    return (held >>> heldBits) & ((1L << bits) - 1);
  }

  int small(int bits) throws IOException {
    return (int) unsigned(bits);
  }

  long signed(int bits) throws IOException {
    return bits == 0 ? 0 : (unsigned(bits) << (64 - bits)) >> (64 - bits);
  }

  /** Counts the zeros before the next one. */
  long unary() throws IOException {
    long zeros = 0;
    while ((held & ((1L << heldBits) - 1)) == 0) {
      zeros += heldBits;
      heldBits = 0;
      takeByte();
    }
    int after = 63 - Long.numberOfLeadingZeros(held & ((1L << heldBits) - 1));
    zeros += heldBits - after - 1;
    heldBits = after;
    return zeros;
  }

  void startFrame() {
    crc = 0;
  }

  /** Reads the checksum that ends a frame, and tells whether it is right. */
  boolean endFrame() throws IOException {
    heldBits = 0;
    unsigned(16);
    return crc == 0;
  }

  boolean hasMore() throws IOException {
    if (next == filled) {
      filled = Math.max(0, in.read(buffer));
      next = 0;
    }
    return next < filled;
  }

  private void takeByte() throws IOException {
    if (!hasMore()) {
      throw new EOFException();
    }
    int value = buffer[next++] & 0xFF;
    crc = ((crc << 8) ^ CRC_16[(crc >> 8) ^ value]) & 0xFFFF;
    held = (held << 8) | value;
    heldBits += 8;
  }

  private static int crcOf(int value) {
    int crc = value << 8;
    for (int bit = 0; bit < 8; bit++) {
      crc = (crc << 1) ^ ((crc & 0x8000) == 0 ? 0 : 0x8005);
    }
    return crc & 0xFFFF;
  }
}
