package org.monochord.analysis.ringing;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.fitting.ComplexSeries;
import org.monochord.core.rig.PickupModes;
import org.monochord.core.signal.Clock;
import org.monochord.core.signal.Fourier;
import org.monochord.core.signal.Signal;

/**
 * One note, cut into its partials: each is the bin of a sliding transform that lies nearest to it.
 * A mode Re(a exp(sτ)) comes out as a · {@link #response} · exp(sτ), with τ the frame's centre.
 *
 * <p>The window's main lobe ends before the next partial, so each partial can be fitted by itself,
 * on a hundred values a second and not on every sample.
 */
public final class Frames {
  /** The four-term Blackman-Harris window, whose side lobes are 92 dB down. */
  private static final double[] COSINES = {0.35875, 0.48829, 0.14128, 0.01168};

  private static final double WINDOW_PERIODS = 4.25;
  private static final double LEAST_WINDOW_SECONDS = 0.03;
  private static final int HOPS_IN_WINDOW = 3;
  private static final int LEAST_FRAMES = 16;

  private final Clock clock;
  private final int rateHz;
  private final double[] centresHz;
  private final double binHz;
  private final double windowSeconds;
  private final double hopSeconds;

  /** By partial and channel, real and imaginary parts in turn, times {@link #scales}. */
  private final double[][][] values;

  /** The root of each frame's weight, by partial. */
  private final double[][] scales;

  private final int count;

  private final double[] energies;

  /** Cuts out the partials at these frequencies of the clock's steady time. */
  public Frames(Note note, Clock clock, double[] centresHz) {
    Signal steady = note.steadied(clock);
    rateHz = steady.rateHz();
    double wanted = Math.max(LEAST_WINDOW_SECONDS, WINDOW_PERIODS / note.pitchHz());
    int half = (int) (Math.min(wanted, 0.75 * steady.seconds()) * rateHz / 2);
    int hop =
        Math.max(
            1, Math.min(2 * half / HOPS_IN_WINDOW, (steady.frames() - 2 * half) / LEAST_FRAMES));
    int size = Fourier.sizeFor(2 * half + 1);
    this.clock = clock;
    this.centresHz = centresHz.clone();
    binHz = (double) rateHz / size;
    windowSeconds = 2.0 * half / rateHz;
    hopSeconds = (double) hop / rateHz;
    count = (steady.frames() - 2 * half - 1) / hop + 1;
    scales = new double[centresHz.length][count];
    values = new double[centresHz.length][steady.channelCount()][2 * count];
    energies = new double[centresHz.length];
    transform(steady, half, hop, size);
    Arrays.stream(scales).forEach(partial -> Arrays.fill(partial, 1));
    weigh(partial -> new double[0]);
  }

  private void transform(Signal steady, int half, int hop, int size) {
    double[] window = new double[half + 1];
    for (int k = 0; k < COSINES.length; k++) {
      for (int i = 0; i <= half; i++) {
        window[i] += COSINES[k] * Math.cos(Math.PI * k * i / half) / (COSINES[0] * half);
      }
    }
    int[] bins =
        IntStream.range(0, values.length).map(n -> Math.min(size / 2 - 1, bin(n))).toArray();
    double[] gains =
        IntStream.range(0, values.length)
            .mapToDouble(n -> 1 / lobe(n, new Complex(0, 2 * Math.PI * centresHz[n])).getReal())
            .toArray();
    Fourier fourier = new Fourier(size);
    double[] frame = new double[size];
    for (int c = 0; c < steady.channelCount(); c++) {
      double[] samples = steady.channel(c);
      for (int j = 0; j < count; j++) {
        // The frame is wrapped around index 0, so that phases are those at its centre.
        int centre = half + j * hop;
        Arrays.fill(frame, 0);
        for (int i = 0; i <= half; i++) {
          frame[i] = window[i] * samples[centre + i];
          frame[(size - i) & (size - 1)] = window[i] * samples[centre - i];
        }
        fourier.forward(frame);
        for (int n = 0; n < bins.length; n++) {
          values[n][c][2 * j] = gains[n] * frame[2 * bins[n]];
          values[n][c][2 * j + 1] = gains[n] * frame[2 * bins[n] + 1];
        }
      }
    }
  }

  /**
   * Weights each partial's frames, or none for an empty array, and so that the whole has an energy
   * of 1.
   */
  void weigh(IntFunction<double[]> weights) {
    for (int n = 0; n < values.length; n++) {
      double[] wanted = weights.apply(n);
      double[] had = scales[n];
      scale(
          n,
          IntStream.range(0, count)
              .mapToDouble(j -> (wanted.length == 0 ? 1 : Math.sqrt(wanted[j])) / had[j])
              .toArray());
    }
    double[] level = new double[count];
    Arrays.fill(level, 1 / Math.sqrt(Arrays.stream(energies).sum() + 1e-200));
    IntStream.range(0, values.length).forEach(n -> scale(n, level));
  }

  private void scale(int partial, double[] changes) {
    Arrays.setAll(scales[partial], j -> scales[partial][j] * changes[j]);
    double energy = 0;
    for (double[] channel : values[partial]) {
      for (int i = 0; i < channel.length; i++) {
        channel[i] *= changes[i / 2];
        energy += channel[i] * channel[i];
      }
    }
    energies[partial] = energy;
  }

  /** Returns what the window multiplies a mode of a partial by. */
  public Complex response(int partial, Complex pole) {
    return lobe(partial, pole)
        .divide(lobe(partial, new Complex(0, 2 * Math.PI * centresHz[partial])));
  }

  /** The window's Laplace transform, about the partial's bin. */
  private Complex lobe(int partial, Complex pole) {
    Complex x =
        pole.subtract(new Complex(0, 2 * Math.PI * bin(partial) * binHz))
            .multiply(windowSeconds / 2);
    Complex sum = Complex.ZERO;
    for (int k = 1 - COSINES.length; k < COSINES.length; k++) {
      Complex shifted = x.add(new Complex(1e-9, Math.PI * k));
      sum =
          sum.add(
              shifted
                  .sinh()
                  .divide(shifted)
                  .multiply(k == 0 ? 1 : COSINES[Math.abs(k)] / (2 * COSINES[0])));
    }
    return sum;
  }

  private int bin(int partial) {
    return (int) Math.max(1, Math.round(centresHz[partial] / binHz));
  }

  /**
   * Returns the weighted exp(sτ) of each pole at each frame.
   *
   * @param lead by how many seconds the modes run ahead of the frames' own clock at each, if at all
   */
  ComplexSeries[] waves(int partial, Complex[] poles, double @Nullable [] lead) {
    double[][] waves = new double[poles.length][];
    Arrays.setAll(waves, m -> wave(partial, poles[m]));
    double omega = 2 * Math.PI * centresHz[partial];
    for (int j = 0; lead != null && j < lead.length; j++) {
      double cosine = FastMath.cos(omega * lead[j]);
      double sine = FastMath.sin(omega * lead[j]);
      for (double[] wave : waves) {
        double real = wave[2 * j];
        wave[2 * j] = real * cosine - wave[2 * j + 1] * sine;
        wave[2 * j + 1] = real * sine + wave[2 * j + 1] * cosine;
      }
    }
    return Arrays.stream(waves).map(ComplexSeries::new).toArray(ComplexSeries[]::new);
  }

  private double[] wave(int partial, Complex pole) {
    double[] own = scales[partial];
    double[] wave = new double[2 * count];
    Complex first = pole.multiply(seconds(0)).exp();
    Complex step = pole.multiply(hopSeconds).exp();
    double real = first.getReal();
    double imaginary = first.getImaginary();
    // Denormal numbers are slow, and the mode is long gone.
    int end = (int) Math.min(count, 1 + 40 / Math.abs(pole.getReal() * hopSeconds));
    for (int j = 0; j < end; j++) {
      wave[2 * j] = real * own[j];
      wave[2 * j + 1] = imaginary * own[j];
      double next = real * step.getReal() - imaginary * step.getImaginary();
      imaginary = real * step.getImaginary() + imaginary * step.getReal();
      real = next;
    }
    return wave;
  }

  /** Returns, channel after channel, what modes with these amplitudes leave of a partial. */
  public double[] residual(int partial, Complex[] poles, PickupModes amplitudes, double[] lead) {
    ComplexSeries[] waves = waves(partial, poles, lead);
    Complex[] responses =
        Arrays.stream(poles).map(pole -> response(partial, pole).negate()).toArray(Complex[]::new);
    double[] all = new double[channels() * 2 * count()];
    for (int c = 0; c < channels(); c++) {
      double[] left = values[partial][c].clone();
      for (int m = 0; m < poles.length; m++) {
        waves[m].addTo(left, amplitudes.at(c, partial, m).multiply(responses[m]));
      }
      System.arraycopy(left, 0, all, c * left.length, left.length);
    }
    return all;
  }

  /** Returns by how much another clock is ahead of this one at each frame. */
  public double[] leadOf(Clock other) {
    return IntStream.range(0, count())
        .mapToDouble(j -> other.steadyAt(clock.timeAt(seconds(j))) - seconds(j))
        .toArray();
  }

  /** Returns the mean square of a partial on a channel in one frame, without its weight. */
  public double power(int partial, int channel, int frame) {
    double[] series = values[partial][channel];
    return (Math.pow(series[2 * frame], 2) + Math.pow(series[2 * frame + 1], 2))
        / (2 * weight(partial, frame));
  }

  /** Returns how much an error in time at each frame would cost. */
  public double[] timingWeights() {
    double[] weights = new double[count()];
    for (int n = 0; n < values.length; n++) {
      for (double[] channel : values[n]) {
        for (int i = 0; i < channel.length; i++) {
          weights[i / 2] += Math.pow(channel[i] * centresHz[n], 2);
        }
      }
    }
    return weights;
  }

  double weight(int partial, int frame) {
    return scales[partial][frame] * scales[partial][frame];
  }

  public Clock clock() {
    return clock;
  }

  public int count() {
    return count;
  }

  public int partials() {
    return values.length;
  }

  public int channels() {
    return values[0].length;
  }

  /** Returns τ at a frame's centre. */
  public double seconds(int frame) {
    return windowSeconds / 2 + frame * hopSeconds;
  }

  /** Returns about how much of the weighted energy white noise of a level accounts for. */
  double noiseEnergy(double rms) {
    // The window's noise bandwidth is two bins, and a sine's power is half its amplitude squared.
    double each = 8 * rms * rms / (windowSeconds * rateHz);
    return each
        * channels()
        * Arrays.stream(scales).flatMapToDouble(Arrays::stream).map(scale -> scale * scale).sum();
  }

  double hopSeconds() {
    return hopSeconds;
  }

  /** Overlapping frames share their noise: this many count as one. */
  double redundancy() {
    return Math.max(1, 0.5 * windowSeconds / hopSeconds);
  }

  double centreHz(int partial) {
    return centresHz[partial];
  }

  double[][] values(int partial) {
    return values[partial];
  }

  /** Returns a partial's share of the weighted energy. */
  public double energy(int partial) {
    return energies[partial];
  }
}
