package org.monochord.analysis.piano;

import java.math.BigInteger;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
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

  private static final int MOST_RATIO = 5;
  private static final int SERIES_PARTIALS = 24;
  private static final double HIGHEST_WEAK_NOTE = 48;

  /** Tuned on Salamander's bass keys, under their own labels and under wrong ones. */
  private static final double LEAST_PRESENCE = 0.4;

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
    return chosen.salience() < LEAST_SALIENCE
        ? Optional.empty()
        : Optional.of(
            chosen.equals(labelled) ? labelled.string() : lowestSeries(spectrum, chosen.string()));
  }

  /**
   * A soundboard hardly radiates a bass note's first partials, so one of the next can pass for its
   * pitch. The whole series tells: the partials in between are there too.
   */
  private static StiffString lowestSeries(PeakSpectrum spectrum, StiffString found) {
    for (int ratio = MOST_RATIO; ratio > 1; ratio--) {
      double firstHz = found.partialHz(1) / ratio;
      double note = Notes.cents(firstHz, Notes.frequencyHz(0)) / 100;
      if (note >= LOWEST_NOTE && note <= HIGHEST_WEAK_NOTE) {
        int multiple = ratio;
        StiffString lower =
            best(note - 0.3, note + 0.3, string -> presence(spectrum, string, number -> true))
                .string();
        double own =
            presence(
                spectrum,
                lower,
                number ->
                    number > 2
                        && BigInteger.valueOf(number)
                            .gcd(BigInteger.valueOf(multiple))
                            .equals(BigInteger.ONE));
        if (own > LEAST_PRESENCE * presence(spectrum, lower, number -> number % multiple == 0)
            && own > 0) {
          return lower;
        }
      }
    }
    return found;
  }

  /** The mean strength of some partials over that of the gaps beside them. */
  private static double presence(PeakSpectrum spectrum, StiffString string, IntPredicate counted) {
    return IntStream.rangeClosed(1, SERIES_PARTIALS)
        .filter(counted)
        .mapToDouble(
            number ->
                spectrum.strength(string.partialHz(number))
                    - spectrum.strength(string.partialHz(number + 0.5)))
        .average()
        .orElse(0);
  }

  /** Whether a first partial is that of a note, allowing for the stretch of a piano's tuning. */
  static boolean matches(double firstPartialHz, int note) {
    double noteHz = Notes.frequencyHz(note);
    return firstPartialHz >= Pitches.flattestHz(noteHz)
        && firstPartialHz <= Pitches.sharpestHz(noteHz);
  }

  private static Candidate best(PeakSpectrum spectrum, double fromNote, double toNote) {
    return best(fromNote, toNote, string -> salience(spectrum, string));
  }

  private static Candidate best(
      double fromNote, double toNote, ToDoubleFunction<StiffString> score) {
    Candidate best = new Candidate(new StiffString(1, 0), 0);
    for (double note = fromNote; note <= toNote; note += STEP_SEMITONES) {
      double frequencyHz = Notes.frequencyHz(0) * Math.pow(2, note / 12);
      double typical = Notes.typicalInharmonicity(note);
      for (double factor : STIFFNESS_FACTORS) {
        StiffString string = StiffString.withFirstPartial(frequencyHz, factor * typical);
        double salience = score.applyAsDouble(string);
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
