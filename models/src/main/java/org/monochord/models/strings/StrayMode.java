package org.monochord.models.strings;

import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;

/**
 * A mode that belongs to neither plane, such as one of a sympathetic string or of the body. It
 * moves the string in the shape of the partial beside it, and has no part in the string's law.
 *
 * @param partial the number of that partial, from 1
 */
@API(status = API.Status.INTERNAL)
public record StrayMode(int partial, double frequencyHz, double decayPerSecond) {
  public StrayMode {
    if (!(partial >= 1 && frequencyHz > 0 && decayPerSecond > 0)) {
      throw new IllegalArgumentException("a stray mode is not passive");
    }
  }

  public Complex pole() {
    return new Complex(-decayPerSecond, 2 * Math.PI * frequencyHz);
  }
}
