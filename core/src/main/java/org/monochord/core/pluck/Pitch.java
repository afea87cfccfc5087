package org.monochord.core.pluck;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.monochord.core.Statistics;
import org.monochord.core.signal.Fourier;
import org.monochord.core.signal.Signal;
import org.monochord.core.signal.Spectrum;

/** The pitch of a ringing string, from its autocorrelation. */
final class Pitch {

  /** Stiffness blurs the period of upper partials, so they count for less. */
  private static final double ROLL_OFF_HZ = 1200;

  private static final double LEAST_CORRELATION = 0.5;
  private static final double NEARLY_BEST = 0.93;
  private static final double LEAST_PROMINENCE = 60;
  private static final int PARTIALS_CHECKED = 4;

  private Pitch() {}

  /** Returns the pitch, or nothing if the signal has none. */
  static OptionalDouble of(Signal signal, double lowestHz) {
    return of(signal, lowestHz, LEAST_PROMINENCE);
  }

  /** The same for a sound of a few periods, whose lines are broad. */
  static OptionalDouble ofBrief(Signal signal, double lowestHz) {
    return of(signal, lowestHz, LEAST_PROMINENCE / 3);
  }

  private static OptionalDouble of(Signal signal, double lowestHz, double prominence) {
    Spectrum spectrum = Spectrum.of(signal, 0, signal.frames());
    double[] correlation = correlation(spectrum, lowestHz);
    int longest = (int) Math.min(signal.rateHz() / lowestHz, signal.frames() / 4.0);
    int first = 1;
    while (first < longest && correlation[first] > 0) {
      first++;
    }
    double best = Arrays.stream(correlation, first, longest + 1).max().orElse(0);
    for (int lag = first; lag < longest && best > LEAST_CORRELATION; lag++) {
      if (correlation[lag] > correlation[lag - 1] && correlation[lag] >= correlation[lag + 1]) {
        double offset =
            Statistics.vertex(correlation[lag - 1], correlation[lag], correlation[lag + 1]);
        double height =
            correlation[lag] + 0.25 * offset * (correlation[lag + 1] - correlation[lag - 1]);
        if (height >= NEARLY_BEST * best) {
          double pitchHz = signal.rateHz() / (lag + offset);
          return hasLines(spectrum, pitchHz, prominence)
              ? OptionalDouble.of(pitchHz)
              : OptionalDouble.empty();
        }
      }
    }
    return OptionalDouble.empty();
  }

  /** Rumble can correlate well, but has no sharp lines. */
  private static boolean hasLines(Spectrum spectrum, double pitchHz, double prominence) {
    return IntStream.rangeClosed(1, PARTIALS_CHECKED)
        .anyMatch(
            n ->
                spectrum.peakNear(n * pitchHz, 0.1 * pitchHz, 0.5 * pitchHz).prominence()
                    > prominence);
  }

  private static double[] correlation(Spectrum spectrum, double lowestHz) {
    int size = 2 * (spectrum.power().length - 1);
    double[] packed = new double[size];
    for (int k = (int) Math.ceil(0.8 * lowestHz / spectrum.binHz()); k < size / 2; k++) {
      packed[2 * k] = spectrum.power()[k] / (1 + Math.pow(k * spectrum.binHz() / ROLL_OFF_HZ, 2));
    }
    new Fourier(size).inverse(packed);
    double atZero = packed[0];
    return Arrays.stream(packed).map(value -> value / atZero).toArray();
  }
}
