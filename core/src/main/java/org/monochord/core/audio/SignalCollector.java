package org.monochord.core.audio;

import java.io.IOException;
import java.util.Arrays;
import org.monochord.core.signal.Signal;

/** Keeps decoded audio in memory, up to {@link Signal#MAX_SAMPLES}. */
final class SignalCollector extends Measurer {
  private double[][] samples = new double[0][];

  @Override
  public void start(double rateHz, int channels, long frames) throws IOException {
    super.start(rateHz, channels, frames);
    samples = new double[channels][0];
    reserve(frames);
  }

  @Override
  public void accept(double[][] block, int count) throws IOException {
    int start = (int) frames();
    super.accept(block, count);
    reserve(frames());
    for (int c = 0; c < samples.length; c++) {
      System.arraycopy(block[c], 0, samples[c], start, count);
    }
  }

  Signal signal(int rateHz) {
    resize((int) frames());
    return Signal.of(rateHz, samples);
  }

  private void reserve(long frames) throws BadAudioException {
    int most = Signal.MAX_SAMPLES / samples.length;
    if (frames > most) {
      throw new BadAudioException(
          "holds more than "
              + Signal.MAX_SAMPLES
              + " samples, the limit for one recording. Cut it into single plucks or notes.");
    }
    if (frames > samples[0].length) {
      resize((int) Math.min(most, Math.max(frames, 2L * samples[0].length)));
    }
  }

  private void resize(int frames) {
    for (int c = 0; c < samples.length; c++) {
      if (samples[c].length != frames) {
        samples[c] = Arrays.copyOf(samples[c], frames);
      }
    }
  }
}
