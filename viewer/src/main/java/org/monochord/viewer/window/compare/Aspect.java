package org.monochord.viewer.window.compare;

import java.util.EnumSet;
import java.util.Set;
import org.monochord.core.study.Instrument;

/** The tabs of the comparison, in their order. */
enum Aspect {
  MAP("Score map"),
  WAVEFORMS("Waveforms"),
  PARTS("Sines, transient, noise"),
  SNR("SNR"),
  SPECTRA("Spectra"),
  SPECTROGRAMS("Spectrograms"),
  PARTIALS("Partials and decays"),
  MODEL("Model"),
  KEYBOARD("All keys");

  private final String title;

  Aspect(String title) {
    this.title = title;
  }

  String title() {
    return title;
  }

  static Set<Aspect> of(Instrument instrument, boolean hasModel) {
    if (!hasModel) {
      return EnumSet.of(WAVEFORMS, SPECTROGRAMS);
    }
    return EnumSet.complementOf(
        instrument == Instrument.PIANO ? EnumSet.of(SNR, MODEL) : EnumSet.of(MAP, PARTS, KEYBOARD));
  }
}
