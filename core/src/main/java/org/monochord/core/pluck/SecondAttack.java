package org.monochord.core.pluck;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.monochord.core.Text;
import org.monochord.core.signal.Fourier;
import org.monochord.core.signal.Signal;
import org.monochord.core.signal.Spectrum;

/**
 * Finds a second attack in a take. The partials of a free string only fade, so it looks for a
 * moment when their magnitudes grow. That shows even where the overall level hardly changes.
 */
@API(status = API.Status.INTERNAL)
public enum SecondAttack {
  PLUCK("double pluck", 0.04, 0.003),
  /** A piano's unisons beat, so its partials also grow by themselves. */
  STRIKE("double strike", 0.4, 0.05);

  private static final double HOP_SECONDS = 0.02;
  private static final int WINDOW_HOPS = 4;

  /** A window is compared with those from this many hops before it. */
  private static final int FARTHEST_HOPS = 6;

  private static final int NEAREST_HOPS = 3;
  private static final double HIGHEST_HZ = 5000;
  private static final double ABOVE_LEAD_IN = 10;

  /** A sound that is cut off also spreads over new bins, but does not last. */
  private static final double LASTING_SHARE = 0.3;

  private final String label;
  private final double leastGrowth;
  private final double leastShareOfPeak;

  SecondAttack(String label, double leastGrowth, double leastShareOfPeak) {
    this.label = label;
    this.leastGrowth = leastGrowth;
    this.leastShareOfPeak = leastShareOfPeak;
  }

  /** Says why a take is spoilt by an attack this long after its first. */
  public String describe(double seconds) {
    return Text.format("%s: a second attack comes %.1f s after the first", label, seconds);
  }

  /** Returns how long after the first attack, at frame {@code first}, a second one comes. */
  public OptionalDouble seconds(Signal signal, int first) {
    return suspects(signal, first).findFirst();
  }

  DoubleStream suspects(Signal signal, int first) {
    int hop = (int) (HOP_SECONDS * signal.rateHz());
    double[] window = Fourier.hann(WINDOW_HOPS * hop);
    double[][] frames =
        IntStream.rangeClosed(0, Math.floorDiv(signal.frames() - first - window.length, hop))
            .mapToObj(k -> magnitudes(signal, first + k * hop, window))
            .toArray(double[][]::new);
    double[] energy = Stream.of(frames).mapToDouble(SecondAttack::energy).toArray();
    double leadIn = first < window.length ? 0 : energy(magnitudes(signal, 0, window));
    double least =
        Math.max(leastShareOfPeak * Arrays.stream(energy).max().orElse(0), ABOVE_LEAD_IN * leadIn);
    return IntStream.range(NEAREST_HOPS, frames.length)
        .filter(
            k ->
                energy[k] > least
                    && energy[Math.min(frames.length - 1, k + WINDOW_HOPS)]
                        > LASTING_SHARE * energy[k])
        .filter(k -> growth(frames, k) > leastGrowth * energy[k])
        .mapToDouble(k -> (k + WINDOW_HOPS / 2.0) * HOP_SECONDS);
  }

  /** Weighted by frequency: the treble dies first, so it shows a new attack best. */
  private static double[] magnitudes(Signal signal, int start, double[] window) {
    Spectrum spectrum = Spectrum.of(signal, start, window, Fourier.sizeFor(window.length));
    double[] power = Arrays.copyOf(spectrum.power(), spectrum.bin(HIGHEST_HZ));
    Arrays.setAll(power, bin -> bin * Math.sqrt(power[bin]));
    return power;
  }

  private static double growth(double[][] frames, int k) {
    double sum = 0;
    for (int bin = 0; bin < frames[k].length; bin++) {
      double before = 0;
      for (int j = Math.max(0, k - FARTHEST_HOPS); j <= k - NEAREST_HOPS; j++) {
        before = Math.max(before, frames[j][bin]);
      }
      sum += Math.pow(Math.max(0, frames[k][bin] - before), 2);
    }
    return sum;
  }

  private static double energy(double[] magnitudes) {
    return Arrays.stream(magnitudes).map(magnitude -> magnitude * magnitude).sum();
  }
}
