package org.monochord.analysis.ringing;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.monochord.core.signal.Fourier;
import org.monochord.core.signal.Signal;
import org.monochord.core.signal.Spectrum;

/**
 * The spectral peaks of some notes on a scale of log frequency, where a change of tuning is a
 * shift. Each is marked by the logarithm of how far it stands out of the noise.
 */
record Peaks(double[] marks) {
  /** A third of a cent. */
  static final double STEP = 2e-4;

  static final double HIGHEST_HZ = 19_000;

  /** How far a first pitch may be out, in steps: 3 percent. */
  static final int REACH = 150;

  private static final double LOWEST_HZ = 15;
  private static final int PLACES = place(1.1 * HIGHEST_HZ);

  /** Upper partials die fast, and show only early; after the buzz, the others show best. */
  private static final List<Window> WINDOWS =
      List.of(
          new Window(0, 1.6),
          new Window(0, 0.5),
          new Window(0, 0.16),
          new Window(0, 0.04),
          new Window(0.6, 1.6));

  /** How much of a note the windows see. */
  static final double SECONDS = 2.2;

  private record Window(double startSeconds, double seconds) {}

  static Peaks of(Signal steady, double pitchHz, double highestHz) {
    double[] total = new double[PLACES];
    // The noise of a sum of many spectra varies less, so a smaller peak is real.
    double least = 4 + 10.0 / steady.channelCount();
    for (Window window : WINDOWS) {
      int start = (int) Math.min(0.4 * steady.frames(), window.startSeconds() * steady.rateHz());
      int frames =
          (int)
              Math.min(
                  steady.frames() - start,
                  Math.max(window.seconds(), 12 / pitchHz) * steady.rateHz());
      Spectrum spectrum =
          Spectrum.of(steady, start, Fourier.hann(frames), Fourier.sizeFor(3 * frames / 2));
      double[] power = spectrum.power();
      double[] marks = new double[PLACES];
      for (double fromHz = 0.5 * pitchHz; fromHz < highestHz; fromHz += pitchHz) {
        double floor = least * spectrum.median(fromHz, fromHz + pitchHz) + 1e-300;
        for (int bin = spectrum.bin(fromHz); bin < spectrum.bin(fromHz + pitchHz); bin++) {
          if (power[bin] > floor && power[bin] > power[bin - 1] && power[bin] >= power[bin + 1]) {
            double hertz = spectrum.peakNear(bin * spectrum.binHz(), 0, 0).frequencyHz();
            mark(
                marks,
                hertz,
                0.002 + 0.25 * steady.rateHz() / frames / hertz,
                1 + Math.log(power[bin] / floor));
          }
        }
      }
      Arrays.setAll(total, i -> total[i] + marks[i]);
    }
    return new Peaks(total);
  }

  private static void mark(double[] marks, double hertz, double relativeWidth, double height) {
    double centre = Math.log(hertz / LOWEST_HZ) / STEP;
    double width = relativeWidth / STEP;
    for (int i = (int) Math.max(0, centre - width); i < Math.min(PLACES, centre + width); i++) {
      marks[i] = Math.max(marks[i], height * (1 - Math.abs(i - centre) / width));
    }
  }

  static int place(double hertz) {
    return (int) Math.round(Math.log(hertz / LOWEST_HZ) / STEP);
  }

  static double hertz(int place) {
    return LOWEST_HZ * Math.exp(place * STEP);
  }

  double at(int place) {
    return place >= 0 && place < PLACES ? marks[place] : 0;
  }

  /** Returns by how many steps another note's peaks lie above these. */
  int shiftTo(Peaks other) {
    int best = 0;
    double highest = 0;
    for (int shift = -REACH; shift <= REACH; shift++) {
      double product = 0;
      for (int i = REACH; i < PLACES - REACH; i++) {
        product += marks[i] * other.marks[i + shift];
      }
      if (product > highest) {
        highest = product;
        best = shift;
      }
    }
    return best;
  }

  Peaks plus(Peaks other, int shift) {
    return new Peaks(
        IntStream.range(0, PLACES).mapToDouble(i -> marks[i] + other.at(i + shift)).toArray());
  }

  /** Returns these peaks without those within a share of each of some frequencies. */
  Peaks without(double[] frequenciesHz, double share) {
    double[] rest = marks.clone();
    for (double hertz : frequenciesHz) {
      Arrays.fill(
          rest,
          Math.min(PLACES, place(hertz * (1 - share))),
          Math.min(PLACES, place(hertz * (1 + share))),
          0);
    }
    return new Peaks(rest);
  }
}
