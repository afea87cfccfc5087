package org.monochord.core.audio;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Checks and measures the audio that passes through it. */
class Measurer implements SampleSink {
  static final int MAX_CHANNELS = 1024;

  private int rateHz;
  private int channels;
  private long frames;
  private double peak;
  private double energy;
  private @Nullable Contents contents;

  @Override
  public void start(double rateHz, int channels, long frames) throws IOException {
    if (!(rateHz >= 1 && rateHz <= Integer.MAX_VALUE) || channels <= 0) {
      throw BadAudioException.damaged(
          "its header gives " + channels + " channels at " + Math.round(rateHz) + " Hz");
    }
    if (channels > MAX_CHANNELS) {
      throw BadAudioException.unsupported("more than " + MAX_CHANNELS + " channels");
    }
    this.rateHz = (int) Math.rint(rateHz);
    this.channels = channels;
  }

  @Override
  public void accept(double[][] block, int count) throws IOException {
    for (double[] channel : block) {
      for (int i = 0; i < count; i++) {
        peak = Math.max(peak, Math.abs(channel[i]));
        energy += channel[i] * channel[i];
      }
    }
    if (!Double.isFinite(energy)) {
      throw BadAudioException.damaged("it holds samples that are not finite numbers");
    }
    frames += count;
  }

  @Override
  public final void describe(Contents read) {
    contents = read;
  }

  final @Nullable Contents contents() {
    return contents;
  }

  final long frames() {
    return frames;
  }

  final AudioInfo info(String format) {
    double rms = frames == 0 ? 0 : Math.sqrt(energy / frames / channels);
    return new AudioInfo(
        format, rateHz, channels, frames, (double) frames / rateHz, peak, rms, contents);
  }
}
