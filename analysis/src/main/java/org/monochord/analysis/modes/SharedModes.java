package org.monochord.analysis.modes;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.monochord.core.fitting.LevenbergMarquardt;
import org.monochord.core.signal.Signal;

/**
 * Well-separated modes that several signals share, each signal at its own tuning.
 *
 * @param tunings what multiplies the poles in each signal; their mean is 1
 * @param fits the modes of each signal, at its tuning
 */
public record SharedModes(Complex[] poles, double[] tunings, List<Modes> fits) {
  private static final double LEAST_DECAY_PER_SECOND = 1e-3;

  /** A mode moves only as far as it stands above this many times the residual's power. */
  private static final double NOISE_GUARD = 10;

  private static final int MAX_STEPS = 12;

  /** Each mode moves by itself, so the damping only divides its Gauss-Newton step. */
  private static final LevenbergMarquardt DESCENT = new LevenbergMarquardt(1, 1, 3, 3, 2e-3);

  private static SharedModes project(List<Signal> signals, Complex[] poles, double[] tunings) {
    List<Modes> fits =
        IntStream.range(0, signals.size())
            .mapToObj(
                k ->
                    Modes.project(
                        signals.get(k),
                        Arrays.stream(poles)
                            .map(pole -> pole.multiply(tunings[k]))
                            .toArray(Complex[]::new)))
            .toList();
    return new SharedModes(poles, tunings, fits);
  }

  /**
   * How the poles may move.
   *
   * @param free which poles may move at all
   * @param reachHz how far a frequency may move from its start
   * @param fastestDecay the highest decay rate, in 1/s, at a frequency in hertz
   */
  public record Limits(boolean[] free, double reachHz, DoubleUnaryOperator fastestDecay) {}

  /** Refines poles and tunings by Gauss-Newton with the amplitudes eliminated. */
  public static SharedModes refine(
      List<Signal> signals, Complex[] start, double[] tunings, Limits limits) {
    return DESCENT.minimise(
        project(signals, start, tunings),
        SharedModes::residualEnergy,
        from -> damping -> from.stepped(signals, start, limits, 1 / damping),
        MAX_STEPS);
  }

  public double residualEnergy() {
    return fits.stream().mapToDouble(fit -> fit.residual().energy()).sum();
  }

  /** Returns a mode's sum of squares over all signals. */
  public double energy(int mode) {
    return fits.stream().mapToDouble(fit -> fit.energy(mode)).sum();
  }

  private SharedModes stepped(List<Signal> signals, Complex[] start, Limits limits, double stride) {
    boolean[] free = limits.free();
    double reach = 2 * Math.PI * limits.reachHz();
    List<Complex[]> descents = fits.stream().map(Modes::descent).toList();
    double guard = NOISE_GUARD * residualEnergy() / signals.get(0).frames();
    Complex[] moved = poles.clone();
    for (int n = 0; n < poles.length; n++) {
      if (!free[n]) {
        continue;
      }
      int mode = n;
      double variance = fits.get(0).envelope(n).varianceSeconds2();
      Complex step =
          descents.stream()
              .map(descent -> descent[mode])
              .reduce(Complex.ZERO, Complex::add)
              .divide((energy(n) + guard) * variance + 1e-300);
      // The linearisation holds while the phase moves by well under a radian across the window.
      Complex pole =
          poles[n].add(
              step.multiply(stride / Math.max(1, 1.5 * step.norm() * Math.sqrt(variance))));
      double centre = start[n].getImaginary();
      moved[n] =
          new Complex(
              Math.max(
                  -limits.fastestDecay().applyAsDouble(centre / (2 * Math.PI)),
                  Math.min(-LEAST_DECAY_PER_SECOND, pole.getReal())),
              Math.max(centre - reach, Math.min(centre + reach, pole.getImaginary())));
    }
    return project(signals, moved, retuned(descents, free, stride));
  }

  /** The part of the step that all signals share is in the poles; the rest is their tuning. */
  private double[] retuned(List<Complex[]> descents, boolean[] free, double stride) {
    double[] slopes = new double[tunings.length];
    double[] curvatures = new double[tunings.length];
    for (int k = 0; k < tunings.length; k++) {
      for (int n = 0; n < poles.length; n++) {
        double omega = free[n] ? poles[n].getImaginary() : 0;
        slopes[k] += omega * descents.get(k)[n].getImaginary();
        curvatures[k] +=
            omega * omega * fits.get(k).energy(n) * fits.get(k).envelope(n).varianceSeconds2();
      }
    }
    double shared = Arrays.stream(slopes).sum() / Arrays.stream(curvatures).sum();
    double[] moved = new double[tunings.length];
    Arrays.setAll(moved, k -> tunings[k] + stride * (slopes[k] / curvatures[k] - shared));
    return Arrays.stream(moved).allMatch(Double::isFinite) ? moved : tunings;
  }
}
