package org.monochord.core.signal;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apiguardian.api.API;
import org.jtransforms.dct.DoubleDCT_1D;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/**
 * Fourier transforms of one size, on JTransforms. Any thread may run them, and those of a power of
 * two do not allocate.
 */
@API(status = API.Status.INTERNAL)
public class Fourier {
  private static final int LARGEST_SHARED_PLAN = 1 << 16;
  private static final Map<Integer, DoubleFFT_1D> SHARED_PLANS = new ConcurrentHashMap<>();

  static {
    // Work is parallel by key or by take; the library's own pool would also delay the exit.
    ConcurrencyUtils.setNumberOfThreads(1);
  }

  private final int size;
  private final DoubleFFT_1D fft;

  /** Plans transforms of an even size. */
  public Fourier(int size) {
    if (size < 2 || size % 2 != 0) {
      throw new IllegalArgumentException("The size must be even, not " + size);
    }
    this.size = size;
    boolean shared = size <= LARGEST_SHARED_PLAN && Integer.bitCount(size) == 1;
    this.fft =
        shared ? SHARED_PLANS.computeIfAbsent(size, DoubleFFT_1D::new) : new DoubleFFT_1D(size);
  }

  /** Returns the smallest power of two that is at least {@code count}. */
  public static int sizeFor(int count) {
    return Integer.highestOneBit(Math.max(2, count) * 2 - 1);
  }

  /** Returns the periodic Hann window. */
  public static double[] hann(int size) {
    double[] window = new double[size];
    Arrays.setAll(window, i -> 0.5 - 0.5 * Math.cos(2 * Math.PI * i / size));
    return window;
  }

  public int bins() {
    return size / 2 + 1;
  }

  /**
   * Transforms in place, unscaled. Bin k is at 2k (real) and 2k + 1 (imaginary), except that index
   * 1 holds the real Nyquist bin.
   */
  public void forward(double[] frame) {
    fft.realForward(frame);
  }

  /** Undoes {@link #forward}, in place. */
  public void inverse(double[] packed) {
    fft.realInverse(packed, true);
  }

  /** Transforms complex numbers, real and imaginary parts in turn, in place and unscaled. */
  public void forwardComplex(double[] pairs) {
    fft.complexForward(pairs);
  }

  /** Undoes {@link #forwardComplex}, except that the result is larger by the size. */
  public void inverseComplex(double[] pairs) {
    fft.complexInverse(pairs, false);
  }

  /** Takes the orthonormal DCT-II of a whole array, in place. */
  public static void dct(double[] samples) {
    new DoubleDCT_1D(samples.length).forward(samples, true);
  }

  public static void inverseDct(double[] coefficients) {
    new DoubleDCT_1D(coefficients.length).inverse(coefficients, true);
  }

  /**
   * Writes the power spectrum of the windowed frame at {@code start} into {@code power}, and leaves
   * its transform in {@code frame}. Outside the array the signal is zero; a window shorter than the
   * transform is padded.
   */
  public void power(double[] samples, int start, double[] window, double[] frame, double[] power) {
    Arrays.fill(frame, 0);
    int end = Math.min(window.length, samples.length - start);
    for (int i = Math.max(0, -start); i < end; i++) {
      frame[i] = samples[start + i] * window[i];
    }
    forward(frame);
    power[0] = frame[0] * frame[0];
    power[size / 2] = frame[1] * frame[1];
    for (int k = 1; k < size / 2; k++) {
      power[k] = frame[2 * k] * frame[2 * k] + frame[2 * k + 1] * frame[2 * k + 1];
    }
  }

  /** Returns the power spectrum of one windowed frame. */
  public double[] power(double[] samples, int start, double[] window) {
    double[] power = new double[bins()];
    power(samples, start, window, new double[size], power);
    return power;
  }
}
