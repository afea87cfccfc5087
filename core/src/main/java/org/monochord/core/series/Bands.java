package org.monochord.core.series;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;
import org.monochord.core.signal.Fourier;
import org.monochord.core.signal.Signal;

/**
 * A steady note, cut into its partials: each is the bin of a sliding transform that lies nearest to
 * it. A mode Re(a exp(sτ)) comes out as a · {@link #response} · exp(sτ), with τ the frame's centre.
 *
 * <p>The window's main lobe ends before the next partial, so each partial can be fitted by itself,
 * on a hundred values a second and not on every sample.
 */
@API(status = API.Status.INTERNAL)
public final class Bands {
  /** The four-term Blackman-Harris window, whose side lobes are 92 dB down. */
  private static final double[] COSINES = {0.35875, 0.48829, 0.14128, 0.01168};

  private static final double WINDOW_PERIODS = 4.25;
  private static final double LEAST_WINDOW_SECONDS = 0.03;
  private static final int HOPS_IN_WINDOW = 3;
  private static final int LEAST_FRAMES = 16;

  private final double[] centresHz;
  private final double binHz;
  private final double windowSeconds;
  private final double hopSeconds;
  private final int count;

  /** By partial and channel, real and imaginary parts in turn. */
  private final double[][][] values;

  public Bands(Signal steady, double pitchHz, double[] centresHz) {
    int rateHz = steady.rateHz();
    double wanted = Math.max(LEAST_WINDOW_SECONDS, WINDOW_PERIODS / pitchHz);
    int half = (int) (Math.min(wanted, 0.75 * steady.seconds()) * rateHz / 2);
    int hop =
        Math.max(
            1, Math.min(2 * half / HOPS_IN_WINDOW, (steady.frames() - 2 * half) / LEAST_FRAMES));
    int size = Fourier.sizeFor(2 * half + 1);
    this.centresHz = centresHz.clone();
    binHz = (double) rateHz / size;
    windowSeconds = 2.0 * half / rateHz;
    hopSeconds = (double) hop / rateHz;
    count = (steady.frames() - 2 * half - 1) / hop + 1;
    values = new double[centresHz.length][steady.channelCount()][2 * count];
    transform(steady, half, hop, size);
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

  /** Returns a partial's own array, by channel, with real and imaginary parts in turn. */
  public double[][] values(int partial) {
    return values[partial];
  }

  public int count() {
    return count;
  }

  /** Returns τ at a frame's centre. */
  public double seconds(int frame) {
    return windowSeconds / 2 + frame * hopSeconds;
  }

  public double hopSeconds() {
    return hopSeconds;
  }

  public double windowSeconds() {
    return windowSeconds;
  }
}
