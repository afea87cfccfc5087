package org.monochord.core.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;
import org.monochord.core.Statistics;
import org.monochord.core.signal.Fourier;
import org.monochord.core.signal.Signal;

/**
 * Mains hum, found in a note itself, so that no lead-in is needed: its lines are multiples of the
 * mains, and do not fade.
 *
 * @param mainsHz as the grid ran at the time
 */
@API(status = API.Status.INTERNAL)
public record Hum(double mainsHz, List<Harmonic> harmonics) {
  private static final double[] NOMINAL_HZ = {50, 60};

  /** How far a grid runs from its frequency. */
  private static final double DRIFT = 0.006;

  /** A steady line's amplitudes in two windows differ by less than this share. */
  private static final double STEADY = 0.15;

  private static final int HIGHEST_SEED = 7;
  private static final int FEWEST_HARMONICS = 2;

  /** Against the note's start: any louder is the note itself, and any fainter does no harm. */
  private static final double LOUDEST = 0.5;

  private static final double FAINTEST = 3e-4;
  private static final double START_SECONDS = 0.1;
  private static final double LONGEST_WINDOW_SECONDS = 1;

  /** One harmonic, with its amplitude on each channel at the note's onset. */
  public record Harmonic(int number, Complex[] amplitudes) {}

  /** Looks in the last two thirds of a note, which is given from its onset. */
  public static Optional<Hum> in(Signal note) {
    int window = (int) Math.min(note.frames() / 3.0, LONGEST_WINDOW_SECONDS * note.rateHz());
    int from = note.frames() - 2 * window;
    double start =
        note.slice(0, (int) (START_SECONDS * note.rateHz())).rms()
            * Math.sqrt(2 * note.channelCount());
    List<SpectralLine> last = WindowedSpectrum.hann(note, from + window, window).lines();
    if (last.stream().noneMatch(line -> mainsOf(line) > 0)) {
      return Optional.empty();
    }
    List<SpectralLine> steady =
        WindowedSpectrum.hann(note, from, window).lines().stream()
            .filter(line -> line.amplitude() > FAINTEST * start && lasts(line, last))
            .toList();
    return steady.stream()
        .filter(seed -> mainsOf(seed) > 0)
        .map(seed -> onGrid(steady, mainsOf(seed)))
        .max(Comparator.comparingInt(List::size))
        .filter(lines -> lines.size() >= FEWEST_HARMONICS)
        .map(lines -> fitted(lines, note, from))
        .filter(hum -> hum.rms() * Math.sqrt(2 * note.channelCount()) < LOUDEST * start);
  }

  /** Tells whether a pitch may be that of the mains, or of a rectifier's ripple. */
  static boolean hasPitch(double hertz) {
    return mainsOf(hertz, 3) > 0;
  }

  static boolean isMains(double hertz) {
    return mainsOf(hertz, 1) > 0;
  }

  /** Returns 50 or 60. */
  public int nominalHz() {
    return 10 * (int) Math.round(mainsHz / 10);
  }

  /** Returns its level over all channels. */
  public double rms() {
    return Math.sqrt(
        harmonics.stream()
            .mapToDouble(
                harmonic ->
                    Arrays.stream(harmonic.amplitudes())
                        .mapToDouble(a -> Math.pow(a.norm(), 2) / 2)
                        .average()
                        .orElse(0))
            .sum());
  }

  /** Leaves out the harmonics that may be partials of a note that fades slowly. */
  public Hum sparing(NoteSeries series) {
    return new Hum(
        mainsHz,
        harmonics.stream()
            .filter(
                harmonic ->
                    series.partials().stream()
                        .map(partial -> series.law().partialHz(partial.number()))
                        .noneMatch(
                            hertz ->
                                Math.abs(hertz - harmonic.number() * mainsHz)
                                    < 1.5 + 0.002 * hertz))
            .toList());
  }

  /** Subtracts it from a take in which the note starts at some frame. */
  public Signal removedFrom(Signal take, int onsetFrame) {
    Signal clean = take.map(double[]::clone);
    double[] turns = new double[2 * take.frames()];
    for (Harmonic harmonic : harmonics) {
      fill(turns, harmonic.number() * mainsHz / take.rateHz(), -onsetFrame);
      for (int c = 0; c < take.channelCount(); c++) {
        double real = harmonic.amplitudes()[c].getReal();
        double imaginary = harmonic.amplitudes()[c].getImaginary();
        double[] samples = clean.channel(c);
        for (int t = 0; t < samples.length; t++) {
          samples[t] -= real * turns[2 * t] - imaginary * turns[2 * t + 1];
        }
      }
    }
    return clean;
  }

  private record Tooth(int number, SpectralLine line) {}

  /** Climbs the harmonics, each of which tells the mains more exactly. */
  private static List<Tooth> onGrid(List<SpectralLine> lines, double seedHz) {
    List<Tooth> teeth = new ArrayList<>();
    for (SpectralLine line : lines) {
      double mainsHz = teeth.isEmpty() ? seedHz : mainsOf(teeth);
      int number = (int) Math.round(line.hertz() / mainsHz);
      boolean isNew = teeth.isEmpty() || teeth.get(teeth.size() - 1).number() < number;
      if (number > 0
          && isNew
          && Math.abs(line.hertz() - number * mainsHz)
              < 0.3 * line.widthHz() + 3e-4 * line.hertz()) {
        teeth.add(new Tooth(number, line));
      }
    }
    return teeth;
  }

  private static double mainsOf(List<Tooth> teeth) {
    return Statistics.weightedMedian(
        teeth.stream().mapToDouble(tooth -> tooth.line().hertz() / tooth.number()).toArray(),
        teeth.stream().mapToDouble(tooth -> tooth.number() / tooth.line().errorHz()).toArray());
  }

  private static Hum fitted(List<Tooth> teeth, Signal note, int from) {
    double mainsHz = mainsOf(teeth);
    double[] window = Fourier.hann(note.frames() - from);
    double[] turns = new double[2 * window.length];
    List<Harmonic> harmonics = new ArrayList<>();
    for (Tooth tooth : teeth) {
      fill(turns, tooth.number() * mainsHz / note.rateHz(), from);
      harmonics.add(
          new Harmonic(
              tooth.number(),
              IntStream.range(0, note.channelCount())
                  .mapToObj(c -> amplitude(note.channel(c), from, window, turns))
                  .toArray(Complex[]::new)));
    }
    return new Hum(mainsHz, harmonics);
  }

  private static Complex amplitude(double[] samples, int from, double[] window, double[] turns) {
    double real = 0;
    double imaginary = 0;
    for (int i = 0; i < window.length; i++) {
      real += window[i] * samples[from + i] * turns[2 * i];
      imaginary -= window[i] * samples[from + i] * turns[2 * i + 1];
    }
    return new Complex(real, imaginary).multiply(4.0 / window.length);
  }

  /** Writes exp(2πj · cycles · t) from some t on, with real and imaginary parts in turn. */
  private static void fill(double[] turns, double cyclesPerFrame, int first) {
    double cosine = Math.cos(2 * Math.PI * cyclesPerFrame);
    double sine = Math.sin(2 * Math.PI * cyclesPerFrame);
    turns[0] = Math.cos(2 * Math.PI * cyclesPerFrame * first);
    turns[1] = Math.sin(2 * Math.PI * cyclesPerFrame * first);
    for (int i = 2; i < turns.length; i += 2) {
      turns[i] = turns[i - 2] * cosine - turns[i - 1] * sine;
      turns[i + 1] = turns[i - 2] * sine + turns[i - 1] * cosine;
    }
  }

  private static double mainsOf(SpectralLine line) {
    return mainsOf(line.hertz(), HIGHEST_SEED);
  }

  /** Returns the mains of which a frequency may be one of the first harmonics, or 0. */
  private static double mainsOf(double hertz, int highest) {
    for (double nominalHz : NOMINAL_HZ) {
      double number = Math.rint(hertz / nominalHz);
      if (number <= highest && Math.abs(hertz / number / nominalHz - 1) < DRIFT) {
        return hertz / number;
      }
    }
    return 0;
  }

  private static boolean lasts(SpectralLine line, List<SpectralLine> later) {
    int next = Lines.firstFrom(later, line.hertz() - line.widthHz() / 2);
    return next < later.size()
        && later.get(next).hertz() < line.hertz() + line.widthHz() / 2
        && Math.abs(later.get(next).amplitude() / line.amplitude() - 1) < STEADY;
  }
}
