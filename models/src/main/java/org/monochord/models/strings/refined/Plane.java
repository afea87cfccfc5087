package org.monochord.models.strings.refined;

import java.util.Arrays;
import java.util.Collections;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;

/**
 * One plane of the refined string. The arrays have an entry for each partial, except the gains.
 *
 * @param gains what multiplies each pickup's gain in this plane
 * @param poles at or near the network's own
 * @param colour the factor by which the fitted plucks together differ from rounded triangles
 * @param rest what that leaves of a pluck of height 1 at their usual position, where a triangle may
 *     have a node
 */
@API(status = API.Status.INTERNAL)
public record Plane(
    Waveguide network, double[] gains, Complex[] poles, Complex[] colour, Complex[] rest) {
  public Plane {
    if (colour.length != poles.length
        || rest.length != poles.length
        || !Arrays.stream(colour).allMatch(factor -> factor.norm() < 1e9)) {
      throw new IllegalArgumentException("the plucks do not fit the network");
    }
  }

  /** The only plane of a string, as format 1 has it. */
  static Plane alone(Waveguide network, int pickups, Complex[] poles, Complex[] colour) {
    double[] gains = new double[pickups];
    Arrays.fill(gains, 1);
    return new Plane(
        network,
        gains,
        poles,
        colour,
        Collections.nCopies(poles.length, Complex.ZERO).toArray(Complex[]::new));
  }
}
