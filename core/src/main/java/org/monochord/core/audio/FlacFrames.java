package org.monochord.core.audio;

import java.io.IOException;
import java.util.Arrays;

/**
 * Decodes the frames of RFC 9639 in 64-bit arithmetic. The one Java library, jflac, overflows on
 * loud 24-bit sound.
 */
final class FlacFrames {
  static final int MAX_FRAMES = 65_536;
  private static final int SYNC = 0x7FFC;
  private static final int ID3_TAG = ('T' << 8 | 'A') >> 1;
  private static final int LEFT_SIDE = 8;
  private static final int SIDE_RIGHT = 9;
  private static final int MID_SIDE = 10;
  private static final long[][] FIXED = {{}, {1}, {2, -1}, {3, -3, 1}, {4, -6, 4, -1}};
  private final FlacBits bits;
  private final int wordBits;
  private final long[][] samples;
  private final long[] weights = new long[32];

  FlacFrames(FlacBits bits, int channels, int wordBits) {
    this.bits = bits;
    this.wordBits = wordBits;
    samples = new long[channels][MAX_FRAMES];
  }

  long[][] samples() {
    return samples;
  }

  /** Decodes the next frame, and returns its length; or 0 at the end of the stream. */
  int next() throws IOException {
    bits.startFrame();
    int sync = bits.hasMore() ? bits.small(15) : ID3_TAG;
    if (sync == ID3_TAG) {
      return 0;
    }
    require(sync == SYNC);
    bits.small(1);
    int sizeCode = bits.small(4);
    int rateCode = bits.small(4);
    int layout = bits.small(4);
    bits.small(4);
    for (int more = Integer.numberOfLeadingZeros(~(bits.small(8) << 24)); more > 1; more--) {
      bits.small(8);
    }
    require(
        sizeCode != 0
            && (layout < LEFT_SIDE
                ? layout + 1 == samples.length
                : layout <= MID_SIDE && samples.length == 2));
    int count =
        switch (sizeCode) {
          case 1 -> 192;
          case 2, 3, 4, 5 -> 144 << sizeCode;
          case 6 -> bits.small(8) + 1;
          case 7 -> bits.small(16) + 1;
          default -> 1 << sizeCode;
        };
    // The frame's own rate, if it gives one, and the header's checksum.
    bits.small(8 + (rateCode == 12 ? 8 : rateCode > 12 ? 16 : 0));
    for (int c = 0; c < samples.length; c++) {
      boolean side = layout >= LEFT_SIDE && c == (layout == SIDE_RIGHT ? 0 : 1);
      subframe(samples[c], count, wordBits + (side ? 1 : 0));
    }
    require(bits.endFrame());
    for (int i = 0; layout >= LEFT_SIDE && i < count; i++) {
      long first = samples[0][i];
      long second = samples[1][i];
      samples[0][i] =
          layout == LEFT_SIDE
              ? first
              : layout == SIDE_RIGHT ? first + second : first + ((second + 1) >> 1);
      samples[1][i] = layout == SIDE_RIGHT ? second : samples[0][i] - second;
    }
    return count;
  }

  private void subframe(long[] out, int count, int fullBits) throws IOException {
    int type = bits.small(7);
    long wasted = bits.small(1) == 0 ? 0 : bits.unary() + 1;
    require(wasted < fullBits);
    int width = fullBits - (int) wasted;
    if (type == 0) {
      Arrays.fill(out, 0, count, bits.signed(width));
    } else if (type == 1) {
      verbatim(out, 0, count, width);
    } else {
      require((type >= 8 && type <= 12) || (type >= 32 && type < 64));
      predicted(out, count, width, type);
    }
    for (int i = 0; wasted > 0 && i < count; i++) {
      out[i] <<= wasted;
    }
  }

  private void predicted(long[] out, int count, int width, int type) throws IOException {
    int order = type < 32 ? type - 8 : type - 31;
    int shift = 0;
    require(order <= count);
    verbatim(out, 0, order, width);
    if (type < 32) {
      System.arraycopy(FIXED[order], 0, weights, 0, order);
    } else {
      int precision = bits.small(4) + 1;
      shift = (int) bits.signed(5);
      require(shift >= 0);
      verbatim(weights, 0, order, precision);
    }
    residual(out, count, order);
    for (int i = order; i < count; i++) {
      long sum = 0;
      for (int j = 0; j < order; j++) {
        sum += weights[j] * out[i - 1 - j];
      }
      out[i] += sum >> shift;
    }
  }

  private void residual(long[] out, int count, int order) throws IOException {
    int parameterBits = 4 + bits.small(2);
    int partitions = 1 << bits.small(4);
    int length = count / partitions;
    require(parameterBits <= 5 && length * partitions == count && length >= order);
    for (int p = 0; p < partitions; p++) {
      int from = p == 0 ? order : p * length;
      int parameter = bits.small(parameterBits);
      if (parameter == (1 << parameterBits) - 1) {
        verbatim(out, from, (p + 1) * length, bits.small(5));
        continue;
      }
      for (int i = from; i < (p + 1) * length; i++) {
        long folded = (bits.unary() << parameter) | bits.unsigned(parameter);
        out[i] = (folded >>> 1) ^ -(folded & 1);
      }
    }
  }

  private void verbatim(long[] out, int from, int to, int width) throws IOException {
    for (int i = from; i < to; i++) {
      out[i] = bits.signed(width);
    }
  }

  private static void require(boolean sound) throws BadAudioException {
    if (!sound) {
      throw BadAudioException.damaged("a FLAC frame fails its checksum");
    }
  }
}
