package org.monochord.core.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.monochord.core.Statistics;
import org.monochord.core.signal.Fourier;
import org.monochord.core.signal.Signal;
import org.monochord.core.signal.Spectrum;

/** The spectrum of one stretch of a take, and the lines that stand out of it. */
final class WindowedSpectrum {
  static final double LOWEST_HZ = 15;
  static final double HIGHEST_HZ = 20_000;

  /** Anything further below the strongest line is rounding or coding noise: 90 dB. */
  private static final double RANGE = 1e-9;

  /** The floor is the median within this many resolutions, or this share of the frequency. */
  private static final double FLOOR_RESOLUTIONS = 24;

  private static final double FLOOR_SHARE = 0.06;
  private static final int FLOOR_POINTS = 96;

  /** A line has at least this many cycles in its window. */
  private static final double FEWEST_CYCLES = 4;

  /** A peak is a ripple on another unless the power between them falls to this share of it. */
  private static final double VALLEY = 0.4;

  private static final double SIDE_LOBE_RESOLUTIONS = 40;

  private final Spectrum spectrum;
  private final double[] power;
  private final double resolutionHz;

  /** The noise of a sum of many channels varies less, so a smaller peak is real. */
  private final double leastProminence;

  /** The window rises over so many of its frames, and falls over all of them. */
  static WindowedSpectrum falling(Signal take, int frames, double riseFrames) {
    double[] window = Arrays.copyOfRange(Fourier.hann(2 * frames), frames, 2 * frames);
    for (int i = 0; i < riseFrames; i++) {
      window[i] *= Math.pow(Math.sin(Math.PI / 2 * i / riseFrames), 2);
    }
    return new WindowedSpectrum(take, 0, window);
  }

  static WindowedSpectrum hann(Signal take, int start, int frames) {
    return new WindowedSpectrum(take, start, Fourier.hann(frames));
  }

  private WindowedSpectrum(Signal take, int start, double[] window) {
    // Scaled so that a steady sine's peak is the square of its amplitude.
    double scale = 2 / Arrays.stream(window).sum();
    Arrays.setAll(window, i -> window[i] * scale);
    spectrum = Spectrum.of(take, start, window, Fourier.sizeFor(2 * window.length));
    power = spectrum.power();
    resolutionHz = (double) take.rateHz() / window.length;
    leastProminence = 5 + 11.0 / take.channelCount();
  }

  /** Returns the amplitude that noise seldom passes near a frequency. */
  double noiseAmplitudeAt(double hertz) {
    int reach = (int) (2 * FLOOR_RESOLUTIONS * resolutionHz / spectrum.binHz());
    return Math.sqrt(leastProminence / 2 * floor(spectrum.bin(hertz), reach));
  }

  double amplitudeAt(double hertz) {
    return Math.sqrt(power[spectrum.bin(hertz)]);
  }

  /** Returns the lines of another window, with the amplitudes that they have in this one. */
  List<SpectralLine> heard(List<SpectralLine> lines) {
    return lines.stream()
        .map(line -> line.withAmplitude(Math.min(line.amplitude(), amplitudeAt(line.hertz()))))
        .toList();
  }

  /** Returns the lines in rising order. */
  List<SpectralLine> lines() {
    int first = spectrum.bin(Math.max(LOWEST_HZ, FEWEST_CYCLES * resolutionHz));
    int end = spectrum.bin(HIGHEST_HZ);
    double lowestFloor = RANGE * Arrays.stream(power, first, end + 1).max().orElse(0) + 1e-200;
    List<SpectralLine> lines = new ArrayList<>();
    for (int from = first; from < end; ) {
      double reach =
          Math.max(FLOOR_RESOLUTIONS * resolutionHz / spectrum.binHz(), FLOOR_SHARE * from);
      int to = (int) Math.min(end, from + reach / 3);
      double floor = Math.max(lowestFloor, floor((from + to) / 2, (int) reach));
      for (int bin = from; bin < to; bin++) {
        if (power[bin] > leastProminence * floor && standsAlone(bin)) {
          lines.add(line(bin, floor));
        }
      }
      from = to;
    }
    return lines;
  }

  private double floor(int centre, int reach) {
    int from = Math.max(1, centre - reach);
    int span = Math.min(power.length - 1, centre + reach) - from;
    double[] around = new double[FLOOR_POINTS];
    Arrays.setAll(around, i -> power[from + i * span / FLOOR_POINTS]);
    Arrays.sort(around);
    return around[FLOOR_POINTS / 2];
  }

  /** Tells a peak from a slope, a ripple or a side lobe of a stronger one. */
  private boolean standsAlone(int bin) {
    if (power[bin] <= power[bin - 1] || power[bin] < power[bin + 1]) {
      return false;
    }
    double binsInResolution = resolutionHz / spectrum.binHz();
    for (int side = -1; side <= 1; side += 2) {
      boolean parted = false;
      for (int away = 1; away < SIDE_LOBE_RESOLUTIONS * binsInResolution; away++) {
        double other = power[Math.max(0, Math.min(power.length - 1, bin + side * away))];
        parted |= other < VALLEY * power[bin];
        // Twice the height of a Hann window's side lobes.
        double lobe = 0.8 / Math.pow(Math.max(2, away / binsInResolution), 3);
        if (other > power[bin] && (!parted || other * lobe * lobe > power[bin])) {
          return false;
        }
      }
    }
    return true;
  }

  private SpectralLine line(int bin, double floor) {
    double before = Math.log(power[bin - 1] + 1e-300);
    double at = Math.log(power[bin]);
    double after = Math.log(power[bin + 1] + 1e-300);
    double offset = Statistics.vertex(before, at, after);
    double amplitude = Math.exp((at + offset * (after - before) / 4) / 2);
    double widthHz = spectrum.binHz() * Math.sqrt(2 / (2 * at - before - after));
    double prominence = power[bin] / floor;
    return new SpectralLine(
        (bin + offset) * spectrum.binHz(),
        widthHz / Math.sqrt(prominence),
        widthHz,
        amplitude,
        amplitude,
        0.5 + Math.log(prominence / leastProminence));
  }
}
