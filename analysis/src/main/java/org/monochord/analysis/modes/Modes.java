package org.monochord.analysis.modes;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.hipparchus.complex.Complex;
import org.monochord.core.signal.Signal;

/**
 * A signal as a sum of damped modes: channel c is the real part of Σ amplitudes[n][c] ·
 * exp(poles[n] · t), with t in seconds from its first frame, plus the residual.
 */
public record Modes(Complex[] poles, Complex[][] amplitudes, Signal residual) {
  /** A mode is left out once it has fallen by this many nepers. */
  private static final double NEGLIGIBLE_NEPERS = 14;

  /** Finds the amplitudes for given poles, by linear least squares. */
  public static Modes project(Signal signal, Complex[] poles) {
    return project(signal, poles, 1e-9);
  }

  /**
   * The same, where each mode's own energy counts as error by a share, so that few cancel each
   * other.
   */
  @API(status = API.Status.INTERNAL)
  public static Modes project(Signal signal, Complex[] poles, double ridge) {
    DMatrixRMaj solution = solved(gram(poles, signal, ridge), products(signal, poles));
    return of(signal, poles, (n, c) -> amplitude(solution, n, c));
  }

  /**
   * The same, where a mode has one amplitude, and each channel hears it with a given gain.
   *
   * @param gains by mode and channel; no mode's may all be zero
   */
  @API(status = API.Status.INTERNAL)
  public static Modes projectShared(Signal signal, Complex[] poles, double ridge, Gains gains) {
    DMatrixRMaj gram = gram(poles, signal, ridge);
    DMatrixRMaj products = products(signal, poles);
    DMatrixRMaj shared = gram.createLike();
    DMatrixRMaj wanted = new DMatrixRMaj(gram.numRows, 1);
    for (int c = 0; c < signal.channelCount(); c++) {
      DMatrixRMaj half = CommonOps_DDRM.transpose(heard(gram, gains, c), null);
      CommonOps_DDRM.addEquals(shared, heard(half, gains, c));
      CommonOps_DDRM.addEquals(
          wanted, heard(CommonOps_DDRM.extractColumn(products, c, null), gains, c));
    }
    DMatrixRMaj solution = solved(shared, wanted);
    return of(signal, poles, (n, c) -> amplitude(solution, n, 0).multiply(gains.at(n, c)));
  }

  /** A complex factor for each mode on each channel. */
  @API(status = API.Status.INTERNAL)
  @FunctionalInterface
  public interface Gains {
    Complex at(int mode, int channel);
  }

  /** Turns rows of products with each mode's cosine and sine into those with it as it is heard. */
  private static DMatrixRMaj heard(DMatrixRMaj rows, Gains gains, int channel) {
    DMatrixRMaj heard = rows.createLike();
    for (int row = 0; row < rows.numRows; row += 2) {
      Complex gain = gains.at(row / 2, channel);
      for (int j = 0; j < rows.numCols; j++) {
        double cosine = rows.get(row, j);
        double sine = rows.get(row + 1, j);
        heard.set(row, j, gain.getReal() * cosine - gain.getImaginary() * sine);
        heard.set(row + 1, j, gain.getImaginary() * cosine + gain.getReal() * sine);
      }
    }
    return heard;
  }

  private static DMatrixRMaj products(Signal signal, Complex[] poles) {
    Wave wave = new Wave(signal);
    DMatrixRMaj products = new DMatrixRMaj(2 * poles.length, signal.channelCount());
    for (int n = 0; n < poles.length; n++) {
      wave.set(poles[n]);
      for (int c = 0; c < signal.channelCount(); c++) {
        Complex product = wave.product(signal.channel(c));
        products.set(2 * n, c, product.getReal());
        products.set(2 * n + 1, c, product.getImaginary());
      }
    }
    return products;
  }

  private static DMatrixRMaj solved(DMatrixRMaj gram, DMatrixRMaj products) {
    LinearSolverDense<DMatrixRMaj> cholesky = LinearSolverFactory_DDRM.chol(gram.numRows);
    if (!cholesky.setA(gram)) {
      throw new IllegalStateException("Two modes coincide");
    }
    DMatrixRMaj solution = products.createLike();
    cholesky.solve(products, solution);
    return solution;
  }

  private static Complex amplitude(DMatrixRMaj solution, int mode, int column) {
    return new Complex(solution.get(2 * mode, column), -solution.get(2 * mode + 1, column));
  }

  private static Modes of(Signal signal, Complex[] poles, Gains found) {
    Wave wave = new Wave(signal);
    Signal residual = signal.map(double[]::clone);
    Complex[][] amplitudes = new Complex[poles.length][signal.channelCount()];
    for (int n = 0; n < poles.length; n++) {
      wave.set(poles[n]);
      for (int c = 0; c < signal.channelCount(); c++) {
        amplitudes[n][c] = found.at(n, c);
        wave.subtract(amplitudes[n][c], residual.channel(c));
      }
    }
    return new Modes(poles, amplitudes, residual);
  }

  public Envelope envelope(int mode) {
    return Envelope.of(-poles[mode].getReal(), residual.frames(), residual.rateHz());
  }

  /** Returns a mode's sum of squares over all channels. */
  public double energy(int mode) {
    return envelope(mode).energy()
        * Arrays.stream(amplitudes[mode]).mapToDouble(a -> Math.pow(a.norm(), 2)).sum();
  }

  /**
   * Returns, for each pole, the descent direction of half the squared residual: its real part is
   * minus the derivative by the pole's real part, and likewise the imaginary part.
   */
  Complex[] descent() {
    Signal timed =
        residual.map(
            samples -> {
              double[] weighted = new double[samples.length];
              Arrays.setAll(weighted, t -> samples[t] * t / residual.rateHz());
              return weighted;
            });
    Wave wave = new Wave(residual);
    Complex[] descent = new Complex[poles.length];
    for (int n = 0; n < poles.length; n++) {
      wave.set(poles[n]);
      Complex sum = Complex.ZERO;
      for (int c = 0; c < residual.channelCount(); c++) {
        sum = sum.add(wave.product(timed.channel(c)).multiply(amplitudes[n][c]));
      }
      descent[n] = sum.conjugate();
    }
    return descent;
  }

  /** The products of the modes' cosine and sine parts, as geometric series. */
  private static DMatrixRMaj gram(Complex[] poles, Signal signal, double share) {
    Complex[] step =
        Arrays.stream(poles)
            .map(pole -> pole.divide((double) signal.rateHz()).exp())
            .toArray(Complex[]::new);
    Complex[] whole =
        Arrays.stream(poles)
            .map(pole -> pole.multiply(signal.seconds()).exp())
            .toArray(Complex[]::new);
    DMatrixRMaj gram = new DMatrixRMaj(2 * poles.length, 2 * poles.length);
    for (int n = 0; n < poles.length; n++) {
      for (int m = 0; m < poles.length; m++) {
        Complex sum = halfSeries(step[n].multiply(step[m]), whole[n].multiply(whole[m]));
        Complex difference =
            halfSeries(
                step[n].multiply(step[m].conjugate()), whole[n].multiply(whole[m].conjugate()));
        double ridge = n == m ? 1 + share : 1;
        gram.set(2 * n, 2 * m, ridge * (difference.getReal() + sum.getReal()));
        gram.set(2 * n + 1, 2 * m + 1, ridge * (difference.getReal() - sum.getReal()));
        gram.set(2 * n, 2 * m + 1, sum.getImaginary() - difference.getImaginary());
        gram.set(2 * n + 1, 2 * m, sum.getImaginary() + difference.getImaginary());
      }
    }
    return gram;
  }

  private static Complex halfSeries(Complex ratio, Complex ratioToLength) {
    return ratioToLength.subtract(1.0).divide(ratio.subtract(1.0)).multiply(0.5);
  }

  /** One mode's samples, in buffers that are reused. */
  private static final class Wave {
    private final int rateHz;
    private final double[] cosine;
    private final double[] sine;
    private int length;

    Wave(Signal signal) {
      rateHz = signal.rateHz();
      cosine = new double[signal.frames()];
      sine = new double[signal.frames()];
    }

    void set(Complex pole) {
      length = (int) Math.min(cosine.length, NEGLIGIBLE_NEPERS * rateHz / -pole.getReal());
      Complex step = pole.divide((double) rateHz).exp();
      double real = 1;
      double imaginary = 0;
      for (int t = 0; t < length; t++) {
        cosine[t] = real;
        sine[t] = imaginary;
        real = cosine[t] * step.getReal() - sine[t] * step.getImaginary();
        imaginary = cosine[t] * step.getImaginary() + sine[t] * step.getReal();
      }
    }

    Complex product(double[] samples) {
      double real = 0;
      double imaginary = 0;
      for (int t = 0; t < length; t++) {
        real += samples[t] * cosine[t];
        imaginary += samples[t] * sine[t];
      }
      return new Complex(real, imaginary);
    }

    void subtract(Complex amplitude, double[] samples) {
      double real = amplitude.getReal();
      double imaginary = amplitude.getImaginary();
      for (int t = 0; t < length; t++) {
        samples[t] -= real * cosine[t] - imaginary * sine[t];
      }
    }
  }
}
