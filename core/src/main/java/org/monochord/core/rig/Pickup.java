package org.monochord.core.rig;

import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;

/**
 * A magnetic pickup: it senses velocity over a stretch of the string, through a resonant coil.
 *
 * @param position a fraction of the string's length
 * @param gain output, in full scale, for a velocity of one pluck height per second; negative when
 *     wired in reverse
 * @param aperture the length of string that it senses, as a fraction
 * @param resonanceHz the natural frequency of the coil
 * @param quality the Q of that resonance
 */
public record Pickup(
    double position, double gain, double aperture, double resonanceHz, double quality) {
  public Pickup {
    if (!(position >= 0 && position <= 1 && aperture >= 0 && resonanceHz > 0 && quality > 0)) {
      throw new IllegalArgumentException("Not a valid pickup");
    }
  }

  /** Returns the output for a partial of unit velocity under the pickup; the pole is in 1/s. */
  public Complex response(int partial, Complex pole) {
    Complex s = pole.divide(2 * Math.PI * resonanceHz);
    return s.multiply(s.add(1 / quality))
        .add(1.0)
        .reciprocal()
        .multiply(gain * Pluck.smoothing(partial, aperture));
  }

  @API(status = API.Status.INTERNAL)
  public Pickup times(double factor) {
    return new Pickup(position, gain * factor, aperture, resonanceHz, quality);
  }

  /** Returns how long the coil delays low frequencies. */
  public double delaySeconds() {
    return 1 / (2 * Math.PI * resonanceHz * quality);
  }
}
