package org.monochord.models.strings.refined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;
import org.monochord.core.rig.ModeTable;
import org.monochord.models.strings.StrayMode;

/**
 * How a fitted pluck set the string going.
 *
 * @param heights the real part is displacement at the release, and the imaginary part stands for
 *     velocity
 * @param buzz terms, as further modes of each partial: what a force from outside, the pick's or the
 *     frets', adds to the first plane for a moment; none if the attack is clean
 * @param buzzSeconds how long each term takes to fall by a neper
 * @param buzzStartSeconds when that starts, in the string's steady time
 * @param strays the height of each of the string's {@link org.monochord.models.strings.StrayMode}s
 */
@API(status = API.Status.INTERNAL)
public record Excitation(
    ModeTable heights,
    ModeTable buzz,
    double[] buzzSeconds,
    double buzzStartSeconds,
    List<Complex> strays) {
  public static final int BUZZ_TERMS = 4;

  /** A term is over once it has fallen by this many nepers. */
  static final double BUZZ_NEPERS = 9;

  /**
   * Returns the terms' times for a fit, at equal ratios. The quickest is over within a period: it
   * is the first pulse, which the string's first blow on the frets takes away. Tuned on the
   * benchmark's 28 real plucks.
   */
  public static double[] buzzSeconds(double f0Hz) {
    double quickest = 0.4 / f0Hz;
    double slowest = 0.06 + Math.max(0.012, 1 / f0Hz);
    return IntStream.range(0, BUZZ_TERMS)
        .mapToDouble(b -> quickest * Math.pow(slowest / quickest, b / (BUZZ_TERMS - 1.0)))
        .toArray();
  }

  /** A pluck with a clean attack. */
  public static Excitation of(ModeTable heights) {
    return new Excitation(
        heights,
        ModeTable.ofPartials(heights.partials(), n -> new Complex[0]),
        new double[0],
        0,
        List.of());
  }

  /** Tells whether it has a height for each of some modes, and for so many strays. */
  boolean fits(ModeTable modes, int strayCount) {
    return heights.partials() == modes.partials()
        && heights.planes() == modes.planes()
        && buzz.partials() == modes.partials()
        && buzz.planes() <= BUZZ_TERMS
        && buzz.planes() <= buzzSeconds.length
        && Arrays.stream(buzzSeconds).allMatch(seconds -> seconds > 0)
        && buzzStartSeconds >= 0
        && strays.size() == strayCount;
  }

  public Excitation withStrays(List<Complex> others) {
    return new Excitation(heights, buzz, buzzSeconds, buzzStartSeconds, others);
  }

  /**
   * Returns the pluck with other heights, and its attack at a share of its level. Each stray mode
   * follows the partial that drives it.
   */
  Excitation with(ModeTable others, double share, List<StrayMode> modes) {
    List<Complex> driven = new ArrayList<>();
    for (StrayMode mode : modes) {
      Complex product = Complex.ZERO;
      double energy = 1e-300;
      for (int m = 0; m < heights.planes(); m++) {
        Complex own = heights.at(mode.partial() - 1, m);
        product = product.add(own.conjugate().multiply(others.at(mode.partial() - 1, m)));
        energy += Math.pow(own.norm(), 2);
      }
      driven.add(strays.get(driven.size()).multiply(product).divide(energy));
    }
    return new Excitation(
        others,
        share == 0 ? of(others).buzz : buzz.with((n, b) -> buzz.at(n, b).multiply(share)),
        buzzSeconds,
        buzzStartSeconds,
        driven);
  }

  /**
   * Returns the pluck with each stray mode at a share of its height. A stray starts from rest and
   * takes its motion from the string, so what it loses goes back to the nearest mode of its
   * partial.
   *
   * @param gains for each plane, what multiplies each pickup's gain
   */
  Excitation yielding(
      List<StrayMode> modes,
      ToDoubleFunction<StrayMode> kept,
      ModeTable poles,
      List<double[]> gains) {
    ModeTable own = heights.with(heights::at);
    List<Complex> left = new ArrayList<>();
    for (StrayMode mode : modes) {
      int n = mode.partial() - 1;
      int m =
          IntStream.range(0, poles.planes())
              .boxed()
              .min(
                  Comparator.comparingDouble(
                      plane -> poles.at(n, plane).subtract(mode.pole()).norm()))
              .orElseThrow();
      double perGain =
          Arrays.stream(gains.get(m)).sum()
              / (Arrays.stream(gains.get(m)).map(gain -> gain * gain).sum() + 1e-300);
      Complex height = strays.get(left.size());
      own.partial(n)[m] =
          own.at(n, m).add(height.multiply((1 - kept.applyAsDouble(mode)) * perGain));
      left.add(height.multiply(kept.applyAsDouble(mode)));
    }
    return new Excitation(own, buzz, buzzSeconds, buzzStartSeconds, left);
  }
}
