package org.monochord.models.strings.refined;

import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;

/**
 * One natural vibration of a {@link Waveguide}: every wave in it goes as exp(pole · t).
 *
 * @param logPassage the logarithm, unwrapped, of a link's response without its gain
 * @param gains each link's gain
 * @param rightward the wave that enters each link at its left end
 * @param leftward the wave that enters each link at its right end
 */
@API(status = API.Status.INTERNAL)
public record Mode(
    Complex pole, Complex logPassage, double[] gains, Complex[] rightward, Complex[] leftward) {
  /** Returns the sum of the two waves at a position, which need not be a junction. */
  public Complex shape(double position) {
    int link = linkAt(position, gains.length);
    double fraction = position * gains.length - link;
    return rightward[link]
        .multiply(travel(link, fraction))
        .add(leftward[link].multiply(travel(link, 1 - fraction)));
  }

  static int linkAt(double position, int links) {
    return Math.min(links - 1, (int) (position * links));
  }

  /** Returns what a fraction of a link does to a wave. */
  Complex travel(int link, double fraction) {
    return logPassage.add(Math.log(gains[link])).multiply(fraction).exp();
  }
}
