package org.monochord.models.piano;

import java.util.Arrays;
import org.apiguardian.api.API;

/**
 * A key's level against velocity: a smooth curve through the fitted levels that never overshoots
 * them (a monotone cubic, after Fritsch and Butland), carried on past both ends.
 */
@API(status = API.Status.INTERNAL)
public final class LevelCurve {
  private static final double TYPICAL_DB_PER_STEP = 0.2;
  private static final double LEAST_END_DB_PER_STEP = 0.1;
  private static final double MOST_END_DB_PER_STEP = 0.4;

  /**
   * Below the softest take the level falls ever faster, as the hammer barely reaches the string.
   */
  private static final double SOFT_END_DB_PER_STEP_SQUARED = 0.003;

  private final double[] velocities;
  private final double[] levelsDb;

  /** Takes rising velocities, and the level at each. */
  public LevelCurve(int[] velocities, double[] levelsDb) {
    this(Arrays.stream(velocities).asDoubleStream().toArray(), levelsDb);
  }

  LevelCurve(double[] velocities, double[] levelsDb) {
    this.velocities = velocities.clone();
    this.levelsDb = levelsDb.clone();
  }

  public double levelDb(double velocity) {
    int last = velocities.length - 1;
    if (velocity <= velocities[0]) {
      double steps = velocities[0] - velocity;
      return levelsDb[0] - steps * (slope(0) + SOFT_END_DB_PER_STEP_SQUARED * steps);
    }
    if (velocity >= velocities[last]) {
      return levelsDb[last] + (velocity - velocities[last]) * slope(last);
    }
    int below = 0;
    while (velocities[below + 1] <= velocity) {
      below++;
    }
    double width = velocities[below + 1] - velocities[below];
    double share = (velocity - velocities[below]) / width;
    double secant = secant(below);
    double bow = (1 - share) * (slope(below) - secant) - share * (slope(below + 1) - secant);
    return levelsDb[below] + width * share * (secant + (1 - share) * bow);
  }

  private double secant(int from) {
    return (levelsDb[from + 1] - levelsDb[from]) / (velocities[from + 1] - velocities[from]);
  }

  private double slope(int at) {
    int last = velocities.length - 1;
    if (last == 0) {
      return TYPICAL_DB_PER_STEP;
    }
    if (at == 0 || at == last) {
      double secant = secant(Math.min(at, last - 1));
      return Math.max(
          Math.min(LEAST_END_DB_PER_STEP, 2 * secant), Math.min(MOST_END_DB_PER_STEP, secant));
    }
    double before = secant(at - 1);
    double after = secant(at);
    return before * after > 0 ? 2 * before * after / (before + after) : 0;
  }
}
