package org.monochord.viewer.window.compare;

/** The tabs of the comparison, in their order. */
enum Aspect {
  MAP("Score map"),
  NECK("Neck"),
  WAVEFORMS("Waveforms"),
  SCORES("Scores"),
  PARTS("Parts"),
  SNR("SNR"),
  ERRORS("Error map"),
  SPECTRA("Spectra"),
  SPECTROGRAMS("Spectrograms"),
  PARTIALS("Partials"),
  MODEL("Model"),
  KEYBOARD("All keys"),
  TAKES("All takes");

  private final String title;

  Aspect(String title) {
    this.title = title;
  }

  String title() {
    return title;
  }

  /** Tells whether it shows the open take, and not the whole study. */
  boolean isOfTake() {
    return this != MAP && this != NECK && this != KEYBOARD && this != TAKES;
  }
}
