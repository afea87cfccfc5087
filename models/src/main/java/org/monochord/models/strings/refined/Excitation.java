package org.monochord.models.strings.refined;

import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;

/**
 * How a fitted pluck set the string going.
 *
 * @param heights by partial and plane: the real part is displacement at the release, and the
 *     imaginary part stands for velocity
 * @param buzz by term and partial: what a force from outside, the pick's or the frets', adds to the
 *     first plane for a moment; none if the attack is clean
 * @param buzzStartSeconds when that starts, in the string's steady time
 */
@API(status = API.Status.INTERNAL)
public record Excitation(Complex[][] heights, Complex[][] buzz, double buzzStartSeconds) {
  public static final int BUZZ_TERMS = 2;

  /** A term is over once it has fallen by this many nepers. */
  static final double BUZZ_NEPERS = 9;

  /**
   * How long each term takes to fall by a neper. Within a period, partials cannot be told apart.
   */
  public static double[] buzzSeconds(double f0Hz) {
    double shortest = Math.max(0.012, 1 / f0Hz);
    return new double[] {shortest, 0.06 + shortest};
  }

  /** A pluck with a clean attack. */
  public static Excitation of(Complex[][] heights) {
    return new Excitation(heights, new Complex[0][], 0);
  }
}
