package org.monochord.models.piano;

import org.apiguardian.api.API;

/**
 * The power of a note in narrow bands, over four spans of its first 4 s.
 *
 * @param topsHz the upper edge of each band, which is the lower edge of the next
 * @param powers by span and band
 */
@API(status = API.Status.INTERNAL)
public record BandPowers(double[] topsHz, double[][] powers) {
  private static final double[] EDGES_SECONDS = {0.01, 0.1, 0.4, 1.6, 4};

  public static final int SPANS = EDGES_SECONDS.length - 1;

  public static double edgeSeconds(int index) {
    return EDGES_SECONDS[index];
  }

  /** The time at which a decaying band has about its mean power of a span. */
  static double middleSeconds(int span) {
    return 0.6 * EDGES_SECONDS[span] + 0.4 * EDGES_SECONDS[span + 1];
  }

  double centreHz(int band) {
    return (topsHz[band] + (band == 0 ? 0 : topsHz[band - 1])) / 2;
  }
}
