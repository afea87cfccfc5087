package org.monochord.analysis.scores;

import java.util.function.BiConsumer;
import org.monochord.core.signal.Fourier;

/** Walks the short-time power spectra of two signals, framed as the spectral scores define. */
final class SpectrumPairs {
  /** Zeros added at each end of both signals. */
  static final int PADDING = 1024;

  private SpectrumPairs() {}

  /** Visits each frame's two spectra; the arrays are reused. Hann window, hop of a quarter. */
  static void forEach(
      double[] reference, double[] test, int size, BiConsumer<double[], double[]> visitor) {
    Fourier fourier = new Fourier(size);
    double[] window = Fourier.hann(size);
    double[] frame = new double[size];
    double[] referencePower = new double[fourier.bins()];
    double[] testPower = new double[fourier.bins()];
    int end = Math.max(reference.length, test.length) + PADDING;
    for (int start = -PADDING; start < end; start += size / 4) {
      fourier.power(reference, start, window, frame, referencePower);
      fourier.power(test, start, window, frame, testPower);
      visitor.accept(referencePower, testPower);
    }
  }
}
