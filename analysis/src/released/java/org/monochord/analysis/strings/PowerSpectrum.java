package org.monochord.analysis.strings;

import org.monochord.core.signal.Signal;
import org.monochord.core.signal.Spectrum;

/**
 * The power spectrum of the start of a signal.
 *
 * @deprecated use {@link Spectrum}
 */
@Deprecated
public record PowerSpectrum(double[] power, double binHz) {
  public static PowerSpectrum of(Signal signal, int frames) {
    Spectrum spectrum = Spectrum.of(signal, 0, frames);
    return new PowerSpectrum(spectrum.power(), spectrum.binHz());
  }
}
