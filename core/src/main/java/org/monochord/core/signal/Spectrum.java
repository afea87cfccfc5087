package org.monochord.core.signal;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.monochord.core.Statistics;

/** The power spectrum of a stretch of a signal under a Hann window, summed over its channels. */
@API(status = API.Status.INTERNAL)
public record Spectrum(double[] power, double binHz) {
  /** Enough padding for a parabola to find a peak, and for a correlation not to wrap. */
  private static final int PADDING = 3;

  /** A peak of a spectrum, and how many times it exceeds the median around it. */
  public record Peak(double frequencyHz, double power, double prominence) {}

  public static Spectrum of(Signal signal, int start, int frames) {
    return of(signal, start, Fourier.hann(frames), Fourier.sizeFor(PADDING * frames));
  }

  /** The same under any window, padded to a size. */
  public static Spectrum of(Signal signal, int start, double[] window, int size) {
    Fourier fourier = new Fourier(size);
    double[] sum = new double[fourier.bins()];
    for (int c = 0; c < signal.channelCount(); c++) {
      double[] power = fourier.power(signal.channel(c), start, window);
      Arrays.setAll(sum, k -> sum[k] + power[k]);
    }
    return new Spectrum(sum, (double) signal.rateHz() / size);
  }

  /**
   * Returns the highest peak within {@code reachHz}, against the median within {@code aroundHz}.
   */
  public Peak peakNear(double centreHz, double reachHz, double aroundHz) {
    int best = -1;
    for (int k = bin(centreHz - reachHz); k <= bin(centreHz + reachHz); k++) {
      if (power[k] > power[k - 1]
          && power[k] >= power[k + 1]
          && (best < 0 || power[k] > power[best])) {
        best = k;
      }
    }
    if (best < 0) {
      return new Peak(centreHz, 0, 0);
    }
    double offset =
        Statistics.vertex(
            Math.log(power[best - 1] + 1e-300),
            Math.log(power[best]),
            Math.log(power[best + 1] + 1e-300));
    return new Peak(
        (best + offset) * binHz,
        power[best],
        power[best] / (median(centreHz - aroundHz, centreHz + aroundHz) + 1e-300));
  }

  public double median(double fromHz, double toHz) {
    return Statistics.median(Arrays.copyOfRange(power, bin(fromHz), bin(toHz) + 1));
  }

  public int bin(double frequencyHz) {
    return (int) Math.max(1, Math.min(power.length - 2, Math.round(frequencyHz / binHz)));
  }
}
