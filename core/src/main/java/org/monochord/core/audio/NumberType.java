package org.monochord.core.audio;

import java.nio.ByteBuffer;

/**
 * How an array stores its numbers.
 *
 * @param kind f for floats, i for signed integers and u for unsigned ones
 */
record NumberType(char kind, int bytes) {
  static final NumberType DOUBLE = new NumberType('f', 8);

  boolean isInteger() {
    return kind != 'f';
  }

  double read(ByteBuffer data, int at) {
    if (kind == 'f') {
      return bytes == 2
          ? half(data.getShort(at))
          : bytes == 4 ? data.getFloat(at) : data.getDouble(at);
    }
    long value =
        switch (bytes) {
          case 1 -> data.get(at);
          case 2 -> data.getShort(at);
          case 4 -> data.getInt(at);
          default -> data.getLong(at);
        };
    return (double) (kind == 'u' ? value & (-1L >>> (64 - 8 * bytes)) : value);
  }

  /** A wide integer holds the counts of any converter, so only the peak hints at its full scale. */
  double fullScale(double peak) {
    double reach = kind == 'u' ? (peak + 1) / 2 : peak;
    return bytes == 1 ? 0x1p7 : reach <= 0x1p15 ? 0x1p15 : reach <= 0x1p23 ? 0x1p23 : 0x1p31;
  }

  @Override
  public String toString() {
    return (kind == 'f' ? "float" : kind == 'u' ? "uint" : "int") + 8 * bytes;
  }

  private static double half(short bits) {
    int exponent = bits >> 10 & 0x1F;
    int fraction = bits & 0x3FF;
    double size =
        exponent == 0x1F
            ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
            : Math.scalb(
                (double) fraction + (exponent == 0 ? 0 : 0x400), Math.max(1, exponent) - 25);
    return bits < 0 ? -size : size;
  }
}
