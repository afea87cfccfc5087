package org.monochord.analysis.piano;

import java.util.Arrays;
import java.util.Optional;
import org.monochord.core.Statistics;
import org.monochord.core.signal.Fourier;

/** The magnitude spectrum of the start of a note, with the floor that its peaks stand on. */
final class PeakSpectrum {
  private static final double WINDOW_SECONDS = 1.5;
  private static final double FADE_IN_SECONDS = 0.03;
  private static final double FLOOR_STEP_HZ = 25;
  private static final double LEAST_FLOOR_REACH_HZ = 60;
  private static final double FLOOR_REACH = 0.08;

  /** Noise alone seldom stands this far above its own median. */
  private static final double LEAST_PROMINENCE_DB = 12;

  /** Anything further below the strongest peak is rounding or coding noise. */
  private static final double RANGE_DB = 90;

  /** A peak counts for every frequency within this share of its own. */
  private static final double NEAR = 0.003;

  private static final double LOWEST_HZ = 20;
  private static final double HIGHEST_HZ = 20_000;

  private final double binHz;
  private final double[] levelDb;
  private final double[] prominenceDb;
  private final double[] strength;

  PeakSpectrum(double[] samples, int onset, int rate) {
    int length = Math.min(samples.length - onset, (int) (WINDOW_SECONDS * rate));
    int size = Integer.highestOneBit((int) (WINDOW_SECONDS * rate)) * 4;
    binHz = (double) rate / size;
    levelDb = levels(samples, onset, length, size, rate);
    double topDb = Arrays.stream(levelDb, bin(LOWEST_HZ), levelDb.length).max().orElseThrow();
    prominenceDb = prominences(topDb - RANGE_DB);
    strength = new double[levelDb.length];
    for (int i = 1; i < levelDb.length - 1; i++) {
      if (isPeak(i)) {
        // Mostly prominence, so that a weak partial counts and the broad knock does not.
        double loudness = Math.pow(10, (levelDb[i] - topDb) / 100);
        double value = (prominenceDb[i] - LEAST_PROMINENCE_DB) * loudness;
        for (int near = bin(i * binHz * (1 - NEAR)); near <= bin(i * binHz * (1 + NEAR)); near++) {
          strength[near] = Math.max(strength[near], value);
        }
      }
    }
  }

  double highestHz() {
    return (levelDb.length - 2) * binHz;
  }

  /** How much the best peak near a frequency looks like a partial; 0 with no peak. */
  double strength(double frequencyHz) {
    return strength[bin(frequencyHz)];
  }

  /** The highest peak within reach of a frequency, located between bins by a parabola. */
  Optional<Partial> peak(int number, double frequencyHz, double reachHz) {
    int best = -1;
    for (int i = bin(frequencyHz - reachHz); i <= bin(frequencyHz + reachHz); i++) {
      if (isPeak(i) && (best < 0 || levelDb[i] > levelDb[best])) {
        best = i;
      }
    }
    if (best < 0) {
      return Optional.empty();
    }
    double slope = (levelDb[best + 1] - levelDb[best - 1]) / 2;
    double offset = slope / (2 * levelDb[best] - levelDb[best - 1] - levelDb[best + 1]);
    double peakDb = levelDb[best] + slope * offset / 2;
    return Optional.of(new Partial(number, (best + offset) * binHz, Math.pow(10, peakDb / 20)));
  }

  private boolean isPeak(int i) {
    return prominenceDb[i] > LEAST_PROMINENCE_DB
        && levelDb[i] > levelDb[i - 1]
        && levelDb[i] >= levelDb[i + 1];
  }

  private int bin(double frequencyHz) {
    return (int) Math.max(1, Math.min(levelDb.length - 2, Math.round(frequencyHz / binHz)));
  }

  /** The window falls from the attack on, because a treble note is over in a fraction of it. */
  private double[] levels(double[] samples, int onset, int length, int size, int rate) {
    double fadeIn = Math.min(FADE_IN_SECONDS * rate, length / 2.0);
    double[] spectrum = new double[size];
    double windowSum = 0;
    for (int i = 0; i < length; i++) {
      double rise = Math.sin(Math.PI / 2 * Math.min(1, (i + 0.5) / fadeIn));
      double window = Math.pow(rise * Math.cos(Math.PI / 2 * i / length), 2);
      spectrum[i] = window * samples[onset + i];
      windowSum += window;
    }
    new Fourier(size).forward(spectrum);
    double[] levels = new double[(int) Math.min(size / 2.0, HIGHEST_HZ / binHz)];
    for (int i = 0; i < levels.length; i++) {
      double power = spectrum[2 * i] * spectrum[2 * i] + spectrum[2 * i + 1] * spectrum[2 * i + 1];
      levels[i] = 10 * Math.log10(4 * power / (windowSum * windowSum) + 1e-30);
    }
    return levels;
  }

  private double[] prominences(double lowestFloorDb) {
    double[] result = new double[levelDb.length];
    int from = bin(LOWEST_HZ);
    while (from < result.length) {
      double reachHz = Math.max(LEAST_FLOOR_REACH_HZ, FLOOR_REACH * from * binHz);
      int step = (int) Math.ceil(Math.max(FLOOR_STEP_HZ, reachHz / 4) / binHz);
      double centreHz = (from + step / 2.0) * binHz;
      double[] around =
          Arrays.copyOfRange(levelDb, bin(centreHz - reachHz), bin(centreHz + reachHz) + 1);
      double floorDb = Math.max(lowestFloorDb, Statistics.median(around));
      for (int i = from; i < Math.min(result.length, from + step); i++) {
        result[i] = levelDb[i] - floorDb;
      }
      from += step;
    }
    return result;
  }
}
