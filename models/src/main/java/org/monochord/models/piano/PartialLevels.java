package org.monochord.models.piano;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.monochord.core.signal.Fourier;
import org.monochord.models.sound.Transposition;

/**
 * The level of a fitted key's partials at every velocity: the first few one by one, the rest in
 * groups. They are measured over a fixed number of periods, so that transposing keeps them.
 */
final class PartialLevels {
  /** In partial numbers. The first group is the knock below the first partial. */
  private static final double[] EDGES = {
    0, 0.5, 1.5, 2.5, 3.5, 4.5, 6.5, 9.5, 14.5, 22.5, 35.5, 56.5
  };

  static final int GROUPS = EDGES.length - 1;

  private static final int[] VELOCITIES = {24, 72, 127};
  private static final int PERIODS = 128;
  private static final int RATE_HZ = 24_000;

  /** Both recipes fit the partials up to here. */
  private static final double HIGHEST_HZ = 10_000;

  private final Transposition fromNumber;
  private final LevelCurve whole;
  private final List<LevelCurve> groups = new ArrayList<>();

  PartialLevels(KeyVoice voice, Transposition.Series series) {
    fromNumber = new Transposition(new Transposition.Series(1, 0), series);
    int frames = (int) Math.ceil(PERIODS * RATE_HZ / series.firstHz());
    List<double[]> spectra =
        Arrays.stream(VELOCITIES)
            .mapToObj(
                velocity ->
                    powers(
                        voice
                            .play(
                                Set.of(Part.HARMONIC, Part.TRANSIENT),
                                velocity,
                                Transposition.NONE,
                                RATE_HZ)
                            .take(frames)))
            .toList();
    whole = curve(spectra, 0, RATE_HZ / 2.0);
    for (int group = 0; group < GROUPS && hz(middle(group)) < HIGHEST_HZ; group++) {
      groups.add(curve(spectra, hz(EDGES[group]), hz(EDGES[group + 1])));
    }
  }

  double wholeDb(double velocity) {
    return whole.levelDb(velocity);
  }

  /** Returns NaN for a group that lies too high to be measured. */
  double levelDb(int group, double velocity) {
    return group < groups.size() ? groups.get(group).levelDb(velocity) : Double.NaN;
  }

  /** Returns the curve against frequency that joins a value for each group by straight lines. */
  DoubleUnaryOperator through(double[] values) {
    double[] middlesHz =
        IntStream.range(0, GROUPS).mapToDouble(group -> hz(middle(group))).toArray();
    return frequencyHz -> {
      int above = 1;
      while (above < GROUPS - 1 && middlesHz[above] < frequencyHz) {
        above++;
      }
      double share =
          (frequencyHz - middlesHz[above - 1]) / (middlesHz[above] - middlesHz[above - 1]);
      return values[above - 1]
          + Math.max(0, Math.min(1, share)) * (values[above] - values[above - 1]);
    };
  }

  private static double middle(int group) {
    return (EDGES[group] + EDGES[group + 1]) / 2;
  }

  private double hz(double partial) {
    return fromNumber.frequencyHz(partial);
  }

  /** The mean square in each bin, of a note that is faded out so that its end does not leak. */
  private static double[] powers(double[] sound) {
    double[] spectrum = new double[2 * Integer.highestOneBit(sound.length)];
    for (int i = 0; i < sound.length; i++) {
      spectrum[i] = sound[i] * Fades.rise(4 - 4.0 * i / sound.length);
    }
    new Fourier(spectrum.length).forward(spectrum);
    double scale = 2.0 / spectrum.length / sound.length;
    double[] powers = new double[spectrum.length / 2];
    Arrays.setAll(
        powers,
        k ->
            scale
                * (spectrum[2 * k] * spectrum[2 * k] + spectrum[2 * k + 1] * spectrum[2 * k + 1]));
    return powers;
  }

  private static LevelCurve curve(List<double[]> spectra, double fromHz, double toHz) {
    int bins = spectra.get(0).length;
    int to = (int) Math.min(bins, 2 * toHz / RATE_HZ * bins);
    int from = (int) Math.min(to, 2 * fromHz / RATE_HZ * bins);
    return new LevelCurve(
        VELOCITIES,
        spectra.stream()
            .mapToDouble(
                powers -> 10 * Math.log10(Arrays.stream(powers, from, to).sum() + Float.MIN_NORMAL))
            .toArray());
  }
}
