package org.monochord.analysis.ringing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.monochord.core.Statistics;
import org.monochord.core.notes.Pitches;

/**
 * Finds a few third modes, which belong to neither plane: a sympathetic string's, or the body's.
 * Each must clearly pay, since any mode at all takes a little off the error.
 */
final class StraySearch {
  /** These four were tuned on the benchmark's 28 real plucks. */
  private static final int MOST = 6;

  private static final int MOST_TRIED = 12;
  private static final double LEAST_SHARE_OF_ALL_ERROR = 0.04;
  private static final double LEAST_SHARE_OF_OWN_ERROR = 0.35;

  /** Of a note's energy: 45 dB under it. */
  private static final double LEAST_SHARE_OF_NOTE = 3e-5;

  /** So many partials around one say where the string's own mode should lie. */
  private static final int NEIGHBOURS = 6;

  private StraySearch() {}

  /** Returns the partials that gain a mode, each with the stray one last. */
  static List<Partial> grown(List<Partial> partials, List<Frames> notes, double inharmonicity) {
    double[] costs = partials.stream().mapToDouble(partial -> partial.cost(notes)).toArray();
    double left = Arrays.stream(costs).sum();
    ModeSearch search = new ModeSearch(notes);
    List<Partial> found = new ArrayList<>();
    for (Partial old :
        partials.stream()
            .filter(partial -> partial.poles().length == 2)
            .sorted(Comparator.comparingDouble(partial -> -costs[partial.index()]))
            .limit(MOST_TRIED)
            .toList()) {
      double before = costs[old.index()];
      double least =
          Math.max(
              LEAST_SHARE_OF_NOTE * notes.size(),
              Math.max(LEAST_SHARE_OF_ALL_ERROR * left, LEAST_SHARE_OF_OWN_ERROR * before));
      Partial more = before > least && found.size() < MOST ? search.grown(old) : old;
      double gain = before - more.cost(notes);
      if (more.poles().length == 3 && gain > least) {
        found.add(strayLast(more, expected(old, partials, notes, inharmonicity)));
        left -= gain;
      }
    }
    return found;
  }

  /** The stray is the mode that lies furthest from where the string's own is expected. */
  private static Partial strayLast(Partial partial, Complex expected) {
    return partial.with(
        Arrays.stream(partial.poles())
            .sorted(Comparator.comparingDouble(pole -> pole.subtract(expected).norm()))
            .toArray(Complex[]::new));
  }

  /**
   * Returns the pole that the strongest modes of the neighbouring partials give one, by the law.
   */
  private static Complex expected(
      Partial partial, List<Partial> all, List<Frames> notes, double inharmonicity) {
    List<Complex> guesses =
        all.stream()
            .filter(other -> other.poles().length > 0)
            .sorted(Comparator.comparingInt(other -> Math.abs(other.index() - partial.index())))
            .limit(NEIGHBOURS + 1)
            .map(
                other ->
                    strongest(other, notes)
                        .multiply(
                            Pitches.partialHz(partial.index() + 1, 1, inharmonicity)
                                / Pitches.partialHz(other.index() + 1, 1, inharmonicity)))
            .toList();
    return new Complex(
        Statistics.median(guesses, Complex::getReal),
        Statistics.median(guesses, Complex::getImaginary));
  }

  private static Complex strongest(Partial partial, List<Frames> notes) {
    List<ModalCoordinates> fits =
        notes.stream().map(frames -> partial.in(frames, null).coordinates).toList();
    return partial
        .poles()[
        IntStream.range(0, partial.poles().length)
            .boxed()
            .max(
                Comparator.comparingDouble(
                    m -> fits.stream().mapToDouble(fit -> fit.energy(m)).sum()))
            .orElseThrow()];
  }
}
