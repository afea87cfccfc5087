package org.monochord.models.piano.refined;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Says how loud each band of a key is at a velocity. {@link VelocityBlend} then mixes the takes.
 */
interface VelocityRule {
  /**
   * Where a velocity lies: a share of the way from one layer to the next, or some steps outside
   * them all, in which case both layers are the nearest one.
   */
  record Place(double velocity, int lower, int upper, double share, double stepsOutside) {}

  /**
   * What to play.
   *
   * @param share how much of the upper layer goes into the mix
   * @param energies one for each band
   * @param noiseGainDb against frequency, on the two layers' noise as they are mixed
   */
  record Target(double share, double[] energies, DoubleUnaryOperator noiseGainDb) {}

  Target at(Place place);

  /** How hard the hammer strikes, in dB above mezzo-forte; NaN for a rule that has no hammer. */
  default double blowDb(double velocity) {
    return Double.NaN;
  }

  static double levelDb(double[] bandEnergies) {
    return 10 * Math.log10(Arrays.stream(bandEnergies).sum());
  }
}
