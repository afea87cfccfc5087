package org.monochord.core.audio;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;

/** AIFF, and AIFF-C with uncompressed samples of either byte order. */
final class AiffReader {
  private static final ByteOrder BIG = ByteOrder.BIG_ENDIAN;

  private AiffReader() {}

  static void decode(Chunks file, SampleSink sink, Reading reading) throws IOException {
    String form = file.tag(8);
    if (!form.equals("AIFF") && !form.equals("AIFC")) {
      throw BadAudioException.notAudio("it is an IFF file of another kind");
    }
    long common = -1;
    long samples = -1;
    long position = 12;
    for (int n = 0; common < 0 || samples < 0; n++) {
      if (n == Chunks.MAX_CHUNKS || position + 8 > file.size()) {
        throw BadAudioException.cutShort("it ends before its format or its samples");
      }
      switch (file.tag(position)) {
        case "COMM" -> common = position + 8;
        case "SSND" -> samples = position + 16 + file.unsigned(position + 8, BIG);
        default -> {}
      }
      position = file.next(position + 8, file.unsigned(position + 4, BIG), BIG);
    }
    String compression = form.equals("AIFC") ? file.tag(common + 18) : "NONE";
    layout(file.read(common, 18, BIG), compression)
        .decode(file, samples, file.unsigned(common + 2, BIG), sink, reading);
  }

  private static PcmLayout layout(ByteBuffer common, String compression) throws BadAudioException {
    int channels = common.getShort(0);
    if (channels <= 0) {
      throw BadAudioException.damaged("its header gives " + channels + " channels");
    }
    int bytes = (common.getShort(6) + 7) / 8;
    // The rate is an 80-bit float: a biased exponent, then a 64-bit mantissa.
    double rate = Math.scalb((double) (common.getLong(10) >>> 11), common.getShort(8) - 16383 - 52);
    SampleEncoding encoding =
        switch (compression.toLowerCase(Locale.ROOT)) {
          case "none", "twos", "sowt", "in24", "in32" -> SampleEncoding.signed(bytes);
          case "raw " -> SampleEncoding.UNSIGNED_8;
          case "fl32" -> SampleEncoding.FLOAT_32;
          case "fl64" -> SampleEncoding.FLOAT_64;
          default -> throw BadAudioException.unsupported("AIFF compression");
        };
    ByteOrder order = compression.equals("sowt") ? ByteOrder.LITTLE_ENDIAN : BIG;
    return new PcmLayout(rate, channels, encoding, order);
  }
}
