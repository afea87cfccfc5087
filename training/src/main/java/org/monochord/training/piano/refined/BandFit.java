package org.monochord.training.piano.refined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_ZDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.hipparchus.complex.Complex;
import org.monochord.analysis.fitting.ComplexSeries;
import org.monochord.analysis.piano.Subbands;
import org.monochord.core.fitting.LevenbergMarquardt;
import org.monochord.models.piano.refined.Mode;

/**
 * A set of modes fitted to one band of all takes, by variable projection: the modes are shared, and
 * each take's amplitudes follow from them by linear least squares.
 *
 * <p>The cost is the squared error plus a small share, the ridge, of the energy that each mode
 * would have alone and for ever. That keeps close modes from cancelling at great amplitudes.
 */
final class BandFit {
  private static final LevenbergMarquardt DESCENT = new LevenbergMarquardt(1e-3, 5, 20, 4, 0.005);

  private final BandSignals signals;
  private final List<Mode> modes;
  private final double ridge;
  private final List<ComplexSeries> shapes;
  private final Complex[][] amplitudes;

  /** Minus half the cost's gradient by the real and imaginary part of each exponent. */
  private final ZMatrixRMaj pull;

  /** The Gauss-Newton matrix, in Kaufman's approximation. */
  private final ZMatrixRMaj curvature;

  private double cost;

  BandFit(BandSignals signals, List<Mode> modes, double ridge) {
    this.signals = signals;
    this.modes = List.copyOf(modes);
    this.ridge = ridge;
    int size = modes.size();
    int longest = signals.longest();
    shapes =
        modes.stream().map(m -> ComplexSeries.exponential(signals.exponent(m), longest)).toList();
    amplitudes = new Complex[signals.takes().size()][size];
    pull = new ZMatrixRMaj(size, 1);
    curvature = new ZMatrixRMaj(size, size);
    cost = signals.energy();
    if (size > 0) {
      solveTakes();
    }
  }

  BandSignals signals() {
    return signals;
  }

  List<Mode> modes() {
    return modes;
  }

  double cost() {
    return cost;
  }

  double ridge() {
    return ridge;
  }

  Complex pull(int mode) {
    return get(pull, mode, 0);
  }

  Complex amplitude(int take, int mode) {
    return amplitudes[take][mode];
  }

  /** What the modes leave of a take. */
  ComplexSeries residual(int take) {
    ComplexSeries signal = signals.takes().get(take);
    double[] residual = signal.scaled(1, 0, signal.count());
    for (int i = 0; i < modes.size(); i++) {
      shapes.get(i).addTo(residual, amplitudes[take][i].negate());
    }
    return new ComplexSeries(residual);
  }

  /** Moves all the modes downhill by Levenberg-Marquardt steps. */
  BandFit refined(int mostSteps) {
    return DESCENT.minimise(
        this,
        BandFit::cost,
        from -> damping -> new BandFit(signals, from.stepped(damping), ridge),
        mostSteps);
  }

  private List<Mode> stepped(double damping) {
    ZMatrixRMaj damped = curvature.copy();
    ZMatrixRMaj freePull = pull.copy();
    for (int i = 0; i < modes.size(); i++) {
      damped.set(i, i, (1 + damping) * curvature.getReal(i, i) + Double.MIN_NORMAL, 0);
      if (signals.isHeld(modes.get(i), pull.getReal(i, 0))) {
        freePull.setReal(i, 0, 0);
      }
    }
    ZMatrixRMaj step = solve(damped, freePull);
    List<Mode> moved = new ArrayList<>();
    for (int i = 0; i < modes.size(); i++) {
      moved.add(signals.mode(signals.exponent(modes.get(i)).add(get(step, i, 0))));
    }
    return moved;
  }

  /** A longer take only adds terms to the sums of a shorter one. */
  private void solveTakes() {
    int size = modes.size();
    ZMatrixRMaj[] moments = new ZMatrixRMaj[3];
    Arrays.setAll(moments, power -> new ZMatrixRMaj(size, size));
    for (int i = 0; i < size; i++) {
      moments[0].set(i, i, ridge * lifetime(i), 0);
    }
    int summed = 0;
    ZMatrixRMaj unexplained = new ZMatrixRMaj(size, size);
    for (int take : signals.shortestFirst()) {
      int count = signals.takes().get(take).count();
      if (count > summed) {
        addMoments(moments, summed, count);
        summed = count;
        // The part of the modes' derivatives that a change of amplitudes cannot make up for.
        CommonOps_ZDRM.mult(moments[1], solve(moments[0], moments[1]), unexplained);
        CommonOps_ZDRM.subtract(moments[2], unexplained, unexplained);
      }
      solveTake(take, moments, unexplained);
    }
  }

  private void addMoments(ZMatrixRMaj[] moments, int from, int to) {
    for (int i = 0; i < modes.size(); i++) {
      for (int j = 0; j <= i; j++) {
        Complex[] sums = shapes.get(i).momentsOfExponentials(shapes.get(j), from, to);
        for (int power = 0; power < sums.length; power++) {
          add(moments[power], i, j, sums[power]);
          if (j < i) {
            add(moments[power], j, i, sums[power].conjugate());
          }
        }
      }
    }
  }

  private void solveTake(int take, ZMatrixRMaj[] moments, ZMatrixRMaj unexplained) {
    int size = modes.size();
    ComplexSeries signal = signals.takes().get(take);
    ZMatrixRMaj along = new ZMatrixRMaj(size, 1);
    Complex[] alongDerivative = new Complex[size];
    for (int i = 0; i < size; i++) {
      Complex[] sums = shapes.get(i).moments(signal, 0, signal.count());
      add(along, i, 0, sums[0]);
      alongDerivative[i] = sums[1];
    }
    ZMatrixRMaj solution = solve(moments[0], along);
    ZMatrixRMaj explained = new ZMatrixRMaj(size, 1);
    CommonOps_ZDRM.mult(moments[1], solution, explained);
    Arrays.setAll(amplitudes[take], i -> get(solution, i, 0));
    for (int i = 0; i < size; i++) {
      Complex conjugate = amplitudes[take][i].conjugate();
      cost -= conjugate.multiply(get(along, i, 0)).getReal();
      double ridgeSlope = ridge * Math.pow(lifetime(i) * conjugate.norm(), 2);
      Complex left = alongDerivative[i].subtract(get(explained, i, 0));
      add(pull, i, 0, conjugate.multiply(left).subtract(ridgeSlope));
    }
    addCurvature(solution.data, unexplained.data);
  }

  /**
   * Adds conj(a[i]) · unexplained[i][j] · a[j]. Both arrays hold real and imaginary parts in turn.
   */
  private void addCurvature(double[] a, double[] unexplained) {
    int length = 2 * modes.size();
    for (int i = 0, at = 0; i < length; i += 2) {
      for (int j = 0; j < length; j += 2, at += 2) {
        double re = a[i] * a[j] + a[i + 1] * a[j + 1];
        double im = a[i] * a[j + 1] - a[i + 1] * a[j];
        curvature.data[at] += re * unexplained[at] - im * unexplained[at + 1];
        curvature.data[at + 1] += re * unexplained[at + 1] + im * unexplained[at];
      }
    }
  }

  /** The energy of a mode of amplitude 1 that is left to ring, in samples. */
  private double lifetime(int mode) {
    return Subbands.RATE_HZ / (2 * modes.get(mode).decayPerSecond());
  }

  /**
   * Gives zeros where the matrix is not positive definite: no step, or modes that explain nothing.
   */
  private static ZMatrixRMaj solve(ZMatrixRMaj hermitian, ZMatrixRMaj right) {
    LinearSolverDense<ZMatrixRMaj> solver = LinearSolverFactory_ZDRM.chol(hermitian.numRows);
    ZMatrixRMaj solution = new ZMatrixRMaj(right.numRows, right.numCols);
    if (solver.setA(hermitian.copy())) {
      solver.solve(right, solution);
    }
    return solution;
  }

  private static Complex get(ZMatrixRMaj matrix, int row, int column) {
    return new Complex(matrix.getReal(row, column), matrix.getImag(row, column));
  }

  private static void add(ZMatrixRMaj matrix, int row, int column, Complex value) {
    int at = matrix.getIndex(row, column);
    matrix.data[at] += value.getReal();
    matrix.data[at + 1] += value.getImaginary();
  }
}
