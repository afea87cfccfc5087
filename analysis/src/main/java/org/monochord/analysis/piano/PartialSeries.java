package org.monochord.analysis.piano;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.monochord.core.Statistics;
import org.monochord.core.notes.Notes;

/**
 * The partials of one note and the stiff string that fits them.
 *
 * @param partials in rising order; a partial lost in the noise is missing
 * @param string the robust fit; with a single partial its B is only the typical one for the pitch
 */
public record PartialSeries(List<Partial> partials, StiffString string) {
  private static final int MOST_PARTIALS = 100;
  private static final int MOST_MISSES_IN_A_ROW = 6;

  /** With fewer partials than this the first guess at B is better than a fit. */
  private static final int SETTLED = 8;

  private static final int TREBLE_PARTIALS = 4;

  /** An exact harmonic that passes its stretched neighbour by more than this is the partial. */
  private static final double MOST_PHANTOM_RATIO = 6;

  /** How far from where it is expected a partial is sought, as a share of its frequency. */
  private static final double ROUGH_REACH = 0.012;

  private static final double FINE_REACH = 0.004;

  /** The most reach, as a share of the spacing of the partials. */
  private static final double MOST_REACH = 0.15;

  /** Copies the list. */
  public PartialSeries {
    partials = List.copyOf(partials);
  }

  /**
   * Measures the partials that are really there, whatever the note is labelled as.
   *
   * @return nothing when the sound has no pitch
   */
  public static Optional<PartialSeries> measure(PianoNote note) {
    PeakSpectrum spectrum =
        new PeakSpectrum(note.samples(), note.onsetFrame(), note.sound().rateHz());
    return Pitch.find(spectrum, note.note()).flatMap(guess -> track(spectrum, guess));
  }

  /** The first partial as measured, or from the fit where it is too weak, as in the low bass. */
  public double firstPartialHz() {
    Partial lowest = partials.get(0);
    return lowest.number() == 1 && partials.size() < SETTLED
        ? lowest.frequencyHz()
        : string.partialHz(1);
  }

  /** How far the first partial is above a note of equal temperament at A4 = 440 Hz. */
  public double centsAbove(int note) {
    return Notes.cents(firstPartialHz(), Notes.frequencyHz(note));
  }

  /** The MIDI note nearest to the first partial. */
  int nearestNote() {
    return (int) Math.round(centsAbove(0) / 100);
  }

  /** Whether the pitch is that of a MIDI note, allowing for stretched tuning. */
  public boolean isPitchOf(int note) {
    return Pitch.matches(firstPartialHz(), note);
  }

  /** Climbs the series and refits as it goes, so that each search stays clear of the phantoms. */
  private static Optional<PartialSeries> track(PeakSpectrum spectrum, StiffString guess) {
    double note = Notes.cents(guess.fundamentalHz(), Notes.frequencyHz(0)) / 100;
    StiffString typical =
        StiffString.withFirstPartial(guess.partialHz(1), Notes.typicalInharmonicity(note));
    List<Partial> found = new ArrayList<>();
    int misses = 0;
    for (int number = 1; number <= MOST_PARTIALS && misses < MOST_MISSES_IN_A_ROW; number++) {
      Optional<Partial> peak =
          found.size() < SETTLED
              ? early(spectrum, number, guess, typical)
              : next(spectrum, number, found, StiffString.fit(found, typical.inharmonicity()));
      peak.ifPresent(found::add);
      misses = peak.isPresent() ? 0 : misses + 1;
    }
    return found.isEmpty()
        ? Optional.empty()
        : Optional.of(new PartialSeries(found, StiffString.fit(found, typical.inharmonicity())));
  }

  /**
   * In the treble the guess may have settled on the exact harmonics. They are phantoms, and in a
   * hard blow they can pass the true partials.
   */
  private static Optional<Partial> early(
      PeakSpectrum spectrum, int number, StiffString guess, StiffString typical) {
    Optional<Partial> loudest =
        Stream.of(guess, typical)
            .limit(number <= TREBLE_PARTIALS ? 2 : 1)
            .flatMap(
                string -> near(spectrum, number, string.partialHz(number), ROUGH_REACH).stream())
            .max(Comparator.comparingDouble(Partial::amplitude));
    double stretch = 1 - number * typical.partialHz(1) / typical.partialHz(number);
    if (number > TREBLE_PARTIALS
        || stretch < FINE_REACH
        || loudest.isEmpty()
        || loudest.get().frequencyHz() > number * typical.partialHz(1) * (1 + stretch / 4)) {
      return loudest;
    }
    return near(spectrum, number, typical.partialHz(number), stretch * 3 / 4)
        .filter(stiff -> stiff.amplitude() * MOST_PHANTOM_RATIO > loudest.get().amplitude())
        .or(() -> loudest);
  }

  /** A wound string drifts from the formula, so the search follows the last few partials. */
  private static Optional<Partial> next(
      PeakSpectrum spectrum, int number, List<Partial> found, StiffString string) {
    List<Double> driftsHz =
        found.subList(found.size() - 3, found.size()).stream()
            .map(partial -> partial.frequencyHz() - string.partialHz(partial.number()))
            .toList();
    return near(
        spectrum,
        number,
        string.partialHz(number) + Statistics.median(driftsHz, Double::doubleValue),
        FINE_REACH);
  }

  private static Optional<Partial> near(
      PeakSpectrum spectrum, int number, double expectedHz, double reach) {
    double reachHz = Math.min(MOST_REACH * expectedHz / number, Math.max(1, reach * expectedHz));
    return expectedHz > spectrum.highestHz()
        ? Optional.empty()
        : spectrum.peak(number, expectedHz, reachHz);
  }
}
