package org.monochord.models.piano;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apiguardian.api.API;

/** How hard the hammer strikes at each velocity, in dB above mezzo-forte. */
@API(status = API.Status.INTERNAL)
public final class Touch {
  public static final int MEZZO_FORTE = 76;

  private static final int[] VELOCITIES = {1, 30, 45, 60, MEZZO_FORTE, 92, 108, 127};

  static final int COUNT = VELOCITIES.length;

  /**
   * Salamander and Headroom both have this shape, steep at either end, the first over a smaller
   * range and the second over a larger.
   */
  public static final Touch TYPICAL =
      new Touch(new double[] {-25, -11.3, -5, -2.2, 0, 2.2, 4.6, 9.5});

  /** {@link LevelCurve} expects about this much in a step. */
  private static final double DB_PER_STEP = 0.2;

  /** Takes that are closer than this say little about a key's range. */
  private static final double TELLING_SPAN_DB = 3;

  private static final double WIDEST_RANGE = 1.5;

  private final double[] blowsDb;
  private final LevelCurve curve;

  Touch(double[] blowsDb) {
    for (int k = 1; k < COUNT; k++) {
      if (!(blowsDb[k] > blowsDb[k - 1])) {
        throw new IllegalArgumentException("The blow must grow with the velocity");
      }
    }
    this.blowsDb = blowsDb.clone();
    curve = new LevelCurve(VELOCITIES, blowsDb);
  }

  /** Samples a rising curve. */
  public static Touch of(DoubleUnaryOperator blowDb) {
    return new Touch(Arrays.stream(VELOCITIES).mapToDouble(blowDb::applyAsDouble).toArray());
  }

  double[] numbers() {
    return blowsDb.clone();
  }

  public double blowDb(double velocity) {
    return curve.levelDb(velocity);
  }

  /** By how many dB some takes' levels rise for each dB of this curve; 1 for a single take. */
  public double rangeOf(int[] velocities, double[] levelsDb) {
    int last = velocities.length - 1;
    double span = blowDb(velocities[last]) - blowDb(velocities[0]);
    double doubt = TELLING_SPAN_DB * TELLING_SPAN_DB;
    return Math.min(
        WIDEST_RANGE,
        (Math.max(0, levelsDb[last] - levelsDb[0]) * span + doubt) / (span * span + doubt));
  }

  /**
   * This curve, bent to pass through the levels of some takes. It is first straightened, as far as
   * three or more takes say that their piano's is straighter.
   */
  public DoubleUnaryOperator through(int[] velocities, double[] levelsDb) {
    Touch shape =
        velocities.length < 3
            ? this
            : Collections.min(
                DoubleStream.of(0, 0.25, 0.5, 0.75, 1).mapToObj(this::straightened).toList(),
                Comparator.comparingDouble(touch -> touch.misfit(velocities, levelsDb)));
    return shape.bent(velocities, levelsDb);
  }

  private Touch straightened(double share) {
    return of(v -> (1 - share) * blowDb(v) + share * DB_PER_STEP * (v - MEZZO_FORTE));
  }

  /** The squares that the levels leave, once this curve has their range and their mean. */
  private double misfit(int[] velocities, double[] levelsDb) {
    double[] blows = Arrays.stream(velocities).mapToDouble(this::blowDb).toArray();
    double meanBlow = Arrays.stream(blows).average().orElseThrow();
    double meanLevel = Arrays.stream(levelsDb).average().orElseThrow();
    double product = 0;
    double blowSquares = 0;
    double levelSquares = 0;
    for (int k = 0; k < blows.length; k++) {
      product += (blows[k] - meanBlow) * (levelsDb[k] - meanLevel);
      blowSquares += Math.pow(blows[k] - meanBlow, 2);
      levelSquares += Math.pow(levelsDb[k] - meanLevel, 2);
    }
    return levelSquares - product * product / blowSquares;
  }

  private DoubleUnaryOperator bent(int[] velocities, double[] levelsDb) {
    double[] steps = Arrays.stream(velocities).mapToDouble(v -> blowDb(v) / DB_PER_STEP).toArray();
    LevelCurve between = new LevelCurve(steps, levelsDb);
    double range = rangeOf(velocities, levelsDb);
    return velocity -> {
      double step = blowDb(velocity) / DB_PER_STEP;
      double inside = Math.max(steps[0], Math.min(steps[steps.length - 1], step));
      return between.levelDb(inside) + range * DB_PER_STEP * (step - inside);
    };
  }
}
