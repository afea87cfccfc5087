package org.monochord.analysis.frets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.monochord.core.frets.BandLevels;

/**
 * How badly two combs explain the partials' levels in one channel. Each fret may have a smooth
 * spectrum of its own beside them: a parabola in the logarithm of the partial's number.
 */
final class CombMisfit {
  /** A real notch is filled in to about this share of the power, by the width of what makes it. */
  private static final double NOTCH_FLOOR = 0.02;

  private static final int MOST_PARTIALS = 24;
  private static final double DEEPEST_DB = 55;

  /**
   * Above this multiple of the open string's pitch a partial counts less and less: up there the
   * release and the width of the pick leave notches of their own.
   */
  private static final double TRUSTED_MULTIPLE = 8;

  private static final int TREND_TERMS = 3;

  private final List<Ripple> ripples = new ArrayList<>();
  private final Map<Double, double[]> combs = new HashMap<>();
  private final double[] levels;

  /** One fret's length, and an orthonormal basis of its smooth spectra. */
  private record Ripple(double length, int partials, RealMatrix trends) {
    DoubleStream detrended(double[] values) {
      double[] weighted =
          IntStream.range(0, partials).mapToDouble(n -> weight(n, length) * values[n]).toArray();
      double[] trend = trends.operate(trends.preMultiply(weighted));
      return IntStream.range(0, partials).mapToDouble(n -> weighted[n] - trend[n]);
    }
  }

  /** Frets that are stopped short of {@code pickup} are left out. */
  CombMisfit(List<MeasuredFret> frets, int channel, double pickup) {
    DoubleStream.Builder all = DoubleStream.builder();
    for (MeasuredFret fret : frets) {
      double[] own = fret.levelsDb().get(channel);
      double floor = BandLevels.loudest(own) - DEEPEST_DB;
      int count =
          IntStream.rangeClosed(1, Math.min(MOST_PARTIALS, own.length))
              .filter(n -> own[n - 1] > floor)
              .max()
              .orElse(0);
      if (count > TREND_TERMS + 1 && pickup < fret.fret().length()) {
        double[][] terms = new double[count][TREND_TERMS];
        Arrays.setAll(
            terms,
            n ->
                IntStream.range(0, TREND_TERMS)
                    .mapToDouble(
                        power -> weight(n, fret.fret().length()) * Math.pow(Math.log(n + 1), power))
                    .toArray());
        Ripple ripple =
            new Ripple(
                fret.fret().length(),
                count,
                new QRDecomposition(new Array2DRowRealMatrix(terms, false))
                    .getQ()
                    .getSubMatrix(0, count - 1, 0, TREND_TERMS - 1));
        ripples.add(ripple);
        ripple.detrended(Arrays.copyOf(own, count)).forEach(all);
      }
    }
    levels = all.build().toArray();
  }

  /** Returns the weighted sum of squares, in dB², that the smooth spectra alone leave. */
  double smooth() {
    return Arrays.stream(levels).map(level -> level * level).sum();
  }

  /** The same with combs at two distances from the bridge. */
  double of(double one, double other) {
    double[] first = combs.computeIfAbsent(one, this::comb);
    double[] second = combs.computeIfAbsent(other, this::comb);
    double sum = 0;
    for (int i = 0; i < levels.length; i++) {
      double miss = levels[i] - first[i] - second[i];
      sum += miss * miss;
    }
    return sum;
  }

  private static double weight(int index, double length) {
    return 1 / Math.hypot(1, (index + 1) / length / TRUSTED_MULTIPLE);
  }

  private double[] comb(double distance) {
    return ripples.stream()
        .flatMapToDouble(
            ripple ->
                ripple.detrended(
                    IntStream.rangeClosed(1, ripple.partials)
                        .mapToDouble(
                            n ->
                                10
                                    * Math.log10(
                                        NOTCH_FLOOR
                                            + Math.pow(
                                                Math.sin(n * Math.PI * distance / ripple.length),
                                                2)))
                        .toArray()))
        .toArray();
  }
}
