package org.monochord.core.frets;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.monochord.core.notes.Pitches;
import org.monochord.core.signal.Fourier;
import org.monochord.core.signal.Signal;
import org.monochord.core.signal.Spectrum;

/**
 * Measures the level of each partial of a note: the power within 0.45 F0 of it, under a Hann window
 * of 0.1 s or eight periods, whichever is longer.
 */
public record BandLevels(double f0Hz, double[] partialsHz) {

  private static final double SHORTEST_WINDOW_SECONDS = 0.1;
  private static final int WINDOW_PERIODS = 8;
  private static final double REACH = 0.45;
  private static final double SILENT_POWER = 1e-30;

  /** The bands of a stiff string's first partials, as far as they lie below a frequency. */
  public static BandLevels of(double f0Hz, double inharmonicity, int most, double belowHz) {
    return new BandLevels(
        f0Hz,
        IntStream.rangeClosed(1, most)
            .mapToDouble(n -> Pitches.partialHz(n, f0Hz, inharmonicity))
            .filter(hertz -> hertz < belowHz)
            .toArray());
  }

  public double windowSeconds() {
    return Math.max(SHORTEST_WINDOW_SECONDS, WINDOW_PERIODS / f0Hz);
  }

  /** Returns each partial's mean square in decibels, in the window that starts at a time. */
  public double[] atDb(Signal note, double seconds) {
    double[] window = Fourier.hann((int) Math.round(windowSeconds() * note.rateHz()));
    int size = Fourier.sizeFor(window.length);
    Spectrum spectrum = Spectrum.of(note, (int) Math.round(seconds * note.rateHz()), window, size);
    // The mean square of a Hann window is 3/8, and half of the power lies at negative frequencies.
    double scale = 2 / (0.375 * window.length * size);
    return Arrays.stream(partialsHz)
        .map(
            hertz ->
                Arrays.stream(
                        spectrum.power(),
                        spectrum.bin(hertz - REACH * f0Hz),
                        spectrum.bin(hertz + REACH * f0Hz) + 1)
                    .sum())
        .map(power -> 10 * Math.log10(scale * power + SILENT_POWER))
        .toArray();
  }

  /** Returns the mean of the levels at a time, a little earlier and a little later. */
  public double[] aroundDb(Signal note, double seconds, double spreadSeconds) {
    return mean(
        IntStream.rangeClosed(-1, 1)
            .mapToObj(step -> atDb(note, seconds + step * spreadSeconds))
            .toList());
  }

  /** Returns the mean of several lists of levels, partial by partial. */
  public static double[] mean(List<double[]> levels) {
    return IntStream.range(0, levels.get(0).length)
        .mapToDouble(n -> levels.stream().mapToDouble(each -> each[n]).average().orElseThrow())
        .toArray();
  }

  public static double loudest(double[] levelsDb) {
    return Arrays.stream(levelsDb).max().orElse(Double.NEGATIVE_INFINITY);
  }
}
