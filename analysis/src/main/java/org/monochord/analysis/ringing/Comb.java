package org.monochord.analysis.ringing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.monochord.core.Statistics;
import org.monochord.core.notes.Pitches;
import org.monochord.core.signal.Clock;
import org.monochord.core.signal.Signal;

/**
 * The partial series that some notes share. F0 and B are searched together, on all partials at
 * once: a tracker that went up one partial at a time would follow the exact harmonics that fret
 * buzz and a pickup's distortion put beside them.
 *
 * @param tunings each note's pitch over the series'; their mean is 1
 * @param centresHz every partial up to the highest that shows
 */
record Comb(double f0Hz, double inharmonicity, double[] tunings, double[] centresHz) {
  static final double HIGHEST_SHARE_OF_RATE = 0.4;
  static final int LEAST_PARTIALS = 6;
  private static final int MOST_PARTIALS = 96;
  private static final int SEARCHED_PARTIALS = 32;
  private static final int MOST_MISSES = 8;
  private static final double MOST_INHARMONICITY = 4e-3;

  /**
   * These four were set on real single plucks of electric guitars and basses, of which nearly a
   * third had a false series. Their list was not kept; {@code benchmarks/run strings} is the check.
   */
  private static final double NEARLY_HARMONIC = 2.5e-5;

  private static final double STIFFEST_HIDDEN = 6e-4;
  private static final double DEVIATIONS_ABOVE_CHANCE = 1.5;
  private static final double LEAST_SHARE_OF_SCORE = 0.09;

  private record Series(double f0Hz, double inharmonicity, double score) {
    double[] partialsHz(int count) {
      return IntStream.rangeClosed(1, count)
          .mapToDouble(n -> Pitches.partialHz(n, f0Hz, inharmonicity))
          .toArray();
    }
  }

  static Comb of(List<Note> notes, List<Clock> clocks) {
    Peaks sum = null;
    double[] tunings = new double[notes.size()];
    double highestHz = 0;
    for (int k = 0; k < tunings.length; k++) {
      Note note = notes.get(k);
      Signal steady = note.lasting(Math.min(Peaks.SECONDS, note.seconds())).steadied(clocks.get(k));
      highestHz = Math.min(Peaks.HIGHEST_HZ, HIGHEST_SHARE_OF_RATE * steady.rateHz());
      Peaks own =
          Peaks.of(steady, note.pitchHz(), Math.min(highestHz, 2 * MOST_PARTIALS * note.pitchHz()));
      int shift = sum == null ? 0 : sum.shiftTo(own);
      tunings[k] = Math.exp(shift * Peaks.STEP);
      sum = sum == null ? own : sum.plus(own, shift);
    }
    Peaks peaks = Objects.requireNonNull(sum);
    double pitchHz =
        Statistics.median(
            IntStream.range(0, tunings.length)
                .mapToDouble(k -> notes.get(k).pitchHz() / tunings[k])
                .toArray());
    double mean = Arrays.stream(tunings).average().orElseThrow();
    Series series = stiffest(peaks, best(scan(peaks, pitchHz, 0, Peaks.REACH)));
    return new Comb(
        mean * series.f0Hz(),
        series.inharmonicity(),
        Arrays.stream(tunings).map(tuning -> tuning / mean).toArray(),
        Arrays.stream(track(peaks, series, highestHz)).map(hertz -> hertz * mean).toArray());
  }

  /** For each B from a least one up, the best series whose third partial is near a pitch's. */
  private static List<Series> scan(
      Peaks peaks, double pitchHz, double leastInharmonicity, int reach) {
    List<Series> found = new ArrayList<>();
    for (double b = leastInharmonicity; b < MOST_INHARMONICITY; b = 1.02 * b + 5e-7) {
      Series best = new Series(3 * pitchHz / Pitches.partialHz(3, 1, b), b, 0);
      double middleHz = best.f0Hz();
      int[] places =
          Arrays.stream(best.partialsHz(SEARCHED_PARTIALS)).mapToInt(Peaks::place).toArray();
      for (int shift = -reach; shift <= reach; shift++) {
        double score = 0;
        for (int place : places) {
          score += peaks.at(place + shift);
        }
        best =
            score > best.score()
                ? new Series(middleHz * Math.exp(shift * Peaks.STEP), b, score)
                : best;
      }
      found.add(best);
    }
    return found;
  }

  private static Series best(List<Series> candidates) {
    return candidates.stream().max(Comparator.comparingDouble(Series::score)).orElseThrow();
  }

  /**
   * Sums of low partials are less stretched than the string's own partials, and can be louder. So
   * where the peaks that a series leaves make a stiffer one, that one is the string.
   */
  private static Series stiffest(Peaks peaks, Series first) {
    if (first.inharmonicity() > NEARLY_HARMONIC) {
      return first;
    }
    Peaks rest = peaks.without(first.partialsHz(2 * SEARCHED_PARTIALS), 0.004);
    List<Series> others =
        scan(rest, first.partialsHz(3)[2] / 3, 2 * first.inharmonicity() + 1e-5, 8).stream()
            .filter(other -> other.inharmonicity() < STIFFEST_HIDDEN)
            .toList();
    Series second = best(others);
    double usual = Statistics.median(others, Series::score);
    double spread =
        Math.sqrt(
            others.stream()
                .mapToDouble(other -> Math.pow(other.score() - usual, 2))
                .average()
                .orElseThrow());
    long hits =
        Arrays.stream(second.partialsHz(SEARCHED_PARTIALS))
            .filter(hertz -> rest.at(Peaks.place(hertz)) > 0)
            .count();
    return second.score() > usual + DEVIATIONS_ABOVE_CHANCE * spread
            && second.score() > LEAST_SHARE_OF_SCORE * first.score()
            && hits >= LEAST_PARTIALS
        ? second
        : first;
  }

  /** Takes each partial near the law, which above the searched ones follows those found. */
  private static double[] track(Peaks peaks, Series searched, double highestHz) {
    double[] centresHz = searched.partialsHz(MOST_PARTIALS);
    double[] weights = new double[MOST_PARTIALS];
    int count = 0;
    for (int i = 0; i < MOST_PARTIALS && i < count + MOST_MISSES; i++) {
      if (i >= SEARCHED_PARTIALS) {
        centresHz[i] =
            (i + 1)
                * Math.sqrt(
                    Ringing.law(Arrays.copyOf(centresHz, i), Arrays.copyOf(weights, i))
                        .at(Math.pow(i + 1, 2)));
      }
      double expectedHz = centresHz[i];
      if (expectedHz > highestHz) {
        break;
      }
      double reachHz = Math.min(0.12 * searched.f0Hz(), 2 + 0.006 * expectedHz);
      for (int at = Peaks.place(expectedHz - reachHz);
          at <= Peaks.place(expectedHz + reachHz);
          at++) {
        double score = peaks.at(at) * (1 - Math.pow((Peaks.hertz(at) - expectedHz) / reachHz, 2));
        if (score > weights[i]) {
          weights[i] = score;
          centresHz[i] = Peaks.hertz(at);
        }
      }
      count = weights[i] > 0 || i < LEAST_PARTIALS ? i + 1 : count;
    }
    return Arrays.copyOf(centresHz, count);
  }
}
