package org.monochord.analysis.strings;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.monochord.core.Statistics;
import org.monochord.core.signal.Fourier;
import org.monochord.core.signal.Signal;

/** The power spectrum of the start of a signal under a Hann window, summed over its channels. */
@API(status = API.Status.INTERNAL)
public record PowerSpectrum(double[] power, double binHz) {
  /** Enough padding for a parabola to find a peak, and for a correlation not to wrap. */
  private static final int PADDING = 3;

  /** A peak of a spectrum, and how many times it exceeds the median around it. */
  record Peak(double frequencyHz, double prominence) {}

  public static PowerSpectrum of(Signal signal, int frames) {
    int size = Fourier.sizeFor(PADDING * frames);
    Fourier fourier = new Fourier(size);
    double[] window = Fourier.hann(frames);
    double[] sum = new double[fourier.bins()];
    for (int c = 0; c < signal.channelCount(); c++) {
      double[] power = fourier.power(signal.channel(c), 0, window);
      Arrays.setAll(sum, k -> sum[k] + power[k]);
    }
    return new PowerSpectrum(sum, (double) signal.rateHz() / size);
  }

  /**
   * Adds the spectrum of a signal of the same length whose frequencies are {@code tuning} times
   * these.
   */
  PowerSpectrum plus(PowerSpectrum other, double tuning) {
    double[] sum = power.clone();
    for (int k = 0; k < sum.length && k * tuning < sum.length - 1; k++) {
      int below = (int) (k * tuning);
      sum[k] +=
          other.power[below] + (k * tuning - below) * (other.power[below + 1] - other.power[below]);
    }
    return new PowerSpectrum(sum, binHz);
  }

  /**
   * Returns the highest peak within {@code reachHz}, against the median within {@code aroundHz}.
   */
  Peak peakNear(double centreHz, double reachHz, double aroundHz) {
    int best = -1;
    for (int k = bin(centreHz - reachHz); k <= bin(centreHz + reachHz); k++) {
      if (power[k] > power[k - 1]
          && power[k] >= power[k + 1]
          && (best < 0 || power[k] > power[best])) {
        best = k;
      }
    }
    if (best < 0) {
      return new Peak(centreHz, 0);
    }
    double offset =
        Statistics.vertex(
            Math.log(power[best - 1] + 1e-300),
            Math.log(power[best]),
            Math.log(power[best + 1] + 1e-300));
    return new Peak(
        (best + offset) * binHz,
        power[best] / (median(centreHz - aroundHz, centreHz + aroundHz) + 1e-300));
  }

  double median(double fromHz, double toHz) {
    return Statistics.median(Arrays.copyOfRange(power, bin(fromHz), bin(toHz) + 1));
  }

  private int bin(double frequencyHz) {
    return (int) Math.max(1, Math.min(power.length - 2, Math.round(frequencyHz / binHz)));
  }
}
