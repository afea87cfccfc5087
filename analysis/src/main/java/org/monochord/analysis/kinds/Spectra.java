package org.monochord.analysis.kinds;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.monochord.core.signal.Fourier;

/**
 * The short-time power spectra of a sound. All that lies 80 dB under the strongest bin reads as
 * that floor, so that a recording's hiss, which a model lacks, does not tell the two apart.
 */
final class Spectra {
  private static final int WINDOW = 2048;
  private static final int HOP = 512;
  private static final double FLOOR = 1e-8;

  /** The spacing of the bins. */
  static final double BIN_HZ = (double) Descriptors.RATE_HZ / WINDOW;

  private Spectra() {}

  static List<double[]> of(double[] sound) {
    Fourier fourier = new Fourier(WINDOW);
    double[] window = Fourier.hann(WINDOW);
    // The first frame is centred on the onset, where a window that began there would be deaf.
    List<double[]> frames =
        IntStream.iterate(
                -WINDOW / 2, start -> start + WINDOW <= sound.length, start -> start + HOP)
            .mapToObj(start -> fourier.power(sound, start, window))
            .toList();
    double floor = FLOOR * frames.stream().mapToDouble(StatUtils::max).max().orElseThrow();
    frames.forEach(frame -> Arrays.setAll(frame, k -> frame[k] + floor));
    return frames;
  }

  static double[] mean(List<double[]> frames) {
    return IntStream.range(0, frames.get(0).length)
        .mapToDouble(k -> StatUtils.mean(Discriminant.column(frames, k)))
        .toArray();
  }

  /** The bins between two frequencies: at least one, and the last if the band lies beyond it. */
  static double[] band(double[] spectrum, double lowHz, double highHz) {
    int from = (int) Math.min(spectrum.length - 1, Math.round(lowHz / BIN_HZ));
    int to = (int) Math.min(spectrum.length, Math.max(from + 1, Math.round(highHz / BIN_HZ)));
    return Arrays.copyOfRange(spectrum, from, to);
  }

  static double decibels(double power) {
    return 10 * Math.log10(power);
  }
}
