package org.monochord.analysis.modes;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.ejml.data.DMatrixRMaj;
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
    int count = poles.length;
    Wave wave = new Wave(signal);
    DMatrixRMaj products = new DMatrixRMaj(2 * count, signal.channelCount());
    for (int n = 0; n < count; n++) {
      wave.set(poles[n]);
      for (int c = 0; c < signal.channelCount(); c++) {
        Complex product = wave.product(signal.channel(c));
        products.set(2 * n, c, product.getReal());
        products.set(2 * n + 1, c, product.getImaginary());
      }
    }
    LinearSolverDense<DMatrixRMaj> cholesky = LinearSolverFactory_DDRM.chol(2 * count);
    DMatrixRMaj solution = new DMatrixRMaj(2 * count, signal.channelCount());
    if (!cholesky.setA(gram(poles, signal, ridge))) {
      throw new IllegalStateException("Two modes coincide");
    }
    cholesky.solve(products, solution);
    Signal residual = signal.map(double[]::clone);
    Complex[][] amplitudes = new Complex[count][signal.channelCount()];
    for (int n = 0; n < count; n++) {
      wave.set(poles[n]);
      for (int c = 0; c < signal.channelCount(); c++) {
        amplitudes[n][c] = new Complex(solution.get(2 * n, c), -solution.get(2 * n + 1, c));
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
