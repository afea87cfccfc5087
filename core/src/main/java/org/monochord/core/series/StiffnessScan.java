package org.monochord.core.series;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.monochord.core.notes.Notes;
import org.monochord.core.notes.Pitches;

/**
 * Tries F0 and B together, on many partials at once. A tracker that went up one partial at a time
 * would follow the exact harmonics that fret buzz and distortion put beside them.
 */
final class StiffnessScan {
  static final int PARTIALS = 32;

  /** The stiffest string of a guitar or a bass, at its highest fret, is below this. */
  private static final double MOST_FOR_ANY_PITCH = 4e-3;

  /** From this pitch up a piano has few partials, and all pianos have much the same B. */
  private static final double TREBLE_HZ = 500;

  private static final double UNUSUAL_FACTOR = 3;
  private static final double UNUSUAL_SHARE = 0.6;

  private static final double[] STIFFNESSES =
      DoubleStream.iterate(0, b -> b < 0.06, b -> 1.025 * b + 1e-6).toArray();

  /** By stiffness and partial: how many steps of {@link Marks} the partial lies above F0. */
  private static final int[][] OFFSETS =
      DoubleStream.of(STIFFNESSES).mapToObj(StiffnessScan::offsets).toArray(int[][]::new);

  /** A series that was tried, and the sum of the marks on its partials. */
  record Trial(double f0Hz, double inharmonicity, double score) {
    double partialHz(double number) {
      return Pitches.partialHz(number, f0Hz, inharmonicity);
    }

    /** The inverse of {@link #partialHz}. */
    double numberAt(double hertz) {
      double squared = Math.pow(hertz / f0Hz, 2);
      return Math.sqrt(2 * squared / (1 + Math.sqrt(1 + 4 * inharmonicity * squared)));
    }
  }

  private StiffnessScan() {}

  /**
   * For each B, returns the best series whose partial of some number is near a frequency.
   *
   * @param reach how near, as a share of the frequency
   */
  static List<Trial> through(Marks marks, int number, double hertz, double reach) {
    double most = mostInharmonicity(hertz / number);
    int steps = (int) (reach / Marks.STEP);
    int anchor = Marks.place(hertz);
    List<Trial> trials = new ArrayList<>();
    for (int b = 0; b < STIFFNESSES.length && STIFFNESSES[b] <= most; b++) {
      int middle = anchor - OFFSETS[b][number - 1];
      int best = middle;
      double highest = 0;
      for (int place = Math.max(0, middle - steps); place <= middle + steps; place++) {
        double score = marks.sum(place, OFFSETS[b]);
        if (score > highest) {
          highest = score;
          best = place;
        }
      }
      trials.add(new Trial(Marks.hertz(best), STIFFNESSES[b], highest));
    }
    return trials;
  }

  static Trial best(List<Trial> trials, boolean piano) {
    double hertz = trials.get(0).f0Hz();
    boolean treble = piano && hertz > TREBLE_HZ;
    double usual = pianoInharmonicity(hertz);
    Trial best = trials.get(0);
    double highest = 0;
    for (Trial trial : trials) {
      double ratio = trial.inharmonicity() / usual;
      boolean unusual = treble && (ratio > UNUSUAL_FACTOR || ratio < 1 / UNUSUAL_FACTOR);
      double score = trial.score() * (unusual ? UNUSUAL_SHARE : 1);
      if (score > highest) {
        highest = score;
        best = trial;
      }
    }
    return best;
  }

  /** Returns the B of a typical piano string of a pitch. */
  static double pianoInharmonicity(double hertz) {
    return Notes.typicalInharmonicity(Notes.cents(hertz, Notes.frequencyHz(0)) / 100);
  }

  private static double mostInharmonicity(double hertz) {
    return Math.max(MOST_FOR_ANY_PITCH, 4 * pianoInharmonicity(hertz));
  }

  private static int[] offsets(double inharmonicity) {
    return IntStream.rangeClosed(1, PARTIALS)
        .map(n -> (int) Math.round(Math.log(Pitches.partialHz(n, 1, inharmonicity)) / Marks.STEP))
        .toArray();
  }
}
