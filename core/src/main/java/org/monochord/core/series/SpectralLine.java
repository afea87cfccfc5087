package org.monochord.core.series;

import org.apiguardian.api.API;

/**
 * A sinusoid that stands out of a note's spectrum.
 *
 * @param errorHz what the noise leaves open of its frequency, as a standard deviation
 * @param widthHz about half the width of its peak
 * @param amplitude its mean over the longest window, where full scale is 1
 * @param level its highest amplitude in any window
 * @param evidence the logarithm of how far it passes what noise could give, summed over the windows
 */
@API(status = API.Status.INTERNAL)
public record SpectralLine(
    double hertz, double errorHz, double widthHz, double amplitude, double level, double evidence) {
  /** A line with this much evidence counts half. */
  private static final double HALF_SURE = 4;

  /** Its say in the pitch: a weak partial counts for much, and a broad knock for little. */
  double weight() {
    return Math.sqrt(level) * evidence / (evidence + HALF_SURE);
  }

  SpectralLine times(double ratio) {
    return new SpectralLine(hertz * ratio, errorHz, widthHz, amplitude, level, evidence);
  }

  SpectralLine withAmplitude(double other) {
    return new SpectralLine(hertz, errorHz, widthHz, other, level, evidence);
  }

  /** The same line, seen once more. */
  SpectralLine confirmedBy(SpectralLine other) {
    return new SpectralLine(
        hertz,
        errorHz,
        widthHz,
        amplitude,
        Math.max(level, other.level),
        evidence + other.evidence);
  }
}
