package org.monochord.models.sound;

import org.apiguardian.api.API;

/** The spectrum of a note's noise over time. */
@API(status = API.Status.INTERNAL)
@FunctionalInterface
public interface NoiseLevels {
  NoiseLevels NONE = (seconds, weight, densities) -> false;

  /**
   * Adds the power in each hertz, times a weight, to each step of {@link NoiseFrames}.
   *
   * @return false once the noise is over
   */
  boolean addTo(double seconds, double weight, double[] densities);
}
