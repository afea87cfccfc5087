package org.monochord.analysis.fitting;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;

/**
 * The factor R of a small Hermitian matrix G = Rᴴ R. With G the products of some waves, |R a|² is
 * the energy of their sum at amplitudes a.
 */
@API(status = API.Status.INTERNAL)
public final class Cholesky {
  private final Complex[][] upper;

  /** The entries of a matrix. */
  @FunctionalInterface
  public interface Entries {
    Complex at(int row, int column);
  }

  private Cholesky(Complex[][] upper) {
    this.upper = upper;
  }

  /** Factors G from its upper half, with its diagonal raised by a share of itself. */
  public static Cholesky of(int size, Entries gram, double ridge) {
    Complex[][] upper = new Complex[size][size];
    for (int i = 0; i < size; i++) {
      Arrays.fill(upper[i], Complex.ZERO);
      for (int j = i; j < size; j++) {
        Complex rest = i == j ? gram.at(i, i).multiply(1 + ridge) : gram.at(i, j);
        for (int k = 0; k < i; k++) {
          rest = rest.subtract(upper[k][i].conjugate().multiply(upper[k][j]));
        }
        upper[i][j] =
            i == j
                ? new Complex(Math.sqrt(Math.max(1e-280, rest.getReal())))
                : rest.divide(upper[i][i].getReal());
      }
    }
    return new Cholesky(upper);
  }

  public Complex at(int row, int column) {
    return upper[row][column];
  }

  /** Returns the factor of the later waves, for what the first so many cannot make up for. */
  public Cholesky after(int first) {
    return new Cholesky(
        Arrays.stream(upper)
            .skip(first)
            .map(row -> Arrays.copyOfRange(row, first, row.length))
            .toArray(Complex[][]::new));
  }

  /** Returns the energy of one wave at amplitude 1. */
  public double energy(int wave) {
    return Arrays.stream(upper).mapToDouble(row -> Math.pow(row[wave].norm(), 2)).sum();
  }

  /** Returns the factor for the same waves, each times a gain. The diagonal stays real. */
  public Cholesky scaled(Complex[] gains) {
    Complex[][] scaled = new Complex[upper.length][upper.length];
    for (int i = 0; i < upper.length; i++) {
      for (int j = 0; j < upper.length; j++) {
        scaled[i][j] = upper[i][j].multiply(gains[j]).multiply(gains[i].sign().conjugate());
      }
    }
    return new Cholesky(scaled);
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
