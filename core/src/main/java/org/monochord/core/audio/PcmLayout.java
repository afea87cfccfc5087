package org.monochord.core.audio;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.monochord.core.Text;

/** Interleaved, uncompressed samples. */
record PcmLayout(double rateHz, int channels, SampleEncoding encoding, ByteOrder order) {
  int frameBytes() {
    return channels * encoding.bytes();
  }

  /** Hands over the frames that a header promises, held against what the file really has. */
  void decode(Chunks file, long start, long promised, SampleSink sink, Reading reading)
      throws IOException {
    if (channels <= 0 || channels > Measurer.MAX_CHANNELS || promised < 0) {
      throw BadAudioException.damaged(
          "its header gives " + promised + " frames of " + channels + " channels");
    }
    long present = Math.max(0, file.size() - start) / frameBytes();
    long frames = promised;
    if (promised > present) {
      reading.cutShort(
          "its header promises " + promised + " frames and it holds " + present, present);
      frames = present;
    } else if (present > promised + 1
        && file.holdsSamplesAt(start + promised * frameBytes(), frameBytes(), order)) {
      reading.warn(
          Text.format(
              "has a stale header, as a recorder that died leaves: it gives %d frames. All %d were"
                  + " read.",
              promised, present));
      frames = present;
    }
    sink.take(new PcmSpan(this, file, start, frames));
  }

  /** Fills the start of each channel from a buffer of whole frames. */
  void unpack(ByteBuffer bytes, double[][] block, int at, int count) {
    for (int i = at; i < at + count; i++) {
      for (double[] channel : block) {
        channel[i] = encoding.get(bytes);
      }
    }
  }
}
