package org.monochord.core.audio;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Uncompressed samples in an open file, which can be read in any order. */
record PcmSpan(PcmLayout layout, Chunks file, long start, long frames) {
  private static final int BLOCK_FRAMES = 2048;

  void pour(SampleSink sink) throws IOException {
    sink.start(layout.rateHz(), layout.channels(), frames);
    ByteBuffer buffer = buffer();
    double[][] block = new double[layout.channels()][BLOCK_FRAMES];
    for (long done = 0; done < frames; done += BLOCK_FRAMES) {
      int count = (int) Math.min(BLOCK_FRAMES, frames - done);
      fill(done, count, buffer, block, 0);
      sink.accept(block, count);
    }
  }

  double[][] read(long first, int count) throws IOException {
    ByteBuffer buffer = buffer();
    double[][] channels = new double[layout.channels()][count];
    for (int done = 0; done < count; done += BLOCK_FRAMES) {
      fill(first + done, Math.min(BLOCK_FRAMES, count - done), buffer, channels, done);
    }
    return channels;
  }

  private void fill(long first, int count, ByteBuffer buffer, double[][] block, int at)
      throws IOException {
    file.fill(
        start + first * layout.frameBytes(), buffer.clear().limit(count * layout.frameBytes()));
    layout.unpack(buffer, block, at, count);
  }

  private ByteBuffer buffer() {
    return ByteBuffer.allocate(BLOCK_FRAMES * layout.frameBytes()).order(layout.order());
  }
}
