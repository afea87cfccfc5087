package org.monochord.core.series;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;
import org.monochord.core.signal.Clock;
import org.monochord.core.signal.Fourier;
import org.monochord.core.signal.Signal;
import org.monochord.core.signal.Spectrum;
import org.monochord.core.signal.Warp;

/**
 * A first clock for a pluck, from how fast its low partials turn from one frame to the next. That
 * has no false minima, however hard the pluck.
 */
@API(status = API.Status.INTERNAL)
public final class FirstGlide {
  private static final int TERMS = 5;
  private static final double TERM_RATIO = 2.2;

  /** A slower term could not be told from the tuning. */
  private static final double SLOWEST_SECONDS = 1.4;

  private static final double SLOWEST_SHARE_OF_NOTE = 0.4;

  /** A pluck that starts this sharp is a hard one: 20 cents. */
  private static final double HARD_GLIDE = 0.012;

  /**
   * A glide dies with the string's energy. After a hard pluck, a much slower term would take up the
   * buzz and put the settled pitch several cents low. Tuned on a hard real bass note.
   */
  private static final double SLOWER_THAN_ENERGY = 1.4;

  /**
   * A beat can make the energy fall fast for a while, so a term as slow as this is always allowed.
   */
  private static final double BEATING_SECONDS = 0.7;

  /** A short note is allowed a term as slow as this, since most glides are. */
  private static final double USUAL_SECONDS = 0.3;

  /** The pitch can be followed until the note has fallen to this share of its power: 40 dB. */
  private static final double FAINT = 1e-4;

  /** The most glide that may be left half-way through the note: 15 cents. */
  private static final double MOST_UNHEARD = 0.009;

  private static final double BLOCK_SECONDS = 0.05;
  private static final int[] PARTIALS = {3, 8};
  private static final double HIGHEST_SHARE_OF_RATE = 0.4;

  /** At this rate, what folds onto the partials that are followed is 19 dB down or more. */
  private static final int FRAMES_PER_PERIOD = 32;

  /** A bass string's buzz is as loud as its partials up to a few kilohertz, and must not fold. */
  private static final double LEAST_RATE_HZ = 8000;

  private static final int SWEEPS = 300;

  private FirstGlide() {}

  /** Measures so many seconds of a take from an onset. */
  public static Clock of(Signal whole, double onsetSeconds, double seconds, double pitchHz) {
    double[] energies = heardEnergies(whole, onsetSeconds, seconds);
    double heard = seconds - ((int) (seconds / BLOCK_SECONDS) - energies.length) * BLOCK_SECONDS;
    Signal take = thinned(whole, Math.max(LEAST_RATE_HZ, FRAMES_PER_PERIOD * pitchHz));
    double slowest =
        Math.min(
            SLOWEST_SECONDS,
            Math.max(
                SLOWEST_SHARE_OF_NOTE * heard,
                Math.min(USUAL_SECONDS, 2 * SLOWEST_SHARE_OF_NOTE * heard)));
    Clock clock = fitted(take, onsetSeconds, seconds, pitchHz, slowest);
    double lasting = Math.max(BEATING_SECONDS, SLOWER_THAN_ENERGY * fallSeconds(energies));
    if (clock.warp().tuningAt(0) > 1 + HARD_GLIDE && slowest > lasting) {
      slowest = lasting;
      clock = fitted(take, onsetSeconds, seconds, pitchHz, slowest);
    }
    // In a brief note a beat looks like the start of a glide, and would be carried on far.
    for (int pass = 0; pass < 2 && clock.warp().tuningAt(heard / 2) > 1 + MOST_UNHEARD; pass++) {
      slowest /= TERM_RATIO;
      clock = fitted(take, onsetSeconds, seconds, pitchHz, slowest);
    }
    return clock;
  }

  /** Lowers the rate by a whole factor, through a triangle, which adds no delay. */
  private static Signal thinned(Signal take, double leastHz) {
    int step =
        IntStream.rangeClosed(1, (int) Math.max(1, take.rateHz() / leastHz))
            .filter(factor -> take.rateHz() % factor == 0)
            .max()
            .orElseThrow();
    double[][] thin = new double[take.channelCount()][take.frames() / step];
    for (int c = 0; c < thin.length; c++) {
      double[] samples = take.channel(c);
      for (int i = 0; i < thin[c].length; i++) {
        for (int away = i == 0 ? 0 : 1 - step; away < step; away++) {
          thin[c][i] += (step - Math.abs(away)) * samples[i * step + away];
        }
      }
    }
    return Signal.of(take.rateHz() / step, thin);
  }

  private static Clock fitted(
      Signal take, double onsetSeconds, double seconds, double pitchHz, double slowest) {
    double[] settling = new double[TERMS];
    Arrays.setAll(settling, i -> Math.max(2 / pitchHz, slowest / Math.pow(TERM_RATIO, i)));
    Clock clock = new Clock(onsetSeconds, 1, new Warp(new double[TERMS], settling));
    int rateHz = take.rateHz();
    for (int count : PARTIALS) {
      int frames = (int) (clock.steadyAt(onsetSeconds + seconds) * rateHz);
      Signal steady =
          clock.warp().isSteady()
              ? take.slice((int) (onsetSeconds * rateHz), frames)
              : clock.steadied(take, frames);
      int early = Math.min(frames, 3 * rateHz / 2);
      Spectrum spectrum = Spectrum.of(steady, 0, Fourier.hann(early), Fourier.sizeFor(early));
      double[] centresHz =
          IntStream.rangeClosed(1, (int) Math.min(count, HIGHEST_SHARE_OF_RATE * rateHz / pitchHz))
              .mapToDouble(n -> spectrum.peakNear(n * pitchHz, 0.25 * pitchHz, 0).frequencyHz())
              .toArray();
      clock = improved(clock, new Bands(steady, pitchHz, centresHz), centresHz);
    }
    return clock;
  }

  /** Returns the energy of each block, until the note is too faint to follow. */
  private static double[] heardEnergies(Signal take, double onsetSeconds, double seconds) {
    int block = (int) (BLOCK_SECONDS * take.rateHz());
    int onset = (int) (onsetSeconds * take.rateHz());
    double[] energies = new double[(int) (seconds / BLOCK_SECONDS)];
    Arrays.setAll(energies, b -> take.slice(onset + b * block, block).energy());
    double least = FAINT * Arrays.stream(energies).max().orElse(0);
    int faint = 0;
    while (faint < energies.length && energies[energies.length - 1 - faint] < least) {
      faint++;
    }
    return Arrays.copyOf(energies, energies.length - faint);
  }

  /** Returns in how long the energy falls by a neper, from the second third to the last. */
  private static double fallSeconds(double[] energies) {
    int third = energies.length / 3;
    double nepers =
        Math.log(
            Arrays.stream(energies, third, 2 * third).sum()
                / Arrays.stream(energies, 2 * third, 3 * third).sum());
    return nepers > 0 ? third * BLOCK_SECONDS / nepers : Double.POSITIVE_INFINITY;
  }

  /** Regresses each partial's turning, about its own mean, on the warp's terms. */
  private static Clock improved(Clock clock, Bands bands, double[] centresHz) {
    double[][] terms = new double[TERMS][bands.count() - 1];
    for (int i = 0; i < TERMS; i++) {
      double settling = clock.warp().seconds()[i];
      Arrays.setAll(
          terms[i], j -> Math.exp(-(bands.seconds(j) + bands.hopSeconds() / 2) / settling));
    }
    double[][] gram = new double[TERMS][TERMS];
    double[] products = new double[TERMS];
    for (int n = 0; n < centresHz.length; n++) {
      double turn = 2 * Math.PI * centresHz[n] * bands.hopSeconds();
      double[] sharp = new double[bands.count() - 1];
      double[] weights = new double[sharp.length];
      for (int j = 0; j < sharp.length; j++) {
        Complex step = step(bands.values(n), j).multiply(new Complex(0, -turn).exp());
        sharp[j] = step.getArgument() / turn;
        weights[j] = step.norm() * (n + 1) * Math.min(1, bands.seconds(j) / 0.15) + 1e-200;
      }
      double[][] centred =
          Arrays.stream(terms).map(term -> centred(term, weights)).toArray(double[][]::new);
      for (int i = 0; i < TERMS; i++) {
        for (int j = 0; j < sharp.length; j++) {
          products[i] += weights[j] * centred[i][j] * sharp[j];
          for (int other = 0; other < TERMS; other++) {
            gram[i][other] += weights[j] * centred[i][j] * centred[other][j];
          }
        }
      }
    }
    return new Clock(
        clock.originSeconds(),
        1,
        Warp.limited(nonNegative(gram, products, clock.warp().excess()), clock.warp().seconds()));
  }

  private static Complex step(double[][] channels, int frame) {
    double real = 0;
    double imaginary = 0;
    for (double[] z : channels) {
      int at = 2 * frame;
      real += z[at] * z[at + 2] + z[at + 1] * z[at + 3];
      imaginary += z[at] * z[at + 3] - z[at + 1] * z[at + 2];
    }
    return new Complex(real, imaginary);
  }

  private static double[] centred(double[] values, double[] weights) {
    double mean =
        IntStream.range(0, values.length).mapToDouble(j -> values[j] * weights[j]).sum()
            / Arrays.stream(weights).sum();
    return Arrays.stream(values).map(value -> value - mean).toArray();
  }

  /** Adds the regression's solution to the terms, by coordinate descent that keeps each above 0. */
  private static double[] nonNegative(double[][] gram, double[] products, double[] start) {
    double[] excess = start.clone();
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int i = 0; i < TERMS; i++) {
        double rest = products[i];
        for (int other = 0; other < TERMS; other++) {
          rest -= gram[i][other] * (excess[other] - start[other]);
        }
        excess[i] = Math.max(0, excess[i] + rest / (gram[i][i] + 1e-200));
      }
    }
    return excess;
  }
}
