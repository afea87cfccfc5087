package org.monochord.analysis.frets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.monochord.core.Statistics;

/**
 * How far from the bridge a string's pickups and plucks lie, as fractions of the open string.
 *
 * <p>Each leaves a comb sin(nπx / L) in the partials' levels. One fret samples the combs too
 * coarsely to place them well, but all frets together sample them finely. A distance is NaN where
 * no comb shows.
 */
record BridgeDistances(List<Double> pickups, double pluck) {
  private static final double STEP = 0.002;
  private static final double NEAREST = 0.02;
  private static final double FARTHEST_ALONE = 0.36;
  private static final double FARTHEST_PLUCK = 0.6;

  /** How far a pickup may lie from where the rig has it, and one fret's combs from its string's. */
  private static final double REACH = 0.03;

  /** The combs must explain this share of what a smooth spectrum leaves. */
  private static final double LEAST_SHARE = 0.2;

  /**
   * Measures each string.
   *
   * @param positions the rig's pickups; none for a single one whose place is unknown
   */
  static List<BridgeDistances> of(List<List<MeasuredFret>> strings, List<Double> positions) {
    if (!positions.isEmpty()) {
      return strings.stream()
          .map(frets -> near(frets, positions, NEAREST, FARTHEST_PLUCK))
          .toList();
    }
    // The two combs are alike. But a pickup stays where it is, and a player's hand does not.
    List<BridgeDistances> pairs = strings.stream().map(BridgeDistances::pair).toList();
    List<BridgeDistances> each =
        IntStream.range(0, strings.size())
            .boxed()
            .flatMap(s -> strings.get(s).stream().map(pairs.get(s)::refinedOn))
            .toList();
    return spread(each, one -> one.pickups.get(0)) > spread(each, BridgeDistances::pluck)
        ? pairs.stream()
            .map(pair -> new BridgeDistances(List.of(pair.pluck), pair.pickups.get(0)))
            .toList()
        : pairs;
  }

  /** Returns the distances that one fret has, near those of its string. */
  BridgeDistances refinedOn(MeasuredFret fret) {
    return Double.isNaN(pluck) ? this : near(List.of(fret), pickups, pluck - REACH, pluck + REACH);
  }

  /** Finds the two combs of one channel, the nearer first. */
  private static BridgeDistances pair(List<MeasuredFret> frets) {
    CombMisfit misfit = new CombMisfit(frets, 0, 0);
    double least = (1 - LEAST_SHARE) * misfit.smooth();
    BridgeDistances best = new BridgeDistances(List.of(Double.NaN), Double.NaN);
    for (double farther : grid(NEAREST, FARTHEST_ALONE)) {
      for (double nearer : grid(NEAREST, farther)) {
        double cost = misfit.of(nearer, farther);
        if (cost < least) {
          least = cost;
          best = new BridgeDistances(List.of(nearer), farther);
        }
      }
    }
    return best;
  }

  /**
   * For each place of the pluck, every pickup takes its best place near where it is thought to be.
   */
  private static BridgeDistances near(
      List<MeasuredFret> frets, List<Double> pickups, double pluckFrom, double pluckTo) {
    List<CombMisfit> misfits =
        IntStream.range(0, pickups.size())
            .mapToObj(c -> new CombMisfit(frets, c, pickups.get(c)))
            .toList();
    double least = (1 - LEAST_SHARE) * misfits.stream().mapToDouble(CombMisfit::smooth).sum();
    BridgeDistances best =
        new BridgeDistances(Collections.nCopies(pickups.size(), Double.NaN), Double.NaN);
    for (double pluck : grid(pluckFrom, pluckTo)) {
      List<Double> places = new ArrayList<>();
      double cost = 0;
      for (CombMisfit misfit : misfits) {
        double thought = pickups.get(places.size());
        double place =
            misfit.smooth() == 0
                ? Double.NaN
                : Arrays.stream(grid(thought - REACH, thought + REACH))
                    .boxed()
                    .min(Comparator.comparingDouble(x -> misfit.of(x, pluck)))
                    .orElseThrow();
        places.add(place);
        cost += Double.isNaN(place) ? 0 : misfit.of(place, pluck);
      }
      if (cost < least) {
        least = cost;
        best = new BridgeDistances(places, pluck);
      }
    }
    return best;
  }

  private static double[] grid(double from, double to) {
    return LongStream.rangeClosed(Math.max(1, Math.round(from / STEP)), Math.round(to / STEP))
        .mapToDouble(step -> step * STEP)
        .toArray();
  }

  private static double spread(
      List<BridgeDistances> all, ToDoubleFunction<BridgeDistances> distance) {
    double middle = Statistics.median(all, distance);
    return all.stream()
        .mapToDouble(distance)
        .filter(Double::isFinite)
        .map(one -> Math.abs(one - middle))
        .average()
        .orElse(0);
  }
}
