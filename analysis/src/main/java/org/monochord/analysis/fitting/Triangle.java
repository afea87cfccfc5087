package org.monochord.analysis.fitting;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;

/**
 * The factor R of a small Hermitian matrix G = Rᴴ R. With G the products of some waves, |R a|² is
 * the energy of their sum at amplitudes a.
 */
@API(status = API.Status.INTERNAL)
public record Triangle(Complex[][] upper) {
  /** Factors G from its upper half, with its diagonal raised by a share of itself. */
  public static Triangle of(Complex[][] gram, double ridge) {
    int size = gram.length;
    Complex[][] upper = new Complex[size][size];
    for (int i = 0; i < size; i++) {
      Arrays.fill(upper[i], Complex.ZERO);
      for (int j = i; j < size; j++) {
        Complex rest = i == j ? gram[i][i].multiply(1 + ridge) : gram[i][j];
        for (int k = 0; k < i; k++) {
          rest = rest.subtract(upper[k][i].conjugate().multiply(upper[k][j]));
        }
        upper[i][j] =
            i == j
                ? new Complex(Math.sqrt(Math.max(1e-280, rest.getReal())))
                : rest.divide(upper[i][i].getReal());
      }
    }
    return new Triangle(upper);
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

  public static double energy(Complex[] values) {
    return dot(values, values).getReal();
  }

  /** Solves Rᴴ c = b: from a signal's products with the waves to its orthonormal coordinates. */
  public Complex[] coordinates(Complex[] products) {
    Complex[] solved = products.clone();
    for (int i = 0; i < solved.length; i++) {
      for (int k = 0; k < i; k++) {
        solved[i] = solved[i].subtract(upper[k][i].conjugate().multiply(solved[k]));
      }
      solved[i] = solved[i].divide(upper[i][i].getReal());
    }
    return solved;
  }

  /** Solves R a = c: from those coordinates to the waves' amplitudes. */
  public Complex[] amplitudes(Complex[] coordinates) {
    Complex[] solved = coordinates.clone();
    for (int i = solved.length - 1; i >= 0; i--) {
      for (int k = i + 1; k < solved.length; k++) {
        solved[i] = solved[i].subtract(upper[i][k].multiply(solved[k]));
      }
      solved[i] = solved[i].divide(upper[i][i].getReal());
    }
    return solved;
  }

  /** Returns R a. */
  public Complex[] times(Complex[] amplitudes) {
    Complex[] product = new Complex[amplitudes.length];
    for (int i = 0; i < product.length; i++) {
      product[i] = amplitudes[i].multiply(upper[i][i].getReal());
      for (int k = i + 1; k < product.length; k++) {
        product[i] = product[i].add(upper[i][k].multiply(amplitudes[k]));
      }
    }
    return product;
  }
}
