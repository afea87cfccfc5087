package org.monochord.analysis.ringing;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.monochord.core.Statistics;
import org.monochord.core.series.LawFit;
import org.monochord.core.series.Lines;
import org.monochord.core.series.NoteSeries;
import org.monochord.core.series.SpectralLine;
import org.monochord.core.signal.Clock;

/**
 * The series of partials that some notes share, from their lines taken together.
 *
 * @param tunings each note's pitch over the series'; their mean is 1
 * @param centresHz every partial, as far up as the notes have lines
 */
record SharedSeries(LawFit law, double[] tunings, double[] centresHz) {
  static final int LEAST_PARTIALS = 6;
  private static final int MOST_PARTIALS = 96;
  private static final int MOST_GAP = 8;
  private static final double LEAST_EVIDENCE = 1;
  private static final double HIGHEST_SHARE_OF_RATE = 0.4;
  private static final double HIGHEST_HZ = 19_000;

  static SharedSeries of(List<Note> notes, List<Clock> clocks) {
    Lines sum = null;
    double[] tunings = new double[notes.size()];
    for (int k = 0; k < tunings.length; k++) {
      Note note = notes.get(k).lasting(Math.min(Lines.SECONDS, notes.get(k).seconds()));
      Lines own = Lines.of(note.steadied(clocks.get(k)), note.leadIn());
      tunings[k] = sum == null ? 1 : sum.tuningOf(own);
      sum = sum == null ? own : sum.plus(own, tunings[k]);
    }
    double pitchHz =
        Statistics.median(
            IntStream.range(0, tunings.length)
                .mapToDouble(k -> notes.get(k).pitchHz() / tunings[k])
                .toArray());
    double mean = Arrays.stream(tunings).average().orElseThrow();
    Optional<NoteSeries> series = NoteSeries.near(Objects.requireNonNull(sum), pitchHz);
    LawFit law =
        series
            .map(NoteSeries::law)
            .orElse(new LawFit(pitchHz, pitchHz, 0, Double.POSITIVE_INFINITY));
    double highestHz =
        Math.min(HIGHEST_HZ, HIGHEST_SHARE_OF_RATE * notes.get(0).sound().get().rateHz());
    return new SharedSeries(
        law.times(mean),
        Arrays.stream(tunings).map(tuning -> tuning / mean).toArray(),
        Arrays.stream(centresHz(law, series.map(NoteSeries::partials).orElse(List.of()), sum))
            .map(hertz -> hertz * mean)
            .takeWhile(hertz -> hertz < highestHz)
            .toArray());
  }

  /** A partial that does not show is put on the law. Its band may still hold the attack's sound. */
  private static double[] centresHz(LawFit law, List<NoteSeries.Partial> found, Lines lines) {
    int highest = found.stream().mapToInt(NoteSeries.Partial::number).max().orElse(0);
    for (SpectralLine line : lines.own()) {
      boolean follows = line.hertz() < law.partialHz(highest + MOST_GAP);
      while (follows
          && line.evidence() > LEAST_EVIDENCE
          && law.partialHz(highest + 0.5) < line.hertz()) {
        highest++;
      }
    }
    double[] centresHz =
        IntStream.rangeClosed(1, Math.max(LEAST_PARTIALS, Math.min(MOST_PARTIALS, highest)))
            .mapToDouble(law::partialHz)
            .toArray();
    found.stream()
        .filter(partial -> partial.number() <= centresHz.length)
        .forEach(partial -> centresHz[partial.number() - 1] = partial.line().hertz());
    return centresHz;
  }
}
