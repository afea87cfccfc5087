package org.monochord.viewer.chart;

import java.util.List;
import org.apiguardian.api.API;
import org.monochord.core.Text;
import org.monochord.core.signal.Signal;

/**
 * How sound is cut into frames for a spectrum or a spectrogram.
 *
 * @param size the samples in a frame, or 0 for as many as suit the plot
 */
@API(status = API.Status.INTERNAL)
public record Framing(int size, Taper taper) {
  public static final Framing USUAL = new Framing(0, Taper.HANN);
  public static final List<Integer> SIZES =
      List.of(0, 256, 512, 1024, 2048, 4096, 8192, 16_384, 32_768, 65_536);

  /** The periodic windows w(i) = Σ (−1)^k a(k) cos(2π k i / N). */
  @SuppressWarnings("ImmutableEnumChecker") // Nothing writes to the coefficients.
  public enum Taper {
    HANN("Hann", 0.5, 0.5),
    HAMMING("Hamming", 0.54, 0.46),
    BLACKMAN_HARRIS("Blackman-Harris", 0.35875, 0.48829, 0.14128, 0.01168),
    FLAT_TOP("flat-top", 0.21557895, 0.41663158, 0.277263158, 0.083578947, 0.006947368),
    RECTANGULAR("rectangular", 1);

    public final String label;
    private final double[] coefficients;

    Taper(String label, double... coefficients) {
      this.label = label;
      this.coefficients = coefficients;
    }

    /** Returns the window, scaled so that a sine of amplitude 1 peaks at a power of 1. */
    public double[] window(int size) {
      double[] window = new double[size];
      for (int k = 0; k < coefficients.length; k++) {
        double weight = (k % 2 == 0 ? 2 : -2) * coefficients[k] / (coefficients[0] * size);
        for (int i = 0; i < size; i++) {
          window[i] += weight * Math.cos(2 * Math.PI * k * i / size);
        }
      }
      return window;
    }
  }

  public int sizeOr(int usual) {
    return size == 0 ? usual : size;
  }

  /** How much of a note its spectrum needs: the usual stretch, or one whole frame. */
  public double secondsFor(double usualSeconds, int rateHz) {
    return Math.max(usualSeconds, (size + 1.0) / rateHz);
  }

  /** Tells how {@link SpectrumLine} measures this stretch. */
  public String describe(Signal stretch) {
    return Text.format("the first %.0f ms, ", 1000 * stretch.seconds())
        + (sizeOr(stretch.frames()) >= stretch.frames()
            ? Text.format("under one %s window of %d samples", taper.label, stretch.frames())
            : Text.format("as the mean of %s windows of %d samples", taper.label, size));
  }
}
