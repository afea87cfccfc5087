package org.monochord.acquisition;

import java.util.Arrays;
import org.monochord.core.signal.Fourier;
import org.monochord.core.signal.Signal;

/** The power spectrum of a Hann-windowed stretch of a signal, summed over its channels. */
final class ChannelSpectrum {

  private final Signal signal;
  private final double[] window;
  private final double[] frame;
  private final Fourier fourier;

  /** The window is padded with zeros to make bins no wider than {@code mostBinHz}. */
  ChannelSpectrum(Signal signal, int windowFrames, double mostBinHz) {
    this.signal = signal;
    window = new double[windowFrames];
    Arrays.setAll(window, t -> 1 - Math.cos(2 * Math.PI * t / windowFrames));
    frame =
        new double
            [2 * Integer.highestOneBit((int) Math.max(windowFrames, signal.rateHz() / mostBinHz))];
    fourier = new Fourier(frame.length);
  }

  double binHz() {
    return (double) signal.rateHz() / frame.length;
  }

  /** Returns the bins below a frequency, for the window that starts at a frame. */
  double[] power(int start, double toHz) {
    double[] power = new double[(int) Math.min(frame.length / 2.0, toHz / binHz())];
    for (int c = 0; c < signal.channelCount(); c++) {
      double[] samples = signal.channel(c);
      Arrays.setAll(frame, t -> t < window.length ? samples[start + t] * window[t] : 0);
      fourier.forward(frame);
      for (int k = 1; k < power.length; k++) {
        power[k] += frame[2 * k] * frame[2 * k] + frame[2 * k + 1] * frame[2 * k + 1];
      }
    }
    return power;
  }
}
