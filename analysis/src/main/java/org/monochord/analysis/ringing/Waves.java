package org.monochord.analysis.ringing;

import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;

/** Arithmetic on complex series, whose real and imaginary parts come in turn. */
final class Waves {
  private Waves() {}

  /** Returns Σ conj(a) · b. */
  static Complex dot(double[] a, double[] b) {
    double realReal = 0;
    double imaginaryImaginary = 0;
    double realImaginary = 0;
    double imaginaryReal = 0;
    for (int i = 0; i + 1 < a.length; i += 2) {
      realReal += a[i] * b[i];
      imaginaryImaginary += a[i + 1] * b[i + 1];
      realImaginary += a[i] * b[i + 1];
      imaginaryReal += a[i + 1] * b[i];
    }
    return new Complex(realReal + imaginaryImaginary, realImaginary - imaginaryReal);
  }

  /** Adds a multiple of one series to another. */
  static void addTo(double[] total, Complex factor, double[] wave) {
    double real = factor.getReal();
    double imaginary = factor.getImaginary();
    for (int i = 0; i + 1 < total.length; i += 2) {
      total[i] += real * wave[i] - imaginary * wave[i + 1];
      total[i + 1] += real * wave[i + 1] + imaginary * wave[i];
    }
  }

  static double[] times(double[] wave, double[] factors) {
    double[] product = new double[wave.length];
    for (int j = 0; j < factors.length; j++) {
      product[2 * j] = wave[2 * j] * factors[j];
      product[2 * j + 1] = wave[2 * j + 1] * factors[j];
    }
    return product;
  }

  /** Moves series that turn at ω ahead by so many seconds at each frame. */
  static void advance(double[][] waves, double omega, double[] seconds) {
    for (int j = 0; j < seconds.length; j++) {
      double cosine = FastMath.cos(omega * seconds[j]);
      double sine = FastMath.sin(omega * seconds[j]);
      for (double[] wave : waves) {
        double real = wave[2 * j];
        wave[2 * j] = real * cosine - wave[2 * j + 1] * sine;
        wave[2 * j + 1] = real * sine + wave[2 * j + 1] * cosine;
      }
    }
  }
}
