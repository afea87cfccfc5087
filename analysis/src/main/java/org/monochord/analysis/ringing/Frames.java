package org.monochord.analysis.ringing;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.fitting.ComplexSeries;
import org.monochord.core.rig.PickupModes;
import org.monochord.core.series.Bands;
import org.monochord.core.signal.Clock;
import org.monochord.core.signal.Signal;

/** One note's {@link Bands}, with a weight for each frame of each partial. */
public final class Frames {
  private final Clock clock;
  private final int rateHz;
  private final double[] centresHz;
  private final Bands bands;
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
    bands = new Bands(steady, note.pitchHz(), centresHz);
    this.clock = clock;
    this.centresHz = centresHz.clone();
    hopSeconds = bands.hopSeconds();
    count = bands.count();
    scales = new double[centresHz.length][count];
    values =
        IntStream.range(0, centresHz.length).mapToObj(bands::values).toArray(double[][][]::new);
    energies = new double[centresHz.length];
    Arrays.stream(scales).forEach(partial -> Arrays.fill(partial, 1));
    weigh(partial -> new double[0]);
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
    return bands.response(partial, pole);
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
    return bands.seconds(frame);
  }

  /** Returns about how much of the weighted energy white noise of a level accounts for. */
  double noiseEnergy(double rms) {
    // The window's noise bandwidth is two bins, and a sine's power is half its amplitude squared.
    double each = 8 * rms * rms / (bands.windowSeconds() * rateHz);
    return each
        * channels()
        * Arrays.stream(scales).flatMapToDouble(Arrays::stream).map(scale -> scale * scale).sum();
  }

  double hopSeconds() {
    return hopSeconds;
  }

  /** Overlapping frames share their noise: this many count as one. */
  double redundancy() {
    return Math.max(1, 0.5 * bands.windowSeconds() / hopSeconds);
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
