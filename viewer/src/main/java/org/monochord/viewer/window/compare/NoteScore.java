package org.monochord.viewer.window.compare;

import org.monochord.core.Text;
import org.monochord.training.piano.evaluation.PartScores;

/** The scores of a piano note that the map can show. */
enum NoteScore {
  STFT_LOSS("STFT loss", "", "%.3f"),
  ENVELOPE("Envelope error", "dB", "%.2f"),
  LEVEL("Level error", "dB", "%.1f"),
  LSD("Log-spectral distance", "dB", "%.1f"),
  RMS_LOSS("RMS loss × 1000", "", "%.3f"),
  SNR("Waveform SNR", "dB", "%.1f"),
  CENTS("Error of the partials", "cents", "%.2f");

  private final String label;
  private final String unit;
  private final String pattern;

  NoteScore(String label, String unit, String pattern) {
    this.label = label;
    this.unit = unit;
    this.pattern = pattern;
  }

  String labelWithUnit() {
    return unit.isEmpty() ? label : label + " (" + unit + ")";
  }

  String direction() {
    return this == SNR ? "higher is better" : "lower is better";
  }

  boolean hasParts() {
    return this != CENTS && this != ENVELOPE && this != LEVEL;
  }

  String format(double value) {
    return Text.format(pattern, value);
  }

  double of(PartScores scores, PartScores.Scope scope) {
    return switch (this) {
      case STFT_LOSS -> scores.of(scope).stftLoss();
      case ENVELOPE -> scores.envelopeDb();
      case LEVEL -> Math.abs(scores.levelErrorDb());
      case LSD -> scores.of(scope).lsdDb();
      case RMS_LOSS -> 1000 * scores.of(scope).rmsLoss();
      case SNR -> scores.of(scope).snrDb();
      case CENTS -> scores.cents();
    };
  }

  TakeResult.Fact fact(PartScores scores) {
    return TakeResult.Fact.of(
        label, (pattern + " " + unit).strip(), of(scores, PartScores.Scope.WHOLE));
  }
}
