package org.monochord.analysis.piano;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hipparchus.stat.regression.SimpleRegression;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Digits;
import org.monochord.core.Statistics;
import org.monochord.core.signal.Fourier;

/**
 * How one partial dies away. A rate σ means an amplitude of {@code exp(-σt)}, or 8.686 σ dB a
 * second. Rates are slopes of straight lines through the level in dB, until it meets the noise.
 *
 * @param number the partial's number
 * @param decayPerSecond the rate over the whole decay; NaN, as are the next two, if it is not clear
 *     of zero
 * @param earlyDecayPerSecond the rate over its first quarter: the prompt sound
 * @param lateDecayPerSecond the rate over its second half: the aftersound
 * @param beatHz the frequency at which the level swings about its trend, or null if it does not
 * @param beatDepthDb that swing from crest to trough, as a fitted sinusoid, or null
 * @param decayErrorPerSecond the standard error of the rate over the whole decay
 * @param decaySlowerThanPerSecond a bound on a rate that is not clear of zero
 */
public record PartialDecay(
    int number,
    double decayPerSecond,
    double earlyDecayPerSecond,
    double lateDecayPerSecond,
    @Nullable Double beatHz,
    @Nullable Double beatDepthDb,
    @Nullable Double decayErrorPerSecond,
    @Nullable Double decaySlowerThanPerSecond) {
  private static final double DB_PER_NEPER = 20 / Math.log(10);
  private static final double LONGEST_SECONDS = 10;
  private static final double SETTLING_SECONDS = 0.05;
  private static final double RANGE_DB = 60;
  private static final double ABOVE_NOISE_DB = 12;
  private static final int FEWEST_POINTS = 12;

  /** The share of the change of rate that counts as error. Tuned on the sweep of the results. */
  private static final double BEND = 0.7;

  private static final double FEWEST_BEATS = 2;
  private static final double FASTEST_BEAT_HZ = 12;
  private static final double LEAST_DEPTH_DB = 0.5;
  private static final double LEAST_SHARE_EXPLAINED = 0.35;

  /** A decay without an error. */
  public PartialDecay(
      int number,
      double decayPerSecond,
      double earlyDecayPerSecond,
      double lateDecayPerSecond,
      @Nullable Double beatHz,
      @Nullable Double beatDepthDb) {
    this(
        number,
        decayPerSecond,
        earlyDecayPerSecond,
        lateDecayPerSecond,
        beatHz,
        beatDepthDb,
        null,
        null);
  }

  /** Measures each partial that lasts long enough above the noise to have a slope. */
  public static List<PartialDecay> measure(PianoNote note, PartialSeries series) {
    int rate = note.sound().rateHz();
    double seconds = Math.min(LONGEST_SECONDS, note.freeSeconds());
    double[] samples = Arrays.copyOf(note.samples(), (int) (seconds * rate));
    Subbands subbands = new Subbands(samples, rate);
    double from = note.onsetSeconds() + SETTLING_SECONDS;
    int count = Math.max(0, (int) ((seconds - SETTLING_SECONDS - from) * Subbands.RATE_HZ));
    double spacingHz = series.string().fundamentalHz();
    double reachHz = Math.min(25, Math.max(Subbands.SKIRT_HZ, spacingHz / 4));
    List<PartialDecay> decays = new ArrayList<>();
    for (Partial partial : series.partials()) {
      double centreHz = partial.frequencyHz();
      double besideHz = centreHz + Math.min(200, spacingHz / 2);
      double[] level = levelDb(subbands.band(centreHz - reachHz, centreHz + reachHz, from, count));
      double[] beside = levelDb(subbands.band(besideHz - 2, besideHz + 2, from, count));
      double widerDb = 10 * Math.log10(reachHz / 2);
      of(partial.number(), aboveNoise(level, lateMedian(beside) + widerDb)).ifPresent(decays::add);
    }
    return decays;
  }

  private static double[] levelDb(double[] band) {
    double[] level = new double[band.length / 2];
    Arrays.setAll(level, i -> 20 * Math.log10(Math.hypot(band[2 * i], band[2 * i + 1]) + 1e-15));
    return level;
  }

  private static double lateMedian(double[] level) {
    return Statistics.median(Arrays.copyOfRange(level, level.length / 2, level.length));
  }

  private static double[] aboveNoise(double[] level, double noiseDb) {
    double topDb = Arrays.stream(level).max().orElse(0);
    double lowestDb = Math.max(topDb - RANGE_DB, noiseDb + ABOVE_NOISE_DB);
    // End where most is above before and most is below after: a null or a knock is not the end.
    int end = 0;
    int lead = 0;
    int bestLead = 0;
    for (int i = 0; i < level.length; i++) {
      lead += level[i] > lowestDb ? 1 : -1;
      if (lead > bestLead) {
        bestLead = lead;
        end = i + 1;
      }
    }
    return Arrays.copyOf(level, end);
  }

  private static Optional<PartialDecay> of(int number, double[] level) {
    int count = level.length;
    if (count < FEWEST_POINTS) {
      return Optional.empty();
    }
    Optional<Beat> beat = beat(swing(level));
    Rate whole = rate(level, 0, count);
    boolean clear = whole.perSecond() > 2 * whole.error();
    // The start of a slow beat looks like decay, and shows only as a bend.
    double bend = rate(level, 0, count / 2).perSecond() - rate(level, count / 2, count).perSecond();
    whole = new Rate(whole.perSecond(), Math.hypot(whole.error(), BEND * bend));
    return Optional.of(
        new PartialDecay(
            number,
            clear ? whole.rounded() : Double.NaN,
            clear ? rate(level, 0, count / 4).rounded() : Double.NaN,
            clear ? rate(level, count / 2, count).rounded() : Double.NaN,
            beat.map(own -> Digits.places(own.frequencyHz(), 2)).orElse(null),
            beat.map(own -> Digits.places(own.depthDb(), 1)).orElse(null),
            clear ? Double.valueOf(Digits.error(whole.error())) : null,
            clear
                ? null
                : Double.valueOf(
                    Digits.error(Math.max(0, whole.perSecond()) + 2 * whole.error()))));
  }

  private record Rate(double perSecond, double error) {
    double rounded() {
      return Digits.rounded(perSecond, error);
    }
  }

  /**
   * A level that bends or beats misses its line smoothly, and then few of its points are
   * independent.
   */
  private static Rate rate(double[] level, int from, int to) {
    SimpleRegression line = new SimpleRegression();
    for (int i = from; i < to; i++) {
      line.addData((double) i / Subbands.RATE_HZ, level[i]);
    }
    double alike = 0;
    double before = 0;
    for (int i = from; i < to; i++) {
      double miss = level[i] - line.predict((double) i / Subbands.RATE_HZ);
      alike += miss * before;
      before = miss;
    }
    double correlation = Math.max(0, alike / (line.getSumSquaredErrors() + 1e-300));
    double pointsAsOne = (1 + correlation) / Math.max(1e-6, 1 - correlation);
    return new Rate(
        -line.getSlope() / DB_PER_NEPER,
        line.getSlopeStdErr() * Math.sqrt(Math.min(to - from, pointsAsOne)) / DB_PER_NEPER);
  }

  /** The level less a parabola, which takes up the bend of a double decay. */
  private static double[] swing(double[] level) {
    int count = level.length;
    double middle = (count - 1) / 2.0;
    double[] swing = level.clone();
    for (int degree = 0; degree <= 2; degree++) {
      double[] shape = new double[count];
      double offset = degree == 2 ? ((double) count * count - 1) / 12 : 0;
      double along = 0;
      double norm = 0;
      for (int i = 0; i < count; i++) {
        shape[i] = Math.pow(i - middle, degree) - offset;
        along += shape[i] * swing[i];
        norm += shape[i] * shape[i];
      }
      for (int i = 0; i < count; i++) {
        swing[i] -= shape[i] * along / norm;
      }
    }
    return swing;
  }

  private record Beat(double frequencyHz, double depthDb) {}

  private static Optional<Beat> beat(double[] swing) {
    int size = Integer.highestOneBit(swing.length) * 32;
    double[] spectrum = Arrays.copyOf(swing, size);
    new Fourier(size).forward(spectrum);
    int best = 0;
    double amplitude = 0;
    for (int bin = 1; bin < FASTEST_BEAT_HZ * size / Subbands.RATE_HZ; bin++) {
      double here = 2 * Math.hypot(spectrum[2 * bin], spectrum[2 * bin + 1]) / swing.length;
      if (here > amplitude) {
        amplitude = here;
        best = bin;
      }
    }
    double variance = Arrays.stream(swing).map(x -> x * x).average().orElseThrow();
    boolean beats =
        (double) best * swing.length / size >= FEWEST_BEATS
            && 2 * amplitude >= LEAST_DEPTH_DB
            && amplitude * amplitude / 2 >= LEAST_SHARE_EXPLAINED * variance;
    return beats
        ? Optional.of(new Beat((double) best * Subbands.RATE_HZ / size, 2 * amplitude))
        : Optional.empty();
  }
}
