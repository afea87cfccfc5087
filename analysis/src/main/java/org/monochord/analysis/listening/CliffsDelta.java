package org.monochord.analysis.listening;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apiguardian.api.API;
import org.hipparchus.stat.ranking.NaturalRanking;

/**
 * How far one condition's ratings lie above another's: P(first &gt; second) − P(first &lt; second).
 *
 * @param delta from −1 to 1
 * @param size negligible, small, medium or large, by the STN paper's thresholds
 */
@API(status = API.Status.INTERNAL)
public record CliffsDelta(String first, String second, double delta, String size) {
  private static final double SMALL = 0.11;
  private static final double MEDIUM = 0.28;
  private static final double LARGE = 0.43;

  static CliffsDelta of(String first, double[] firstScores, String second, double[] secondScores) {
    // The Mann-Whitney U counts the same pairs, from ranks and so in n log n.
    double[] ranks =
        new NaturalRanking()
            .rank(
                DoubleStream.concat(Arrays.stream(firstScores), Arrays.stream(secondScores))
                    .toArray());
    double count = firstScores.length;
    double wins = Arrays.stream(ranks, 0, firstScores.length).sum() - count * (count + 1) / 2;
    double pairs = count * secondScores.length;
    double delta = (2 * wins - pairs) / pairs;
    return new CliffsDelta(first, second, delta, sizeOf(Math.abs(delta)));
  }

  static String sizeOf(double magnitude) {
    if (magnitude >= MEDIUM) {
      return magnitude >= LARGE ? "large" : "medium";
    }
    return magnitude >= SMALL ? "small" : "negligible";
  }
}
