package org.monochord.core.audio;

import java.io.IOException;

/** Takes decoded audio block by block, so that a file need not fit in memory. */
interface SampleSink {
  /** Called once, first. {@code frames} is 0 when the file does not say. */
  void start(double rateHz, int channels, long frames) throws IOException;

  /** Called for a table or a workspace, after {@link #start}. */
  void describe(Contents contents);

  /** Takes the first {@code frames} values of each channel. The block is reused afterwards. */
  void accept(double[][] block, int frames) throws IOException;

  /** Takes samples that lie uncompressed in the file. */
  default void take(PcmSpan span) throws IOException {
    span.pour(this);
  }
}
