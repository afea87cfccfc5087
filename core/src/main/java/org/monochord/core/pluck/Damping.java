package org.monochord.core.pluck;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.monochord.core.signal.Signal;

/** The level of a note over time, and where something stops it from ringing freely. */
final class Damping {
  private static final double LEAST_BLOCK_SECONDS = 0.015;

  /** Fret buzz falls fast too, but at once: a note must first have rung for this long. */
  private static final double EARLIEST_SECONDS = 0.07;

  /** Tuned so that no undamped real guitar or bass pluck of the results is taken for damped. */
  private static final List<Fall> FALLS = List.of(new Fall(0.08, 12, 1.8), new Fall(0.3, 14, 4));

  /** A beat comes back by so much, for so long, to within so much of where it fell from. */
  private static final double SWELL_DB = 4;

  private static final double SWELL_SECONDS = 0.08;
  private static final double SWELL_RANGE_DB = 25;

  /** A lasting fall of so many decibels, so many times as steep as what came before. */
  private record Fall(double seconds, double decibels, double steeper) {}

  private final double blockSeconds;
  private final double[] levelDb;

  /** The highest level from each block on, so that the dip of a beat does not count as a fall. */
  private final double[] laterDb;

  /** Blocks hold whole periods, so that each has the same part of the wave. */
  Damping(Signal fromOnset, double pitchHz) {
    blockSeconds = Math.ceil(LEAST_BLOCK_SECONDS * pitchHz) / pitchHz;
    double[] running = fromOnset.runningEnergy();
    double block = blockSeconds * fromOnset.rateHz();
    levelDb = new double[(int) (fromOnset.frames() / block)];
    Arrays.setAll(
        levelDb,
        b ->
            10
                * Math.log10(
                    Math.max(
                        1e-30, running[(int) ((b + 1) * block)] - running[(int) (b * block)])));
    laterDb = levelDb.clone();
    for (int b = laterDb.length - 2; b >= 0; b--) {
      laterDb[b] = Math.max(laterDb[b], laterDb[b + 1]);
    }
  }

  /** Returns how far under its peak the note stays from a time on, or from its end. */
  double fallenDb(double seconds) {
    return laterDb.length == 0
        ? 0
        : laterDb[0] - laterDb[Math.min(laterDb.length - 1, blocks(seconds))];
  }

  /** Returns when the note is damped, if it is. */
  OptionalDouble seconds() {
    for (int b = blocks(EARLIEST_SECONDS); b < levelDb.length; b++) {
      for (Fall fall : FALLS) {
        int span = blocks(fall.seconds());
        if (b + span >= levelDb.length) {
          continue;
        }
        int back = Math.min(b, 2 * span);
        double before = (laterDb[b - back] - laterDb[b]) * span / back;
        double fallen = laterDb[b] - laterDb[b + span];
        if (fallen > fall.decibels() && fallen > fall.steeper() * before && !swellsAgain(b)) {
          return OptionalDouble.of((knee(b - Math.min(2, b - 1), b + span) + 1) * blockSeconds);
        }
      }
    }
    return OptionalDouble.empty();
  }

  /** A beat also takes a note down fast, but then it comes back; under a damper it never does. */
  private boolean swellsAgain(int from) {
    int span = blocks(SWELL_SECONDS);
    double lowestDb = Double.POSITIVE_INFINITY;
    for (int b = from; b + span <= levelDb.length; b++) {
      double meanDb = Arrays.stream(levelDb, b, b + span).average().orElseThrow();
      lowestDb = Math.min(lowestDb, meanDb);
      if (meanDb > lowestDb + SWELL_DB && meanDb > laterDb[from] - SWELL_RANGE_DB) {
        return true;
      }
    }
    return false;
  }

  /** The block that stands highest above the straight line between two. */
  private int knee(int from, int to) {
    double slope = (laterDb[to] - laterDb[from]) / (to - from);
    return IntStream.range(from, to)
        .boxed()
        .max(Comparator.comparingDouble(b -> laterDb[b] - slope * b))
        .orElseThrow();
  }

  private int blocks(double seconds) {
    return (int) Math.ceil(seconds / blockSeconds);
  }
}
