package org.monochord.analysis.listening;

import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;
import org.hipparchus.special.Gamma;
import org.hipparchus.stat.ranking.NaturalRanking;

/**
 * The Friedman test of whether conditions rank alike in every block, corrected for ties.
 *
 * <pre>χ² = (k − 1) Σ (Rj − n (k + 1) / 2)² / Σ (rij − (k + 1) / 2)²</pre>
 *
 * for n blocks of k conditions, where r is a rank within a block and R a condition's sum of ranks.
 *
 * @param p the upper tail of the χ² distribution, an approximation that needs some ten blocks
 * @param kendallW the agreement between blocks, from 0 to 1
 */
@API(status = API.Status.INTERNAL)
public record Friedman(
    int blocks, double chiSquared, int degreesOfFreedom, double p, double kendallW) {
  /** Takes a row of scores for each block, with a column for each of two or more conditions. */
  static Friedman of(List<double[]> blocks) {
    int conditions = blocks.get(0).length;
    NaturalRanking ranking = new NaturalRanking();
    double[] centredSums = new double[conditions];
    double spread = 0;
    for (double[] block : blocks) {
      double[] ranks = ranking.rank(block);
      for (int j = 0; j < conditions; j++) {
        double centred = ranks[j] - (conditions + 1) / 2.0;
        centredSums[j] += centred;
        spread += centred * centred;
      }
    }
    int freedom = conditions - 1;
    double between = Arrays.stream(centredSums).map(sum -> sum * sum).sum();
    // With nothing but ties there is no evidence of a difference.
    double chiSquared = spread == 0 ? 0 : freedom * between / spread;
    return new Friedman(
        blocks.size(),
        chiSquared,
        freedom,
        Gamma.regularizedGammaQ(freedom / 2.0, chiSquared / 2),
        chiSquared / blocks.size() / freedom);
  }
}
