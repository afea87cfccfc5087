package org.monochord.analysis.piano;

import java.util.Optional;
import org.monochord.core.notes.Notes;
import org.monochord.core.notes.Pitches;

/**
 * Finds the partial series in a spectrum, over the whole keyboard, so that a mislabelled take
 * shows.
 *
 * <p>A candidate gains by peaks on its partials and loses by peaks half-way between them, which
 * rules out the octave above. Only the first and the prime-numbered partials count, which rules out
 * the octaves below (the idea of Camacho's SWIPE').
 */
final class Pitch {
  private static final int[] TEETH = {1, 2, 3, 5, 7, 11, 13, 17, 19};
  private static final double[] STIFFNESS_FACTORS = {1, 0.7, 1.4, 0.45, 2, 3, 0.2, 4.5, 0};
  private static final double LOWEST_NOTE = 19;
  private static final double HIGHEST_NOTE = 111;
  private static final double STEP_SEMITONES = 0.04;

  /** How much better another pitch must explain the spectrum before the label is doubted. */
  private static final double BENEFIT_OF_DOUBT = 1.3;

  private static final double LEAST_SALIENCE = 3;

  private record Candidate(StiffString string, double salience) {}

  private Pitch() {}

  /** A first guess at the series, or nothing when the take has no pitch. */
  static Optional<StiffString> find(PeakSpectrum spectrum, int note) {
    double noteHz = Notes.frequencyHz(note);
    Candidate labelled =
        best(
            spectrum,
            note + Notes.cents(Pitches.flattestHz(noteHz), noteHz) / 100,
            note + Notes.cents(Pitches.sharpestHz(noteHz), noteHz) / 100);
    Candidate anywhere = best(spectrum, LOWEST_NOTE, HIGHEST_NOTE);
    Candidate chosen =
        anywhere.salience() > BENEFIT_OF_DOUBT * labelled.salience() ? anywhere : labelled;
    return chosen.salience() < LEAST_SALIENCE ? Optional.empty() : Optional.of(chosen.string());
  }

  /** Whether a first partial is that of a note, allowing for the stretch of a piano's tuning. */
  static boolean matches(double firstPartialHz, int note) {
    double noteHz = Notes.frequencyHz(note);
    return firstPartialHz >= Pitches.flattestHz(noteHz)
        && firstPartialHz <= Pitches.sharpestHz(noteHz);
  }

  private static Candidate best(PeakSpectrum spectrum, double fromNote, double toNote) {
    Candidate best = new Candidate(new StiffString(1, 0), 0);
    for (double note = fromNote; note <= toNote; note += STEP_SEMITONES) {
      double frequencyHz = Notes.frequencyHz(0) * Math.pow(2, note / 12);
      double typical = Notes.typicalInharmonicity(note);
      for (double factor : STIFFNESS_FACTORS) {
        StiffString string = StiffString.withFirstPartial(frequencyHz, factor * typical);
        double salience = salience(spectrum, string);
        if (salience > best.salience()) {
          best = new Candidate(string, salience);
        }
      }
    }
    return best;
  }

  private static double salience(PeakSpectrum spectrum, StiffString string) {
    double sum = 0;
    for (int number : TEETH) {
      double frequencyHz = string.partialHz(number);
      if (frequencyHz > spectrum.highestHz()) {
        break;
      }

      double below = spectrum.strength(string.partialHz(number - 0.5));
      double above = spectrum.strength(string.partialHz(number + 0.5));
      sum += (spectrum.strength(frequencyHz) - (below + above) / 2) / Math.sqrt(number);
    }
    return sum;
  }
}
