package org.monochord.analysis.listening;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import org.apiguardian.api.API;
import org.hipparchus.stat.descriptive.rank.Percentile;

/**
 * The ratings of one condition, as a box plot shows them. Quartiles are interpolated between ranks,
 * and the whiskers reach the furthest ratings within 1.5 box heights of the box.
 */
@API(status = API.Status.INTERNAL)
public record Box(
    String condition,
    int ratings,
    double mean,
    double lowerWhisker,
    double lowerQuartile,
    double median,
    double upperQuartile,
    double upperWhisker,
    List<Double> outliers) {
  private static final double WHISKER_REACH = 1.5;

  static Box of(String condition, double[] scores) {
    Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
    double lower = percentile.evaluate(scores, 25);
    double upper = percentile.evaluate(scores, 75);
    double reach = WHISKER_REACH * (upper - lower);
    DoublePredicate inside = score -> score >= lower - reach && score <= upper + reach;
    return new Box(
        condition,
        scores.length,
        Arrays.stream(scores).average().orElseThrow(),
        Arrays.stream(scores).filter(inside).reduce(lower, Math::min),
        lower,
        percentile.evaluate(scores, 50),
        upper,
        Arrays.stream(scores).filter(inside).reduce(upper, Math::max),
        Arrays.stream(scores).filter(inside.negate()).sorted().boxed().toList());
  }
}
