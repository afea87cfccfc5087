package org.monochord.analysis.ringing;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;

/** Finds the modes of one partial, one after another. Descent alone cannot find a frequency. */
final class ModeSearch {
  private static final int MOST_FREQUENCIES = 24;
  private static final int STEPS = 12;

  /**
   * The ridge, as a multiple of the share that the modes leave. Tuned for the SNR of real single
   * plucks of guitars and basses.
   */
  private static final double RIDGE = 0.02;

  /** A mode has to explain this many times what noise would give its unknowns. */
  private static final double SIGNIFICANCE = 2.5;

  private final List<Frames> notes;
  private final double seconds;

  ModeSearch(List<Frames> notes) {
    this.notes = notes;
    seconds =
        notes.stream().mapToDouble(frames -> frames.seconds(frames.count())).max().orElseThrow();
  }

  /** Returns the partial with one more mode, or as it is if the notes do not show another. */
  Partial grown(Partial partial) {
    double before = partial.cost(notes);
    Partial ridged = ridged(partial, partial.poles().length + 1, before / 3);
    Partial best = partial;
    double least = before;
    for (Partial start : starts(ridged)) {
      Partial fitted = refined(start);
      double cost = fitted.cost(notes);
      if (cost < least) {
        least = cost;
        best = fitted;
      }
    }
    double unknowns = notes.size() * notes.get(0).channels() + 5;
    double values =
        notes.stream()
            .mapToDouble(frames -> frames.count() * frames.channels() / frames.redundancy())
            .sum();
    return before - least > SIGNIFICANCE * unknowns * least / values
            || (partial.poles().length == 0 && least < 0.5 * before)
        ? refined(best)
        : partial;
  }

  /** Looks for up to two modes from nothing, and keeps the old ones where they do better. */
  Partial afresh(Partial old) {
    Partial one = grown(old.with());
    Partial fresh = one.poles().length == 1 ? grown(one) : one;
    Partial kept = refined(old);
    return kept.poles().length == fresh.poles().length && kept.cost(notes) < fresh.cost(notes)
        ? kept
        : fresh;
  }

  Partial refined(Partial partial) {
    if (partial.poles().length == 0) {
      return partial;
    }
    Partial ridged = ridged(partial, partial.poles().length, partial.withRidge(0).cost(notes));
    return ModeFit.of(notes, List.of(ridged)).refined(ModeFit.Free.POLES, STEPS).partials().get(0);
  }

  /**
   * The best places on a grid for another mode: one that decays slowly, and one that decays fast.
   */
  private List<Partial> starts(Partial partial) {
    double decay =
        partial.poles().length == 0
            ? 1 + 0.002 * partial.centreHz()
            : -partial.poles()[0].getReal();
    double centreHz =
        partial.poles().length == 0
            ? partial.centreHz()
            : partial.poles()[0].getImaginary() / (2 * Math.PI);
    List<Partial> starts = new ArrayList<>();
    for (double trial : new double[] {0.6 * decay, 2.5 * decay + 1}) {
      // A line is about as wide as its decay, or as one over the note's length.
      double stepHz = Math.max(0.4 / seconds, trial / 6);
      int steps = (int) Math.min(MOST_FREQUENCIES, partial.reachHz() / stepHz);
      Partial best = partial;
      double least = Double.POSITIVE_INFINITY;
      for (int i = -steps; i <= steps; i++) {
        Partial candidate =
            partial.plus(new Complex(-trial, 2 * Math.PI * (centreHz + i * stepHz)));
        double cost = candidate.cost(notes);
        if (cost < least) {
          least = cost;
          best = candidate;
        }
      }
      starts.add(best);
    }
    return starts;
  }

  private double energy(Partial partial) {
    return notes.stream().mapToDouble(frames -> frames.energy(partial.index())).sum();
  }

  private Partial ridged(Partial partial, int modes, double left) {
    return partial.withRidge(
        1e-9 + (modes == 1 ? 0 : RIDGE * Math.max(0, left) / (energy(partial) + 1e-200)));
  }
}
