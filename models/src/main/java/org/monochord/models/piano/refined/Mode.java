package org.monochord.models.piano.refined;

import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;

/**
 * A damped sinusoid, {@code Re(a exp((-σ + i 2π f) t))}. Its frequency and decay belong to the key;
 * its complex amplitude {@code a} depends on the velocity.
 *
 * @param frequencyHz f
 * @param decayPerSecond σ, above zero
 */
@API(status = API.Status.INTERNAL)
public record Mode(double frequencyHz, double decayPerSecond) {
  public Mode {
    if (!(decayPerSecond > 0)) {
      throw new IllegalArgumentException("A mode must decay");
    }
  }

  /** The exponent {@code -σ + i 2π f}, per second. */
  public Complex exponent() {
    return new Complex(-decayPerSecond, 2 * Math.PI * frequencyHz);
  }
}
