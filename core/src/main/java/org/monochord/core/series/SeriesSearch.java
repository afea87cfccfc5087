package org.monochord.core.series;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.monochord.core.series.NoteSeries.Partial;

/** Looks for series among some lines. */
final class SeriesSearch {
  /** Wider than any limit of the product, so that a pitch beyond one can be named. */
  private static final double LOWEST_HZ = 16;

  private static final double HIGHEST_HZ = 6000;

  /** A note's series passes through one of its strongest lines, as one of its first partials. */
  private static final int ANCHORS = 8;

  private static final int HIGHEST_ANCHORED = 16;

  /** Pitches closer than this share are one. */
  static final double SAME_PITCH = 0.025;

  private final List<SpectralLine> lines;
  private final boolean piano;

  SeriesSearch(List<SpectralLine> lines, boolean piano) {
    this.lines = lines;
    this.piano = piano;
  }

  /** Returns one candidate for each pitch, the best first, judged by the lines that have a say. */
  List<Candidate> candidates(Predicate<SpectralLine> hasSay) {
    List<SpectralLine> voters = lines.stream().filter(hasSay).toList();
    Marks marks = new Marks(voters, SpectralLine::weight);
    List<Candidate> all = new ArrayList<>();
    for (SpectralLine anchor :
        distinct(voters, SpectralLine::weight, SpectralLine::hertz, ANCHORS)) {
      for (int n = 1; n <= HIGHEST_ANCHORED && anchor.hertz() / n >= LOWEST_HZ; n++) {
        if (anchor.hertz() / n <= HIGHEST_HZ) {
          all.add(
              Candidate.on(
                  StiffnessScan.best(StiffnessScan.through(marks, n, anchor.hertz(), 0), piano),
                  lines,
                  hasSay));
        }
      }
    }
    all.removeIf(candidate -> candidate.score() == 0);
    return distinct(all, Candidate::score, Candidate::pitchHz, all.size());
  }

  /** Settles a candidate. Its strongest partial stays, give or take what a bridge does to it. */
  Stiffness settled(Candidate rough) {
    Partial strongest =
        rough.partials().stream()
            .min(
                Comparator.comparing((Partial partial) -> partial.number() > StiffnessScan.PARTIALS)
                    .thenComparing(partial -> -partial.line().weight()))
            .orElseThrow();
    SpectralLine line = strongest.line();
    return Stiffness.of(
        lines, piano, strongest.number(), line.hertz(), Candidate.reachHz(line) / line.hertz());
  }

  /** Returns the best few things, of which no two have one pitch. */
  private static <T> List<T> distinct(
      List<T> things, ToDoubleFunction<T> merit, ToDoubleFunction<T> hertz, int most) {
    record Rated<U>(U thing, double merit, double hertz) {}
    List<Rated<T>> kept = new ArrayList<>();
    things.stream()
        .map(thing -> new Rated<>(thing, merit.applyAsDouble(thing), hertz.applyAsDouble(thing)))
        .sorted(Comparator.comparingDouble(rated -> -rated.merit()))
        .takeWhile(rated -> kept.size() < most)
        .forEachOrdered(
            rated -> {
              if (kept.stream()
                  .allMatch(other -> Math.abs(other.hertz() / rated.hertz() - 1) > SAME_PITCH)) {
                kept.add(rated);
              }
            });
    return kept.stream().map(Rated::thing).toList();
  }
}
