package org.monochord.analysis.cutting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/** Finds the channels of a recording that are no pickups: empty ones, copies and mixes. */
@API(status = API.Status.INTERNAL)
public final class SpareChannels {
  private static final double SECONDS = 0.4;

  /**
   * Shares of power. Neighbouring pickups of the simulated strings leave over a tenth of each
   * other.
   */
  private static final double SILENT = 1e-7;

  private static final double WEAK = 1e-2;
  private static final double COPY = 1e-4;
  private static final double MIX = 3e-4;
  private static final int SWEEPS = 3000;

  private SpareChannels() {}

  /** Says of each such channel, counted from 0, what it is. */
  public static NavigableMap<Integer, String> of(Loudness loudness) {
    NavigableMap<Integer, String> spare = new TreeMap<>();
    List<Integer> all = loudness.channels();
    double[] together = Loudness.windows(loudness.of(all, false));
    double top = Arrays.stream(together).max().orElse(0);
    if (all.size() == 1 || top < 1e-18) {
      return spare;
    }
    for (int channel : all) {
      double[] own = Loudness.windows(loudness.of(List.of(channel), false));
      double peak = Arrays.stream(own).max().orElseThrow();
      boolean steady = peak < 3 * Loudness.floor(own) && top > 4 * Loudness.floor(together);
      if (peak < SILENT * top || (steady && peak < WEAK * top)) {
        spare.put(channel, "is empty");
      }
    }
    List<Integer> live = all.stream().filter(channel -> !spare.containsKey(channel)).toList();
    double[][] products =
        products(
            loudness,
            live,
            IntStream.range(0, together.length)
                .filter(b -> together[b] == top)
                .findFirst()
                .orElseThrow());
    List<Integer> kept = new ArrayList<>();
    for (int c = 0; c < live.size(); c++) {
      int own = c;
      kept.stream()
          .filter(
              other ->
                  Math.pow(products[own][other], 2)
                      > (1 - COPY) * products[own][own] * products[other][other])
          .findFirst()
          .ifPresentOrElse(
              other -> spare.put(live.get(own), "is a copy of channel " + (live.get(other) + 1)),
              () -> kept.add(own));
    }
    for (Integer c : List.copyOf(kept)) {
      if (kept.size() > 2 && isMix(products, c, kept)) {
        kept.remove(c);
        spare.put(live.get(c), "is a mix of other channels");
      }
    }
    return spare;
  }

  /** Products of differences over a short lag, in which neither hum nor dither counts for much. */
  private static double[][] products(Loudness loudness, List<Integer> channels, int block) {
    Tracks tracks = loudness.tracks();
    long from = (long) block * loudness.blockFrames();
    int lag = (int) Math.max(1, tracks.ownRateHz() / 3000);
    double[][] samples =
        tracks.read(
            from,
            (int)
                Math.min(
                    Math.min(SECONDS * tracks.ownRateHz(), 1 << 18),
                    (double) (tracks.frames() - from)),
            channels);
    double[][] products = new double[samples.length][samples.length];
    for (int a = 0; a < samples.length; a++) {
      for (int b = 0; b <= a; b++) {
        double sum = 0;
        for (int t = lag; t < samples[a].length; t++) {
          sum += (samples[a][t] - samples[a][t - lag]) * (samples[b][t] - samples[b][t - lag]);
        }
        products[a][b] = sum;
        products[b][a] = sum;
      }
    }
    return products;
  }

  /**
   * A pickup is also the mix less the others, so only positive weights count. They are found one at
   * a time.
   */
  private static boolean isMix(double[][] products, int c, List<Integer> among) {
    int[] others = among.stream().mapToInt(other -> other).filter(other -> other != c).toArray();
    double[] weights = new double[products.length];
    double[] left = products[c].clone();
    double residual = products[c][c];
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      for (int k : others) {
        double step = Math.max(-weights[k], left[k] / products[k][k]);
        weights[k] += step;
        residual -= step * (2 * left[k] - step * products[k][k]);
        for (int j : others) {
          left[j] -= step * products[k][j];
        }
      }
    }
    return residual < MIX * products[c][c];
  }
}
