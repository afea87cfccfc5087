package org.monochord.models.frets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.hipparchus.complex.ComplexUtils;
import org.monochord.core.signal.Fourier;
import org.monochord.models.sound.DampedSine;

/**
 * The envelopes that a derived partial may have: a slow decay and a fast one, as a string's two
 * planes have. With one decay alone, a note is too loud in its first second.
 */
final class Decays {
  private static final double[] SLOW_SHARES = {0.8, 0.6, 0.45, 0.3, 0.2, 0.1, 0.05};
  private static final double[] FAST_RATIOS = {2, 3, 5, 8};
  private static final double SLOWEST_PER_SECOND = 0.1;
  private static final double FASTEST_PER_SECOND = 40;
  private static final double RATE_STEP = 1.05;

  /** How much each later time counts. The last is the least heard. */
  private static final double[] WEIGHTS = {1, 1, 0.3};

  /** A greater fall ends in the noise, and says little more than that the partial is gone. */
  private static final double GONE_DB = 56;

  private static final double WEIGHT_WHEN_GONE = 1e-4;
  private static final int WINDOW_STEPS = 32;

  private final double windowSeconds;
  private final List<Envelope> envelopes = new ArrayList<>();

  /** An envelope that starts at 1, and its falls at the later times of {@link PluckLevels}. */
  private record Envelope(
      double slowShare, double slowPerSecond, double fastPerSecond, double[] fallsDb) {
    double at(double seconds) {
      return slowShare * Math.exp(-slowPerSecond * seconds)
          + (1 - slowShare) * Math.exp(-fastPerSecond * seconds);
    }
  }

  /** For levels that are measured under a window of this length. */
  Decays(double windowSeconds) {
    this.windowSeconds = windowSeconds;
    for (double slow = SLOWEST_PER_SECOND; slow < FASTEST_PER_SECOND; slow *= RATE_STEP) {
      add(1, slow, slow);
      for (double share : SLOW_SHARES) {
        for (double ratio : FAST_RATIOS) {
          add(share, slow, ratio * slow);
        }
      }
    }
  }

  /** Returns the two modes that give a partial, counted from 0, its levels. */
  List<DampedSine> modes(PluckLevels levels, int partial, double frequencyHz, double phase) {
    double[] wanted = levels.fallsDb().stream().mapToDouble(falls -> falls[partial]).toArray();
    Envelope best = envelopes.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (Envelope envelope : envelopes) {
      double misfit = misfit(envelope.fallsDb, wanted);
      if (misfit < least) {
        least = misfit;
        best = envelope;
      }
    }
    Complex amplitude =
        ComplexUtils.polar2Complex(
            Math.sqrt(Math.pow(10, levels.attackDb()[partial] / 10) / meanSquare(best)), phase);
    return List.of(
        new DampedSine(frequencyHz, best.slowPerSecond, amplitude.multiply(best.slowShare)),
        new DampedSine(frequencyHz, best.fastPerSecond, amplitude.multiply(1 - best.slowShare)));
  }

  private void add(double slowShare, double slow, double fast) {
    Envelope envelope = new Envelope(slowShare, slow, fast, new double[WEIGHTS.length]);
    double middle = windowSeconds / 2;
    Arrays.setAll(
        envelope.fallsDb,
        k ->
            20
                * Math.log10(
                    envelope.at(middle) / envelope.at(middle + PluckLevels.LATER_SECONDS.get(k))));
    envelopes.add(envelope);
  }

  private static double misfit(double[] fallsDb, double[] wantedDb) {
    double sum = 0;
    for (int k = 0; k < WEIGHTS.length; k++) {
      double heard = Math.min(GONE_DB, fallsDb[k]) - Math.min(GONE_DB, wantedDb[k]);
      double whole = fallsDb[k] - wantedDb[k];
      sum += WEIGHTS[k] * heard * heard + WEIGHT_WHEN_GONE * whole * whole;
    }
    return sum;
  }

  /** Returns the mean square of a sine with an envelope, under the attack's Hann window. */
  private double meanSquare(Envelope envelope) {
    double[] window = Fourier.hann(WINDOW_STEPS);
    double weighted = 0;
    double total = 0;
    for (int i = 0; i < WINDOW_STEPS; i++) {
      total += window[i] * window[i];
      weighted += Math.pow(window[i] * envelope.at(windowSeconds * i / WINDOW_STEPS), 2);
    }
    return weighted / total / 2;
  }
}
