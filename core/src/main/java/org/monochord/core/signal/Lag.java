package org.monochord.core.signal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.monochord.core.Statistics;

/**
 * The one delay and the one gain that bring a signal closest to another, by least squares over all
 * channels: wanted(t) ≈ gain · searched(t + frames), for as long as the wanted one lasts.
 *
 * @param likeness their correlation at that lag, from −1 to 1
 */
@API(status = API.Status.INTERNAL)
public record Lag(double frames, double gain, double likeness) {
  /** The correlation is band-limited, so this many whole lags around one give all in between. */
  private static final int MARGIN = 72;

  private static final int SUBSAMPLES = 100;

  /** Searches the lags from {@code first} to {@code last}, for a positive gain. */
  public static Lag of(Signal wanted, Signal searched, int first, int last) {
    return of(wanted, searched, first, last, false);
  }

  /** The same, for a gain of either sign. */
  public static Lag ofEitherSign(Signal wanted, Signal searched, int first, int last) {
    return of(wanted, searched, first, last, true);
  }

  private static Lag of(Signal wanted, Signal searched, int first, int last, boolean eitherSign) {
    int lags = last - first + 1 + 2 * MARGIN;
    Signal span = searched.slice(first - MARGIN, wanted.frames() + lags);
    double[] products = correlation(wanted, span, lags);
    double[] energies = energies(span, wanted.frames(), lags);
    Lag upright = best(products, energies, first, wanted.energy());
    Lag reversed =
        eitherSign
            ? best(
                Arrays.stream(products).map(product -> -product).toArray(),
                energies,
                first,
                wanted.energy())
            : upright;
    return upright.likeness >= reversed.likeness
        ? upright
        : new Lag(reversed.frames, -reversed.gain, -reversed.likeness);
  }

  private static Lag best(double[] products, double[] energies, int first, double wantedEnergy) {
    int lags = products.length;
    // Peaks fall between samples, so they are compared by their interpolated heights.
    IntToDoubleFunction score = i -> energies[i] > 0 ? products[i] / Math.sqrt(energies[i]) : 0;
    int peak = lags / 2;
    double highest = 0;
    for (int i = MARGIN; i < lags - MARGIN; i++) {
      double before = score.applyAsDouble(i - 1);
      double here = score.applyAsDouble(i);
      double after = score.applyAsDouble(i + 1);
      boolean isPeak = here >= before && here >= after;
      double height =
          isPeak ? here + Statistics.vertex(before, here, after) * (after - before) / 4 : here;
      if (height > highest) {
        highest = height;
        peak = i;
      }
    }
    if (highest == 0) {
      return new Lag(first - MARGIN + peak, 0, 0);
    }
    double[] fine = Resampler.read(products, peak - 1, 1.0 / SUBSAMPLES, 2 * SUBSAMPLES + 1);
    double slope = (energies[peak + 1] - energies[peak - 1]) / 2 / energies[peak];
    Arrays.setAll(
        fine, i -> fine[i] / Math.sqrt(Math.max(0.1, 1 + slope * (i - SUBSAMPLES) / SUBSAMPLES)));
    int best =
        IntStream.range(1, 2 * SUBSAMPLES)
            .reduce((a, b) -> fine[b] > fine[a] ? b : a)
            .orElseThrow();
    double offset =
        Math.max(-1, Math.min(1, Statistics.vertex(fine[best - 1], fine[best], fine[best + 1])));
    double fraction = (best + offset) / SUBSAMPLES - 1;
    return new Lag(
        first - MARGIN + peak + fraction,
        fine[best] / energies[peak] / Math.sqrt(Math.max(0.1, 1 + slope * fraction)),
        fine[best] / Math.sqrt(energies[peak] * wantedEnergy));
  }

  private static double[] correlation(Signal wanted, Signal span, int lags) {
    int size = Fourier.sizeFor(span.frames());
    Fourier fourier = new Fourier(size);
    double[] sum = new double[size];
    for (int c = 0; c < wanted.channelCount(); c++) {
      double[] a = Arrays.copyOf(wanted.channel(c), size);
      double[] b = Arrays.copyOf(span.channel(c), size);
      fourier.forward(a);
      fourier.forward(b);
      sum[0] += a[0] * b[0];
      sum[1] += a[1] * b[1];
      for (int k = 2; k < size; k += 2) {
        sum[k] += a[k] * b[k] + a[k + 1] * b[k + 1];
        sum[k + 1] += a[k] * b[k + 1] - a[k + 1] * b[k];
      }
    }
    fourier.inverse(sum);
    return Arrays.copyOf(sum, lags);
  }

  private static double[] energies(Signal span, int window, int lags) {
    double[] running = span.runningEnergy();
    // What rounding leaves of a silent stretch must not be divided by.
    double least = 1e-12 * running[span.frames()];
    return IntStream.range(0, lags)
        .mapToDouble(i -> running[i + window] - running[i])
        .map(energy -> energy > least ? energy : 0)
        .toArray();
  }
}
