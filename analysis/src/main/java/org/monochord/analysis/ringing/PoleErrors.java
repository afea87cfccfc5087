package org.monochord.analysis.ringing;

import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * The standard errors of a partial's poles, from the curvature of the fit and from what it leaves.
 * What it leaves is seldom white: a beat that no mode explains is smooth, and pulls a pole far more
 * than noise of the same level would. So the leavings count as they lie near each mode, in time and
 * in frequency (the estimator of Newey and West).
 */
final class PoleErrors {
  /** Leavings count as alike over this share of the time for which a mode is heard. */
  private static final double MEMORY = 0.5;

  /**
   * The fit has taken up much of what lay near each mode, so more was there than is left. Tuned on
   * the sweep of the results, for two errors to hold 95 of 100 true decays.
   */
  private static final double TAKEN_UP = 4;

  private PoleErrors() {}

  /** Returns an error for each mode, in 1/s: that of its decay, and of its angular frequency. */
  static double[] of(Partial partial, List<Frames> notes) {
    double[] errors = new double[partial.poles().length];
    if (errors.length == 0) {
      return errors;
    }
    double[] variances =
        ModeFit.of(notes, List.of(partial)).linearised(ModeFit.Free.POLES).variances();
    for (int m = 0; m < errors.length; m++) {
      Leavings sum = new Leavings(0, 0, 1e-300);
      for (Frames frames : notes) {
        sum = sum.plus(leavings(partial, m, frames));
      }
      double power = Math.max(sum.white(), TAKEN_UP * sum.near()) / sum.leverage();
      errors[m] = Math.sqrt(variances[2 * m] * power / 2);
    }
    return errors;
  }

  /** The power of the leavings, times a mode's leverage: if they were white, and as they are. */
  private record Leavings(double white, double near, double leverage) {
    Leavings plus(Leavings other) {
      return new Leavings(white + other.white, near + other.near, leverage + other.leverage);
    }
  }

  private static Leavings leavings(Partial partial, int mode, Frames frames) {
    Projection fit = partial.in(frames, null);
    double[][] residuals = fit.residuals();
    int count = frames.count();
    double[] wave = fit.waves[mode].scaled(1, 0, count);
    double energy = 1e-300;
    double middle = 0;
    for (int j = 0; j < count; j++) {
      energy += power(wave, j);
      middle += power(wave, j) * j;
    }
    middle /= energy;
    // The pull of each frame's leavings on the pole.
    double[] pulls = new double[2 * count];
    double leverage = 0;
    for (int c = 0; c < residuals.length; c++) {
      Complex amplitude = fit.coordinates.amplitudes(c)[mode];
      for (int j = 0; j < count; j++) {
        Complex slope =
            amplitude.multiply(new Complex(wave[2 * j], wave[2 * j + 1])).multiply(j - middle);
        Complex pull =
            slope.conjugate().multiply(new Complex(residuals[c][2 * j], residuals[c][2 * j + 1]));
        pulls[2 * j] += pull.getReal();
        pulls[2 * j + 1] += pull.getImaginary();
        leverage += slope.getReal() * slope.getReal() + slope.getImaginary() * slope.getImaginary();
      }
    }
    int span = (int) Math.max(2 * frames.redundancy(), MEMORY * 2 * middle);
    return new Leavings(
        frames.redundancy() * summedOver(pulls, 1), summedOver(pulls, span), leverage);
  }

  /** The energy of the sums over every run of so many frames, for each frame of a run. */
  private static double summedOver(double[] pulls, int span) {
    double[] sum = new double[2];
    double energy = 0;
    for (int i = 0; i < pulls.length + 2 * span; i++) {
      sum[i % 2] += (i < pulls.length ? pulls[i] : 0) - (i >= 2 * span ? pulls[i - 2 * span] : 0);
      energy += sum[i % 2] * sum[i % 2];
    }
    return energy / span;
  }

  private static double power(double[] parts, int frame) {
    return parts[2 * frame] * parts[2 * frame] + parts[2 * frame + 1] * parts[2 * frame + 1];
  }
}
