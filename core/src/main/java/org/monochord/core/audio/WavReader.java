package org.monochord.core.audio;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.OptionalInt;
import org.monochord.core.Text;

/**
 * WAV in its plain, extensible, broadcast, RF64, Wave64 and streamed forms. The JDK lacks the last
 * three.
 */
final class WavReader {
  static final int PCM = 1;
  static final int FLOAT = 3;
  static final int EXTENSIBLE = 0xFFFE;
  private static final long UNSET = 0xFFFF_FFFFL;
  private static final ByteOrder LITTLE = ByteOrder.LITTLE_ENDIAN;

  /** A Wave64 chunk starts with a 16-byte name and a size that counts those 24 bytes too. */
  private static final int WIDE_HEAD = 24;

  /** What sox, arecord and others write as the size when they cannot seek back. */
  private static final long[] PLACEHOLDERS = {UNSET, 0x7FFF_F000L, 0x7FFF_FFFFL, 0x8000_0000L};

  private WavReader() {}

  static void decode(Chunks file, SampleSink sink, Reading reading) throws IOException {
    if (!file.tag(8).equals("WAVE")) {
      throw BadAudioException.notAudio("it is a RIFF file of another kind");
    }
    ByteOrder order = file.tag(0).equals("RIFX") ? ByteOrder.BIG_ENDIAN : LITTLE;
    ByteBuffer format = null;
    long wideSize = -1;
    long dataStart = -1;
    long dataSize = 0;
    long position = 12;
    for (int n = 0; format == null || dataStart < 0; n++) {
      if (n == Chunks.MAX_CHUNKS || position + 8 > file.size()) {
        throw BadAudioException.cutShort(
            "it ends before its " + (format == null ? "format" : "samples"));
      }
      long size = file.unsigned(position + 4, order);
      long body = position + 8;
      switch (file.tag(position)) {
        case "ds64" -> wideSize = file.read(body + 8, 8, order).getLong();
        case "fmt " -> format = file.read(body, (int) Math.min(size, 40), order);
        case "data" -> {
          dataStart = body;
          dataSize = size == UNSET && wideSize > 0 ? wideSize : size;
        }
        default -> {}
      }
      position = file.next(body, size, order);
    }
    PcmLayout layout = layout(format, reading);
    if (isUnset(file, dataStart, dataSize, layout)) {
      dataSize = file.size() - dataStart;
    }
    if (layout.encoding() == SampleEncoding.INT_32
        && format.getShort(0) == PCM
        && format.getShort(14) == 24
        && usesLowBytes(file, dataStart, dataSize, order)) {
      reading.warn(
          "has its 24 bits in the low bytes of four, as arecord writes them, and was read so.");
      layout = new PcmLayout(layout.rateHz(), layout.channels(), SampleEncoding.INT_24_LOW, order);
    }
    layout.decode(file, dataStart, dataSize / layout.frameBytes(), sink, reading);
  }

  static void decodeWave64(Chunks file, SampleSink sink, Reading reading) throws IOException {
    PcmLayout layout = null;
    long position = WIDE_HEAD + 16;
    for (int n = 0; n < Chunks.MAX_CHUNKS && position + WIDE_HEAD <= file.size(); n++) {
      long size = file.read(position + 16, 8, LITTLE).getLong() - WIDE_HEAD;
      long body = position + WIDE_HEAD;
      if (file.tag(position).equals("data") && layout != null) {
        boolean streamed = size <= 0 || size > Long.MAX_VALUE / 2;
        layout.decode(
            file,
            body,
            (streamed ? file.size() - body : size) / layout.frameBytes(),
            sink,
            reading);
        return;
      }
      if (size < 0 || size > file.size()) {
        break;
      }
      if (file.tag(position).equals("fmt ")) {
        layout = layout(file.read(body, (int) Math.min(size, 40), LITTLE), reading);
      }
      position = body + (size + 7) / 8 * 8;
    }
    throw BadAudioException.cutShort("it ends before its format or its samples");
  }

  /** Returns the note that a sampler's chunk gives. */
  static OptionalInt rootNote(Chunks file) throws IOException {
    long position = 12;
    for (int n = 0;
        file.tag(0).equals("RIFF") && n < Chunks.MAX_CHUNKS && position + 28 <= file.size();
        n++) {
      if (file.tag(position).equals("smpl")) {
        return OptionalInt.of(
            (int)
                Math.round(
                    file.unsigned(position + 20, LITTLE)
                        + file.unsigned(position + 24, LITTLE) * 0x1p-32));
      }
      position = file.next(position + 8, file.unsigned(position + 4, LITTLE), LITTLE);
    }
    return OptionalInt.empty();
  }

  /** A stream's samples run to the end of the file. */
  private static boolean isUnset(Chunks file, long start, long size, PcmLayout layout)
      throws IOException {
    if (size == 0) {
      // An empty recording is followed by chunks that the RIFF size covers exactly.
      boolean closed = file.unsigned(4, layout.order()) + 8 == file.size();
      return !closed || file.size() < start + 8 || !file.tag(start).matches("[ -~]{4}");
    }
    return start + size > file.size()
        && Arrays.stream(PLACEHOLDERS)
            .anyMatch(mark -> size <= mark && mark - size < 64 + layout.frameBytes());
  }

  /** Tells whether every top byte is empty, or only repeats the sign. */
  private static boolean usesLowBytes(Chunks file, long start, long size, ByteOrder order)
      throws IOException {
    long end = Math.min(file.size(), start + size);
    for (long at = start; at < end; at += 1 << 16) {
      ByteBuffer block = file.read(at, (int) Math.min(1 << 16, end - at), order);
      while (block.remaining() >= 4) {
        int word = block.getInt();
        if (word >>> 24 != 0 && word >> 23 != -1) {
          return false;
        }
      }
    }
    return true;
  }

  private static PcmLayout layout(ByteBuffer format, Reading reading) throws BadAudioException {
    if (format.limit() < 16) {
      throw BadAudioException.damaged("its format chunk is too small");
    }
    int tag = Short.toUnsignedInt(format.getShort(0));
    if (tag == EXTENSIBLE && format.limit() >= 26) {
      tag = Short.toUnsignedInt(format.getShort(24));
    }
    if (tag != PCM && tag != FLOAT) {
      throw BadAudioException.unsupported("a compressed WAV encoding (format " + tag + ")");
    }
    int bytes = sampleBytes(format, reading);
    SampleEncoding encoding =
        tag == FLOAT
            ? SampleEncoding.floating(bytes)
            : bytes == 1 ? SampleEncoding.UNSIGNED_8 : SampleEncoding.signed(bytes);
    return new PcmLayout(
        format.getInt(4), Short.toUnsignedInt(format.getShort(2)), encoding, format.order());
  }

  /**
   * The header gives the size three times: by the block, by the word length and by the byte rate.
   */
  private static int sampleBytes(ByteBuffer format, Reading reading) throws BadAudioException {
    int channels = Short.toUnsignedInt(format.getShort(2));
    int block = Short.toUnsignedInt(format.getShort(12));
    int bits = Short.toUnsignedInt(format.getShort(14));
    int word = (bits + 7) / 8;
    long rateHz = format.getInt(4);
    long byteRate = Integer.toUnsignedLong(format.getInt(8));
    if (channels > 0 && block == channels * word) {
      if (byteRate != rateHz * block && byteRate != rateHz * word && byteRate != 0) {
        reading.warn("has a byte rate that does not fit its " + rateHz + " Hz. Check that rate.");
      }
      return word;
    }
    if (channels > 0 && byteRate == rateHz * channels * word) {
      reading.warn(
          Text.format(
              "gives a block of %d bytes, against its %d bits and its byte rate, which were"
                  + " followed.",
              block, bits));
      return word;
    }
    if (channels > 0 && block == 4 * channels && word == 3 && byteRate == rateHz * block) {
      return 4;
    }
    throw BadAudioException.damaged(
        Text.format(
            "its header is inconsistent, with %d channels of %d bits in blocks of %d bytes",
            channels, bits, block));
  }
}
