package org.monochord.acquisition;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.monochord.core.Statistics;
import org.monochord.core.signal.Fourier;

/** What one period at one input shows of the way that a {@link Multitone} took to it. */
final class MultitoneResponse {
  /** Levels are read in a band that every rate and every coupling capacitor passes. */
  private static final double LEVEL_FROM_HZ = 200;

  private static final double LEVEL_TO_HZ = 3000;

  /** The median of a few dozen bins of noise never passes another's by this ratio of powers. */
  private static final double ABOVE_NOISE = 10;

  /** A converter at 48 kHz loses a few decibels at 22 kHz; a resampler from 44.1 kHz loses all. */
  private static final double STOPPED_DB = -30;

  private static final double STOP_BAND_HZ = 400;
  private static final int LEAST_IMAGES = 12;
  private static final int MOST_BITS = 24;

  /** An output, from 0, and the power gain from it. */
  record Path(int output, double power) {}

  private final Multitone signal;
  private final double[] samples;
  private final double[] spectrum;
  private final double noisePower;
  private final List<Path> paths;

  MultitoneResponse(Multitone signal, double[] period) {
    this.signal = signal;
    samples = period;
    spectrum = period.clone();
    new Fourier(period.length).forward(spectrum);
    noisePower = level(Multitone.SILENT);
    paths =
        IntStream.range(0, signal.outputs())
            .mapToObj(output -> new Path(output, level(output)))
            .filter(path -> path.power() > ABOVE_NOISE * noisePower)
            .sorted(Comparator.comparingDouble(Path::power).reversed())
            .toList();
  }

  /** Returns the outputs that rise above the noise, the loudest first. */
  List<Path> paths() {
    return paths;
  }

  /** Returns the power gain from the loudest output, or 0. */
  double power() {
    return paths.isEmpty() ? 0 : paths.get(0).power();
  }

  /** Returns the power of noise and distortion over that of the signal. */
  double noiseShare() {
    // Noise fills every bin, and the median of its power is ln 2 of the mean.
    return noisePower / Math.log(2) * (signal.outputs() + 1) / power();
  }

  double peak() {
    return Arrays.stream(samples).map(Math::abs).max().orElse(0);
  }

  /** Goes by the smallest step between two values, which a later change of volume only scales. */
  int bits() {
    double[] values = samples.clone();
    Arrays.sort(values);
    double step =
        IntStream.range(1, values.length)
            .mapToDouble(i -> values[i] - values[i - 1])
            .filter(gap -> gap > 0)
            .min()
            .orElse(1);
    return (int) Math.min(MOST_BITS, Math.round(1 - Math.log(step) / Math.log(2)));
  }

  /**
   * A cheap resampler leaves images of each tone, mirrored about half its other rate. A good one
   * leaves none, and passes nothing above that.
   */
  int rateHz() {
    return FormatSigns.RATES_HZ.stream()
        .filter(rateHz -> imagePower(rateHz) > 0)
        .max(Comparator.comparingDouble(this::imagePower))
        .or(this::rateOfStopBand)
        .orElse(signal.rateHz());
  }

  /** Returns where in the period the signal starts, in frames, to a fraction of one. */
  double lagFrames() {
    int[] bins = signal.bins(paths.get(0).output(), LEVEL_FROM_HZ, 0.4 * signal.rateHz()).toArray();
    double[] impulse = new double[spectrum.length];
    for (int k : bins) {
      impulse[2 * k] = Math.sqrt(power(k)) * Math.cos(phase(k));
      impulse[2 * k + 1] = Math.sqrt(power(k)) * Math.sin(phase(k));
    }
    new Fourier(impulse.length).inverse(impulse);
    int peak =
        IntStream.range(0, impulse.length)
            .reduce((a, b) -> Math.abs(impulse[b]) > Math.abs(impulse[a]) ? b : a)
            .orElseThrow();
    // The rest is the slope of the phase, by least squares.
    double moment = 0;
    double weight = 0;
    for (int k : bins) {
      double radiansPerFrame = 2 * Math.PI * k / impulse.length;
      double rest = phase(k) + radiansPerFrame * peak + (impulse[peak] < 0 ? Math.PI : 0);
      moment += power(k) * radiansPerFrame * Math.IEEEremainder(rest, 2 * Math.PI);
      weight += power(k) * radiansPerFrame * radiansPerFrame;
    }
    return peak - moment / weight;
  }

  /** Returns the power where a rate would put its strongest images, or 0 if none stand out. */
  private double imagePower(int otherRateHz) {
    int lower = Math.min(otherRateHz, signal.rateHz());
    int period = signal.periodFrames();
    BitSet images = new BitSet();
    signal
        .bins(paths.get(0).output(), 0.4 * lower, 0.5 * lower)
        .map(k -> Math.floorMod(signal.bin(otherRateHz) - k, period))
        .map(k -> Math.min(k, period - k))
        .filter(this::isEmpty)
        .forEach(images::set);
    int[] beside =
        images.stream().map(k -> k + 1).filter(k -> isEmpty(k) && !images.get(k)).toArray();
    if (beside.length < LEAST_IMAGES) {
      return 0;
    }
    double power = medianPower(images.stream());
    return power > ABOVE_NOISE * medianPower(Arrays.stream(beside)) ? power : 0;
  }

  private Optional<Integer> rateOfStopBand() {
    int output = paths.get(0).output();
    double stopped = power() * Math.pow(10, STOPPED_DB / 10);
    return FormatSigns.RATES_HZ.stream()
        .filter(rateHz -> rateHz < signal.rateHz())
        .filter(
            rateHz ->
                medianPower(signal.bins(output, rateHz / 2.0, rateHz / 2.0 + STOP_BAND_HZ))
                    < stopped)
        .findFirst();
  }

  /** Tells whether a bin holds no tone of an output that this input hears. */
  private boolean isEmpty(int bin) {
    return bin > 0
        && bin < spectrum.length / 2
        && paths.stream().noneMatch(path -> path.output() == signal.owner(bin));
  }

  private double level(int owner) {
    return medianPower(signal.bins(owner, LEVEL_FROM_HZ, LEVEL_TO_HZ));
  }

  private double medianPower(IntStream bins) {
    double[] powers = bins.mapToDouble(this::power).toArray();
    return powers.length == 0 ? Double.NaN : Statistics.median(powers);
  }

  /** A bin's power against that of a tone as it was played. */
  private double power(int k) {
    return (spectrum[2 * k] * spectrum[2 * k] + spectrum[2 * k + 1] * spectrum[2 * k + 1])
        / (signal.magnitude() * signal.magnitude());
  }

  private double phase(int k) {
    return Math.atan2(spectrum[2 * k + 1], spectrum[2 * k]) - signal.phase(k);
  }
}
