package org.monochord.training.piano;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.monochord.core.signal.Signal;
import org.monochord.models.piano.KeyVoice;
import org.monochord.models.piano.Part;

/**
 * The least gains that make a key grow louder with velocity. Real takes do not always: velocities
 * are often nominal, and two layers of a library can be level or the wrong way round.
 */
@API(status = API.Status.INTERNAL)
public final class LevelTrims {
  /** The level must rise however it is measured: over the attack, or over the whole note. */
  private static final double[] SPANS_SECONDS = {0.25, 0.5, 1, 2, 4};

  private static final double LEAST_DB_PER_STEP = 0.03;

  private LevelTrims() {}

  /** One gain in dB for each of the rising velocities that a voice was fitted at. */
  public static List<Double> of(KeyVoice voice, List<Integer> velocities) {
    // With trims t, t[k] - owed[k] must not fall from one layer to the next.
    double[] owedDb = new double[velocities.size()];
    double[] softerDb = levelsDb(voice, velocities.get(0));
    for (int k = 1; k < velocities.size(); k++) {
      double[] louderDb = levelsDb(voice, velocities.get(k));
      double leastRiseDb = Double.POSITIVE_INFINITY;
      for (int span = 0; span < SPANS_SECONDS.length; span++) {
        leastRiseDb = Math.min(leastRiseDb, louderDb[span] - softerDb[span]);
      }
      int steps = velocities.get(k) - velocities.get(k - 1);
      owedDb[k] = owedDb[k - 1] + LEAST_DB_PER_STEP * steps - leastRiseDb;
      softerDb = louderDb;
    }
    double[] rising = nearestRising(Arrays.stream(owedDb).map(db -> -db).toArray());
    return IntStream.range(0, rising.length).mapToObj(k -> rising[k] + owedDb[k]).toList();
  }

  /** Isotonic regression, by its max-min formula: there are sixteen values at most. */
  static double[] nearestRising(double[] values) {
    double[] rising = new double[values.length];
    Arrays.fill(rising, Double.NEGATIVE_INFINITY);
    for (int k = 0; k < values.length; k++) {
      for (int from = 0; from <= k; from++) {
        double least = Double.POSITIVE_INFINITY;
        for (int to = k + 1; to <= values.length; to++) {
          least = Math.min(least, Arrays.stream(values, from, to).average().orElseThrow());
        }
        rising[k] = Math.max(rising[k], least);
      }
    }
    return rising;
  }

  private static double[] levelsDb(KeyVoice voice, int velocity) {
    int rate = voice.rateHz();
    int frames = (int) (SPANS_SECONDS[SPANS_SECONDS.length - 1] * rate);
    Signal note =
        Signal.of(
            rate,
            IntStream.range(0, voice.channelCount())
                .mapToObj(
                    c ->
                        voice
                            .channel(c)
                            .render(Set.of(Part.values()), velocity, frames, rate)
                            .channel(0))
                .toArray(double[][]::new));
    return Arrays.stream(SPANS_SECONDS)
        .map(seconds -> 10 * Math.log10(note.slice(0, (int) (seconds * rate)).energy()))
        .toArray();
  }
}
