package org.monochord.models.piano.paper;

import org.apiguardian.api.API;

/**
 * The transverse modes of one key at one velocity: 24 vertical ones, then 24 horizontal ones.
 *
 * @param fundamentalHz F0 of equation 1
 * @param inharmonicity B of equation 1, which is half the usual B
 * @param detuningHz what the horizontal polarisation adds to F0 (section 3.2)
 * @param damping b0 to b3 of equation 11, for frequencies in kilohertz; their signs are ignored
 */
@API(status = API.Status.INTERNAL)
public record StringModes(
    double fundamentalHz, double inharmonicity, double detuningHz, double[] damping) {
  /** Partials in each polarisation. */
  public static final int PARTIALS = 24;

  /** Modes in both polarisations. */
  public static final int COUNT = 2 * PARTIALS;

  /** Equation 1: f_m = m F0 (1 + B m²). */
  public double frequencyHz(int mode) {
    return stretch(mode) * (mode < PARTIALS ? fundamentalHz : fundamentalHz + detuningHz);
  }

  /** The frequency of a mode over its polarisation's F0. */
  public double stretch(int mode) {
    int partial = mode % PARTIALS + 1;
    return partial * (1 + inharmonicity * partial * partial);
  }

  /**
   * Equations 7 to 11: σ = π (b0 + b1 √f + b2 f³ + b3 f). Equation 11 prints f², but 7 and 9 give
   * f³. Both polarisations take the vertical frequency, from which they differ by a hertz or so.
   */
  public double decayPerSecond(int mode) {
    double[] terms = dampingTerms(mode);
    double sum = 0;
    for (int i = 0; i < terms.length; i++) {
      sum += Math.abs(damping[i]) * terms[i];
    }
    return sum;
  }

  /** What b0 to b3 multiply in {@link #decayPerSecond}. */
  public double[] dampingTerms(int mode) {
    double kilohertz = frequencyHz(mode % PARTIALS) / 1000;
    return new double[] {
      Math.PI, Math.PI * Math.sqrt(kilohertz), Math.PI * Math.pow(kilohertz, 3), Math.PI * kilohertz
    };
  }
}
