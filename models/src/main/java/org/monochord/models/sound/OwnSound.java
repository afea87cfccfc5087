package org.monochord.models.sound;

import java.util.Arrays;
import java.util.List;

/**
 * Keeps a string from ringing in sympathy with itself, since its takes hold all that it does alone.
 * The bank hears only the sum of the notes, so each partial of a sounding key is driven by the
 * share of that sum which the other keys are expected to have at its frequency.
 */
final class OwnSound {
  /** Partials in one cell, or in two that touch, count as coinciding. */
  private static final double CELL_HZ = 4;

  /** What a note has between its partials, as a share of what it has at them. A rule. */
  private static final double BETWEEN_PARTIALS = 1e-3;

  /** Levels change slowly. */
  private static final int HOPS_BETWEEN_UPDATES = 4;

  private final int[] notes;

  /** By key and partial. */
  private final int[][] cells;

  private final double[][] shares;
  private final double[] cellPowers;
  private final boolean[] sounding;
  private int hopsDone;

  OwnSound(List<OpenStrings.Key> keys) {
    notes = keys.stream().mapToInt(OpenStrings.Key::note).toArray();
    cells =
        keys.stream()
            .map(
                key ->
                    Arrays.stream(key.partialsHz())
                        .mapToInt(hz -> 1 + (int) (hz / CELL_HZ))
                        .toArray())
            .toArray(int[][]::new);
    shares = Arrays.stream(cells).map(key -> new double[key.length]).toArray(double[][]::new);
    Arrays.stream(shares).forEach(key -> Arrays.fill(key, 1));
    cellPowers = new double[Arrays.stream(cells).flatMapToInt(Arrays::stream).max().orElse(0) + 2];
    sounding = new boolean[notes.length];
  }

  /** Takes the power of each MIDI note's voices, once a hop. */
  void hear(double[] powerByNote) {
    if (hopsDone++ % HOPS_BETWEEN_UPDATES != 0) {
      return;
    }
    double total = 0;
    for (double power : powerByNote) {
      total += power;
    }
    Arrays.fill(cellPowers, 0);
    for (int k = 0; k < notes.length; k++) {
      for (int p = 0; p < cells[k].length && powerByNote[notes[k]] > 0; p++) {
        cellPowers[cells[k][p]] += powerByNote[notes[k]] * strength(p);
      }
    }
    for (int k = 0; k < notes.length; k++) {
      double power = powerByNote[notes[k]];
      if (power == 0 && sounding[k]) {
        Arrays.fill(shares[k], 1);
      }
      sounding[k] = power > 0;
      for (int p = 0; p < cells[k].length && sounding[k]; p++) {
        int cell = cells[k][p];
        double all =
            cellPowers[cell - 1]
                + cellPowers[cell]
                + cellPowers[cell + 1]
                + BETWEEN_PARTIALS * (total - power) * strength(p);
        shares[k][p] = 1 - power * strength(p) / all;
      }
    }
  }

  /** For each partial of a key, by its place in the list. */
  double[] othersShares(int key) {
    return shares[key];
  }

  private static double strength(int partialIndex) {
    return 1.0 / ((partialIndex + 1) * (partialIndex + 1));
  }
}
