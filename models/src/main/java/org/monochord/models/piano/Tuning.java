package org.monochord.models.piano;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.monochord.core.notes.Notes;
import org.monochord.core.notes.Pitches;
import org.monochord.models.sound.Transposition;

/** The tuning and the inharmonicity of every key, from those of the fitted ones. */
final class Tuning {
  /** Past the fitted keys the octaves go on stretching, but by no more than this. */
  private static final double MOST_CENTS_PER_SEMITONE = 0.5;

  /** Over fewer keys than this, a slope says more about one key's tuning than about the stretch. */
  private static final int LEAST_SPAN_SEMITONES = 12;

  /** A B further than this factor from the typical one was not measured well. */
  private static final double MOST_STIFFNESS_RATIO = 8;

  /** Historical pitches lie up to a whole tone from A4 = 440 Hz. */
  private static final double MOST_OFFSET_CENTS = 250;

  private final List<PianoKey> keys;

  /** Takes the fitted keys, lowest first. */
  Tuning(List<PianoKey> keys) {
    this.keys = keys;
  }

  /**
   * Returns the keys whose pitch is not in doubt. If most are off their notes by one amount, the
   * piano is tuned so.
   */
  static List<PianoKey> trusted(List<PianoKey> keys) {
    List<PianoKey> right = keys.stream().filter(key -> isInTune(key, 0)).toList();
    double usual = keys.stream().mapToDouble(Tuning::cents).sorted().toArray()[keys.size() / 2];
    List<PianoKey> alike = keys.stream().filter(key -> isInTune(key, usual)).toList();
    return right.isEmpty()
        ? (alike.isEmpty() ? keys : alike)
        : 2 * right.size() < keys.size()
                && alike.size() > right.size()
                && Math.abs(usual) < MOST_OFFSET_CENTS
            ? alike
            : right;
  }

  private static boolean isInTune(PianoKey key, double offsetCents) {
    double noteHz = Notes.frequencyHz(key.note());
    double firstHz = seriesOf(key).firstHz() * Math.pow(2, -offsetCents / 1200);
    return firstHz >= Pitches.flattestHz(noteHz) && firstHz <= Pitches.sharpestHz(noteHz);
  }

  static Transposition.Series seriesOf(PianoKey key) {
    return Transposition.Series.ofFundamental(key.fundamentalHz(), key.inharmonicity());
  }

  /** Returns the key from which a note is derived. */
  PianoKey nearest(int note) {
    return Collections.min(keys, Comparator.comparingInt(key -> Math.abs(key.note() - note)));
  }

  Transposition.Series seriesAt(int note) {
    int inside = Math.max(lowest().note(), Math.min(highest().note(), note));
    double cents = between(note, Tuning::cents) + (note - inside) * stretchCentsPerSemitone();
    return new Transposition.Series(
        Notes.frequencyHz(note) * Math.pow(2, cents / 1200),
        Notes.typicalInharmonicity(note) * Math.exp(between(note, Tuning::logStiffnessRatio)));
  }

  /** Joins the fitted keys' values by straight lines, and holds them past both ends. */
  double between(int note, ToDoubleFunction<PianoKey> value) {
    int above = 0;
    while (above < keys.size() - 1 && keys.get(above).note() < note) {
      above++;
    }
    PianoKey upper = keys.get(above);
    if (above == 0 || note >= upper.note()) {
      return value.applyAsDouble(upper);
    }
    PianoKey lower = keys.get(above - 1);
    double share = (double) (note - lower.note()) / (upper.note() - lower.note());
    return (1 - share) * value.applyAsDouble(lower) + share * value.applyAsDouble(upper);
  }

  private double stretchCentsPerSemitone() {
    int span = highest().note() - lowest().note();
    double slope = span < LEAST_SPAN_SEMITONES ? 0 : (cents(highest()) - cents(lowest())) / span;
    return Math.max(0, Math.min(MOST_CENTS_PER_SEMITONE, slope));
  }

  private static double cents(PianoKey key) {
    return Notes.cents(seriesOf(key).firstHz(), Notes.frequencyHz(key.note()));
  }

  private static double logStiffnessRatio(PianoKey key) {
    double ratio = key.inharmonicity() / Notes.typicalInharmonicity(key.note());
    return Math.log(Math.max(1 / MOST_STIFFNESS_RATIO, Math.min(MOST_STIFFNESS_RATIO, ratio)));
  }

  private PianoKey lowest() {
    return keys.get(0);
  }

  private PianoKey highest() {
    return keys.get(keys.size() - 1);
  }
}
