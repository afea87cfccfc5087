package org.monochord.analysis.fitting;

import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;

/** A complex sequence that is zero past its end. The inner loops of the mode fits are here. */
@API(status = API.Status.INTERNAL)
public final class ComplexSeries {
  /** A decaying sequence is cut off after falling this many nepers, which is 104 dB. */
  private static final double REACH = 12;

  private final double[] parts;

  /** Wraps real and imaginary parts in turn, without copying them. */
  public ComplexSeries(double[] parts) {
    this.parts = parts;
  }

  /** {@code exp(exponent n)} for n below the count. */
  public static ComplexSeries exponential(Complex exponent, int count) {
    double fall = -exponent.getReal();
    double[] parts = new double[2 * (fall * count > REACH ? (int) (REACH / fall) + 1 : count)];
    Complex step = exponent.exp();
    double stepRe = step.getReal();
    double stepIm = step.getImaginary();
    double re = 1;
    double im = 0;
    for (int i = 0; i < parts.length; i += 2) {
      parts[i] = re;
      parts[i + 1] = im;
      double next = re * stepRe - im * stepIm;
      im = re * stepIm + im * stepRe;
      re = next;
    }
    return new ComplexSeries(parts);
  }

  /** Returns Σ conj(a) · b. */
  public static Complex dot(Complex[] a, Complex[] b) {
    double real = 0;
    double imaginary = 0;
    for (int i = 0; i < a.length; i++) {
      real += a[i].getReal() * b[i].getReal() + a[i].getImaginary() * b[i].getImaginary();
      imaginary += a[i].getReal() * b[i].getImaginary() - a[i].getImaginary() * b[i].getReal();
    }
    return new Complex(real, imaginary);
  }

  /** Returns Σ conj(this) · other. */
  public Complex dot(ComplexSeries other) {
    double[] a = parts;
    double[] b = other.parts;
    double realReal = 0;
    double imaginaryImaginary = 0;
    double realImaginary = 0;
    double imaginaryReal = 0;
    for (int i = 0, end = Math.min(a.length, b.length); i + 1 < end; i += 2) {
      realReal += a[i] * b[i];
      imaginaryImaginary += a[i + 1] * b[i + 1];
      realImaginary += a[i] * b[i + 1];
      imaginaryReal += a[i + 1] * b[i];
    }
    return new Complex(realReal + imaginaryImaginary, realImaginary - imaginaryReal);
  }

  /** Returns each value times a factor of its own. */
  public ComplexSeries times(double[] factors) {
    double[] product = new double[parts.length];
    for (int j = 0; j < count(); j++) {
      product[2 * j] = parts[2 * j] * factors[j];
      product[2 * j + 1] = parts[2 * j + 1] * factors[j];
    }
    return new ComplexSeries(product);
  }

  public int count() {
    return parts.length / 2;
  }

  /** The sums of {@code n^p conj(this[n]) other[n]} for p = 0, 1, 2 over a range of n. */
  public Complex[] moments(ComplexSeries other, int from, int to) {
    double re0 = 0;
    double im0 = 0;
    double re1 = 0;
    double im1 = 0;
    double re2 = 0;
    double im2 = 0;
    int end = 2 * Math.min(to, Math.min(count(), other.count()));
    double n = from;
    for (int i = 2 * from; i < end; i += 2) {
      double re = parts[i] * other.parts[i] + parts[i + 1] * other.parts[i + 1];
      double im = parts[i] * other.parts[i + 1] - parts[i + 1] * other.parts[i];
      re0 += re;
      im0 += im;
      re1 += n * re;
      im1 += n * im;
      re2 += n * (n * re);
      im2 += n * (n * im);
      n++;
    }
    return new Complex[] {new Complex(re0, im0), new Complex(re1, im1), new Complex(re2, im2)};
  }

  /** The same as {@link #moments} for two {@link #exponential}s, as sums of a geometric series. */
  public Complex[] momentsOfExponentials(ComplexSeries other, int from, int to) {
    int end = Math.min(to, Math.min(count(), other.count()));
    if (end <= from + 1) {
      return moments(other, from, to);
    }
    Complex ratio = term(other, 1);
    double gapRe = 1 - ratio.getReal();
    double gapSquared = gapRe * gapRe + ratio.getImaginary() * ratio.getImaginary();
    // The closed form loses its digits where the terms barely change.
    if (gapSquared * end * end < 1) {
      return moments(other, from, to);
    }
    Complex overGap = new Complex(gapRe / gapSquared, ratio.getImaginary() / gapSquared);
    Complex first = term(other, from);
    Complex past = product(term(other, end - 1), ratio);
    Complex[] sums = new Complex[3];
    Complex carried = Complex.ZERO;
    for (int power = 0; power < sums.length; power++) {
      sums[power] = product(first.subtract(past).add(product(ratio, carried)), overGap);
      // (n + 1) − n is 1, and (n + 1)² − n² is 2n + 1.
      carried = power == 0 ? sums[0] : sums[1].multiply(2).add(sums[0]);
      first = first.multiply(from);
      past = past.multiply(end);
    }
    return sums;
  }

  /**
   * The plain product. That of {@link Complex} keeps extra digits, and takes many times as long.
   */
  public static Complex product(Complex a, Complex b) {
    return new Complex(
        a.getReal() * b.getReal() - a.getImaginary() * b.getImaginary(),
        a.getReal() * b.getImaginary() + a.getImaginary() * b.getReal());
  }

  private Complex term(ComplexSeries other, int n) {
    double re = parts[2 * n];
    double im = parts[2 * n + 1];
    return new Complex(
        re * other.parts[2 * n] + im * other.parts[2 * n + 1],
        re * other.parts[2 * n + 1] - im * other.parts[2 * n]);
  }

  public static double energy(Complex[] values) {
    return dot(values, values).getReal();
  }

  public double energy() {
    double sum = 0;
    for (double part : parts) {
      sum += part * part;
    }
    return sum;
  }

  /** The greatest squared magnitude in a range. */
  public double peakPower(int from, int to) {
    double peak = 0;
    for (int i = 2 * from; i < 2 * Math.min(to, count()); i += 2) {
      peak = Math.max(peak, parts[i] * parts[i] + parts[i + 1] * parts[i + 1]);
    }
    return peak;
  }

  /** This times {@code gain exp(growth n)}, cut or padded to a length, as parts in turn. */
  public double[] scaled(double gain, double growth, int count) {
    double[] scaled = new double[2 * count];
    double step = Math.exp(growth);
    double factor = gain;
    for (int i = 0; i < Math.min(scaled.length, parts.length); i += 2) {
      scaled[i] = factor * parts[i];
      scaled[i + 1] = factor * parts[i + 1];
      factor *= step;
    }
    return scaled;
  }

  /** Adds this, times an amplitude, to a sequence of parts in turn. */
  public void addTo(double[] sum, Complex amplitude) {
    double re = amplitude.getReal();
    double im = amplitude.getImaginary();
    for (int i = 0; i < Math.min(sum.length, parts.length); i += 2) {
      sum[i] += re * parts[i] - im * parts[i + 1];
      sum[i + 1] += re * parts[i + 1] + im * parts[i];
    }
  }
}
