package org.monochord.analysis.kinds;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;

/**
 * The audio descriptors of one note. Levels and frequencies are logarithmic, so that the change
 * between two velocities depends neither on the recording's gain nor much on the key.
 */
@API(status = API.Status.INTERNAL)
public final class NoteDescriptors {
  private static final double NYQUIST_HZ = Descriptors.RATE_HZ / 2.0;
  private static final int PARTIALS = 5;
  private static final double ROLL_OFF_SHARE = 0.85;
  private static final int CONTRAST_BANDS = 6;
  private static final double LOWEST_CONTRAST_HZ = 100;
  private static final int MEL_BANDS = 40;
  private static final int CEPSTRAL_TERMS = 13;

  private NoteDescriptors() {}

  /** Measures {@link Descriptors#FRAMES} samples from the onset, which are not all zero. */
  public static Descriptors of(double[] sound, double fundamentalHz) {
    Descriptors.Builder descriptors = new Descriptors.Builder();
    descriptors.add("level_db", Spectra.decibels(StatUtils.sumSq(sound) / sound.length));
    descriptors.add(
        "temporal_centroid_seconds",
        centroid(MathArrays.ebeMultiply(sound, sound)) / Descriptors.RATE_HZ);
    descriptors.add("log_attack_time", Math.log10(attackSeconds(sound)));

    List<double[]> frames = Spectra.of(sound);
    double[] mean = Spectra.mean(frames);
    descriptors.add("low_band_db", levelDb(mean, 150, 750));
    descriptors.add("high_band_db", levelDb(mean, 750, NYQUIST_HZ));
    for (int m = 1; m <= PARTIALS; m++) {
      descriptors.add(
          "partial_" + m + "_db",
          levelDb(mean, (m - 0.5) * fundamentalHz, (m + 0.5) * fundamentalHz));
    }
    descriptors.add(
        "entropy_bits",
        Arrays.stream(MathArrays.normalizeArray(mean, 1)).map(share -> -share * log2(share)).sum());

    List<double[]> magnitudes =
        frames.stream().map(frame -> Arrays.stream(frame).map(Math::sqrt).toArray()).toList();
    descriptors.addSpread(
        "centroid_octaves", each(magnitudes, frame -> log2(centroid(frame) * Spectra.BIN_HZ)));
    descriptors.addSpread("roll_off_octaves", each(magnitudes, frame -> log2(rollOffHz(frame))));
    descriptors.addSpread("flux", flux(magnitudes));
    for (int band = 0; band < CONTRAST_BANDS; band++) {
      double lowHz = LOWEST_CONTRAST_HZ * (1 << band);
      descriptors.addSpread(
          "contrast_" + (band + 1) + "_db",
          each(frames, frame -> contrastDb(Spectra.band(frame, lowHz, 2 * lowHz))));
    }
    List<double[]> melLevels = frames.stream().map(NoteDescriptors::melLevelsDb).toList();
    for (int term = 1; term <= CEPSTRAL_TERMS; term++) {
      int order = term;
      descriptors.addSpread("mfcc_" + term, each(melLevels, levels -> cosineTerm(levels, order)));
    }
    return descriptors.build();
  }

  private static double[] each(List<double[]> frames, ToDoubleFunction<double[]> measure) {
    return frames.stream().mapToDouble(measure).toArray();
  }

  private static double centroid(double[] weights) {
    return IntStream.range(0, weights.length).mapToDouble(i -> i * weights[i]).sum()
        / StatUtils.sum(weights);
  }

  /** From 20% of the peak to 90%, plus a millisecond so that an instant rise has a logarithm. */
  private static double attackSeconds(double[] sound) {
    double peak = Arrays.stream(sound).map(Math::abs).max().orElseThrow();
    return (double) (firstReaching(sound, 0.9 * peak) - firstReaching(sound, 0.2 * peak))
            / Descriptors.RATE_HZ
        + 0.001;
  }

  private static int firstReaching(double[] sound, double level) {
    return IntStream.range(0, sound.length)
        .filter(i -> Math.abs(sound[i]) >= level)
        .findFirst()
        .orElseThrow();
  }

  private static double levelDb(double[] power, double lowHz, double highHz) {
    return Spectra.decibels(StatUtils.sum(Spectra.band(power, lowHz, highHz)));
  }

  private static double rollOffHz(double[] magnitudes) {
    double left = ROLL_OFF_SHARE * StatUtils.sum(magnitudes);
    int bin = 0;
    while (left > magnitudes[bin]) {
      left -= magnitudes[bin++];
    }
    return (bin + left / magnitudes[bin]) * Spectra.BIN_HZ;
  }

  /** How much each frame differs from the one before, relative to that one. */
  private static double[] flux(List<double[]> magnitudes) {
    return IntStream.range(1, magnitudes.size())
        .mapToDouble(
            t ->
                MathArrays.distance(magnitudes.get(t), magnitudes.get(t - 1))
                    / Math.max(
                        MathArrays.safeNorm(magnitudes.get(t - 1)),
                        MathArrays.safeNorm(magnitudes.get(t))))
        .toArray();
  }

  /** The strongest fifth of a band's bins over the weakest fifth. */
  private static double contrastDb(double[] band) {
    Arrays.sort(band);
    int count = Math.max(1, band.length / 5);
    return Spectra.decibels(
        StatUtils.sum(band, band.length - count, count) / StatUtils.sum(band, 0, count));
  }

  private static double[] melLevelsDb(double[] power) {
    // Each bin is shared between the two triangular filters that overlap there.
    double[] bands = new double[MEL_BANDS + 3];
    double top = Math.log1p(NYQUIST_HZ / 700);
    for (int k = 0; k < power.length; k++) {
      double place = (MEL_BANDS + 1) * Math.log1p(k * Spectra.BIN_HZ / 700) / top;
      int below = (int) place;
      bands[below] += (1 + below - place) * power[k];
      bands[below + 1] += (place - below) * power[k];
    }
    return Arrays.stream(bands, 1, MEL_BANDS + 1).map(Spectra::decibels).toArray();
  }

  /** One term of the orthonormal DCT-II. */
  private static double cosineTerm(double[] levels, int order) {
    return Math.sqrt(2.0 / levels.length)
        * IntStream.range(0, levels.length)
            .mapToDouble(i -> levels[i] * Math.cos(Math.PI * order * (i + 0.5) / levels.length))
            .sum();
  }

  private static double log2(double value) {
    return Math.log(value) / Math.log(2);
  }
}
