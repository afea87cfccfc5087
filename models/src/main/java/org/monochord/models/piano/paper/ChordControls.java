package org.monochord.models.piano.paper;

import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;
import org.monochord.core.notes.Chord;

/**
 * What the chord network is conditioned on (section 3.6), and when. The frames lie closest in the
 * attack, and the last one holds for ever.
 *
 * @param samples how much of a chord the frames span, at 24 kHz
 * @param least the lowest value of each of {@link #features} over the fitted chords
 * @param most the highest
 * @param trust what those features are multiplied by: near 0 after few chords, near 1 after many
 */
@API(status = API.Status.INTERNAL)
public record ChordControls(int samples, double[] least, double[] most, double trust) {
  /** The steps that the recurrent layer takes. */
  public static final int FRAMES = 10;

  /** Three pitches, the velocity and the time. */
  public static final int COLUMNS = 5;

  /** With fewer chords, what sets one apart is mostly chance: how its strings happened to beat. */
  private static final double CHORDS_FOR_HALF_TRUST = 40;

  public ChordControls {
    if (samples < 1 || least.length != COLUMNS - 1 || most.length != COLUMNS - 1) {
      throw new IllegalArgumentException("The controls need a span, and a range for each feature");
    }
  }

  /** Controls whose ranges just hold these chords. */
  public static ChordControls covering(List<Chord> chords, int samples) {
    double[] least = features(chords.get(0));
    double[] most = least.clone();
    for (Chord chord : chords) {
      double[] features = features(chord);
      Arrays.setAll(least, i -> Math.min(least[i], features[i]));
      Arrays.setAll(most, i -> Math.max(most[i], features[i]));
    }
    return new ChordControls(
        samples, least, most, chords.size() / (chords.size() + CHORDS_FOR_HALF_TRUST));
  }

  /** A row for each frame, within ±1. A chord outside the fitted range counts as at its edge. */
  public double[] inputs(Chord chord) {
    double[] features = features(chord);
    double[] rows = new double[FRAMES * COLUMNS];
    for (int frame = 0; frame < FRAMES; frame++) {
      for (int i = 0; i < features.length; i++) {
        double scaled = (2 * features[i] - least[i] - most[i]) / Math.max(1, most[i] - least[i]);
        rows[frame * COLUMNS + i] =
            least[i] == most[i] ? 0 : trust * Math.max(-1, Math.min(1, scaled));
      }
      rows[frame * COLUMNS + features.length] = 2.0 * frame / (FRAMES - 1) - 1;
    }
    return rows;
  }

  /** Where a sample lies among the frames: from 0 to just under the last. */
  public double position(int sample) {
    return (FRAMES - 1) * Math.min(Math.sqrt((double) sample / samples), 1 - 1e-9);
  }

  /** One of the two columns of the recurrent layer's output, at a {@link #position}. */
  public static double between(double[] rows, int column, double position) {
    int frame = (int) position;
    double share = position - frame;
    return (1 - share) * rows[2 * frame + column] + share * rows[2 * frame + 2 + column];
  }

  /** The lowest, middle and highest note, which for a trichord are its three, and the velocity. */
  private static double[] features(Chord chord) {
    List<Integer> notes = chord.notes();
    return new double[] {
      notes.get(0), notes.get(notes.size() / 2), notes.get(notes.size() - 1), chord.velocity()
    };
  }
}
