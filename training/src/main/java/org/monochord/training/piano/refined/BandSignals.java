package org.monochord.training.piano.refined;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.monochord.analysis.fitting.ComplexSeries;
import org.monochord.analysis.piano.Subbands;
import org.monochord.models.piano.refined.Mode;

/**
 * One band of every take of a key, as the mode fit sees it: shifted down to 0 Hz, each take scaled
 * to count alike, and growing with time so that the quiet aftersound is fitted too.
 */
final class BandSignals {
  /** The attack before this is left to the transient. */
  static final double SKIP_SECONDS = 0.02;

  private static final double GROWTH_PER_SECOND = 0.08;

  /** No piano string rings longer than this: 0.7 dB a second, and 0.9 more for each kHz. */
  private static final double LEAST_DECAY_PER_SECOND = 0.08;

  private static final double LEAST_DECAY_PER_CYCLE = 1e-4;

  /** Hum and rumble are fitted too, and must not long outlast a treble note. */
  private static final double PITCH_WEIGHT = 2;

  private static final double MOST_DECAY_PER_SECOND = 50;

  private final double lowHz;
  private final double highHz;
  private final double leastDecay;
  private final List<ComplexSeries> takes;
  private final double[] gains;
  private final double[] energies;

  /**
   * Takes each band as {@link Subbands} cut it from {@link #SKIP_SECONDS} after the strike.
   *
   * @param pitchHz the key's F0
   * @param gains what each take is multiplied by
   */
  BandSignals(double lowHz, double highHz, double pitchHz, List<double[]> bands, double[] gains) {
    leastDecay =
        LEAST_DECAY_PER_SECOND + LEAST_DECAY_PER_CYCLE * Math.max(lowHz, PITCH_WEIGHT * pitchHz);
    this.lowHz = lowHz;
    this.highHz = highHz;
    this.gains = gains;
    takes =
        IntStream.range(0, bands.size())
            .mapToObj(k -> weighted(new ComplexSeries(bands.get(k)), gains[k]))
            .toList();
    energies = takes.stream().mapToDouble(ComplexSeries::energy).toArray();
  }

  private static ComplexSeries weighted(ComplexSeries band, double gain) {
    return new ComplexSeries(band.scaled(gain, GROWTH_PER_SECOND / Subbands.RATE_HZ, band.count()));
  }

  double lowHz() {
    return lowHz;
  }

  double highHz() {
    return highHz;
  }

  List<ComplexSeries> takes() {
    return takes;
  }

  int[] shortestFirst() {
    return IntStream.range(0, takes.size())
        .boxed()
        .sorted(Comparator.comparingInt(k -> takes.get(k).count()))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  int longest() {
    return takes.stream().mapToInt(ComplexSeries::count).max().orElseThrow();
  }

  double energy() {
    return Arrays.stream(energies).sum();
  }

  /** A mode's exponent from one sample of these signals to the next. */
  Complex exponent(Mode mode) {
    double offsetHz = mode.frequencyHz() - Subbands.centreHz(lowHz, highHz);
    return new Complex(GROWTH_PER_SECOND - mode.decayPerSecond(), 2 * Math.PI * offsetHz)
        .divide(Subbands.RATE_HZ);
  }

  /** The nearest mode that the band can hold, to the precision at which modes are stored. */
  Mode mode(Complex exponent) {
    double offsetHz = exponent.getImaginary() * Subbands.RATE_HZ / (2 * Math.PI);
    double frequencyHz =
        clamp(
            Subbands.centreHz(lowHz, highHz) + offsetHz,
            lowHz - Subbands.SKIRT_HZ,
            highHz + Subbands.SKIRT_HZ);
    double decay = GROWTH_PER_SECOND - exponent.getReal() * Subbands.RATE_HZ;
    return new Mode((float) frequencyHz, (float) clamp(decay, leastDecay, MOST_DECAY_PER_SECOND));
  }

  /** Whether a limit on its decay stops a mode from moving the way that the fit pulls it. */
  boolean isHeld(Mode mode, double pullToSlower) {
    return pullToSlower > 0
        ? mode.decayPerSecond() <= (float) leastDecay
        : mode.decayPerSecond() >= (float) MOST_DECAY_PER_SECOND;
  }

  /** Turns a fitted amplitude into that of the take itself, at its strike. */
  Complex atStrike(int take, Mode mode, Complex amplitude) {
    return amplitude.multiply(mode.exponent().multiply(-SKIP_SECONDS).exp()).divide(gains[take]);
  }

  private static double clamp(double value, double least, double most) {
    return Math.max(least, Math.min(most, value));
  }
}
