package org.monochord.core.audio;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.monochord.core.Text;

/** Apple's Core Audio Format, with uncompressed samples. */
final class CafReader {
  private static final ByteOrder BIG = ByteOrder.BIG_ENDIAN;

  private CafReader() {}

  static void decode(Chunks file, SampleSink sink, Reading reading) throws IOException {
    PcmLayout layout = null;
    long position = 8;
    for (int n = 0; n < Chunks.MAX_CHUNKS && position + 12 <= file.size(); n++) {
      long size = file.read(position + 4, 8, BIG).getLong();
      long body = position + 12;
      if (file.tag(position).equals("data") && layout != null) {
        // An edit count comes first. A size of -1 means that the recording was never closed.
        layout.decode(
            file,
            body + 4,
            ((size == -1 ? file.size() - body : size) - 4) / layout.frameBytes(),
            sink,
            reading);
        return;
      }
      if (size < 0 || size > file.size()) {
        break;
      }
      if (file.tag(position).equals("desc")) {
        layout = layout(file, body);
      }
      position = body + size;
    }
    throw BadAudioException.cutShort("it ends before its format or its samples");
  }

  private static PcmLayout layout(Chunks file, long body) throws IOException {
    if (!file.tag(body + 8).equals("lpcm")) {
      throw BadAudioException.unsupported("a compressed CAF encoding");
    }
    ByteBuffer description = file.read(body, 32, BIG);
    int flags = description.getInt(12);
    int frameBytes = description.getInt(16);
    int channels = description.getInt(24);
    int bits = description.getInt(28);
    if (channels <= 0
        || frameBytes <= 0
        || frameBytes % channels != 0
        || (frameBytes / channels != (bits + 7) / 8
            && (bits != 24 || frameBytes / channels != 4))) {
      throw BadAudioException.damaged(
          Text.format(
              "its header is inconsistent, with %d channels of %d bits in frames of %d bytes",
              channels, bits, frameBytes));
    }
    return new PcmLayout(
        description.getDouble(0),
        channels,
        (flags & 1) == 0
            ? SampleEncoding.signed(frameBytes / channels)
            : SampleEncoding.floating(frameBytes / channels),
        (flags & 2) == 0 ? BIG : ByteOrder.LITTLE_ENDIAN);
  }
}
