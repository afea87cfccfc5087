package org.monochord.core.audio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.monochord.core.InputException;
import org.monochord.core.signal.Signal;

/** How one uncompressed sample is stored. */
enum SampleEncoding {
  UNSIGNED_8(1),
  INT_8(1),
  INT_16(2),
  INT_24(3),
  /** In the low three bytes of four, as arecord writes it. */
  INT_24_LOW(4),
  FLOAT_32(4),
  INT_32(4),
  FLOAT_64(8);

  private final int bytes;

  SampleEncoding(int bytes) {
    this.bytes = bytes;
  }

  static SampleEncoding signed(int bytes) throws BadAudioException {
    return switch (bytes) {
      case 1 -> INT_8;
      case 2 -> INT_16;
      case 3 -> INT_24;
      case 4 -> INT_32;
      default -> throw BadAudioException.unsupported(8 * bytes + "-bit integer samples");
    };
  }

  static SampleEncoding floating(int bytes) throws BadAudioException {
    return switch (bytes) {
      case 4 -> FLOAT_32;
      case 8 -> FLOAT_64;
      default -> throw BadAudioException.unsupported(8 * bytes + "-bit float samples");
    };
  }

  static SampleEncoding narrowestFor(Signal signal) {
    return Stream.of(INT_16, INT_24, FLOAT_32, INT_32)
        .filter(
            encoding ->
                IntStream.range(0, signal.channelCount())
                    .allMatch(c -> Arrays.stream(signal.channel(c)).allMatch(encoding::holds)))
        .findFirst()
        .orElse(FLOAT_64);
  }

  int bytes() {
    return bytes;
  }

  boolean isFloat() {
    return this == FLOAT_32 || this == FLOAT_64;
  }

  double get(ByteBuffer in) {
    return switch (this) {
      case UNSIGNED_8 -> ((in.get() & 0xFF) - 128) / 128.0;
      case INT_8 -> in.get() / 128.0;
      case INT_16 -> in.getShort() / fullScale();
      case INT_24 ->
          (in.order() == ByteOrder.LITTLE_ENDIAN
                  ? (in.getShort() & 0xFFFF) | in.get() << 16
                  : in.getShort() << 8 | (in.get() & 0xFF))
              / fullScale();
      case INT_24_LOW -> (in.getInt() << 8) / fullScale();
      case INT_32 -> in.getInt() / fullScale();
      case FLOAT_32 -> in.getFloat();
      case FLOAT_64 -> in.getDouble();
    };
  }

  /** Writes to a little-endian buffer. */
  void put(ByteBuffer out, double sample) {
    if (!Double.isFinite(this == FLOAT_32 ? (float) sample : sample)) {
      throw new InputException(
          "The sound to write is not finite. If a model made it, that is damaged: fit it again.");
    }
    switch (this) {
      case FLOAT_32 -> out.putFloat((float) sample);
      case FLOAT_64 -> out.putDouble(sample);
      default -> {
        long value = Math.round(sample * fullScale());
        for (int i = 0; i < bytes; i++) {
          out.put((byte) (value >> (8 * i)));
        }
      }
    }
  }

  private boolean holds(double sample) {
    if (this == FLOAT_32) {
      return (float) sample == sample;
    }
    return sample >= -1 && sample < 1 && Math.rint(sample * fullScale()) == sample * fullScale();
  }

  private double fullScale() {
    return (double) (1L << (8 * bytes - 1));
  }
}
