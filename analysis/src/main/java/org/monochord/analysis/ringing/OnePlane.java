package org.monochord.analysis.ringing;

import java.util.List;

/**
 * How near one mode for each partial comes, with the clocks that suit it best. A second mode also
 * makes up for a clock that is a little off, so under its own clock it would always seem needed.
 *
 * @param beating by partial: the share of its energy that one mode leaves and two explain
 * @param gain the same for all of them, as a share of a note's energy
 */
record OnePlane(ModeFit fit, double[] beating, double gain) {
  /** Second modes that together explain less than this are dropped: 45 dB under the note. */
  private static final double LEAST_GAIN = 3e-5;

  private static final int STEPS = 20;

  /** Tries the strongest of so many partials. */
  static OnePlane of(List<Frames> notes, List<Partial> strongest, int count) {
    ModeFit fit =
        ModeFit.of(notes, single(notes, strongest)).refined(ModeFit.Free.SETTLING_TOO, STEPS);
    double[] beating = new double[count];
    double gain = 0;
    for (int i = 0; i < strongest.size(); i++) {
      Partial both = strongest.get(i);
      double more =
          new ModeFit(notes, List.of(fit.partials().get(i)), fit.clocks()).cost()
              - both.cost(notes);
      beating[both.index()] = more / both.with().cost(notes);
      gain += more / notes.size();
    }
    return new OnePlane(fit, beating, gain);
  }

  /** Returns each partial with only its best mode. */
  static List<Partial> single(List<Frames> notes, List<Partial> partials) {
    ModeSearch search = new ModeSearch(notes);
    return partials.stream()
        .map(partial -> partial.poles().length < 2 ? partial : search.grown(partial.with()))
        .toList();
  }

  boolean suffices() {
    return gain < LEAST_GAIN;
  }
}
