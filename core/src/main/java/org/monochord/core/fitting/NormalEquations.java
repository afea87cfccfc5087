package org.monochord.core.fitting;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** The normal equations of one Gauss-Newton step. */
@API(status = API.Status.INTERNAL)
public final class NormalEquations {
  private static final int MOST_PASSES = 4;

  /** A curvature so large that it fixes an unknown. */
  private static final double HOLDING = 1e200;

  private final DMatrixRMaj curvature;
  private final double[] descent;
  private final double[] least;
  private final double[] most;

  public NormalEquations(int unknowns) {
    curvature = new DMatrixRMaj(unknowns, unknowns);
    descent = new double[unknowns];
    least = new double[unknowns];
    most = new double[unknowns];
    Arrays.fill(least, Double.NEGATIVE_INFINITY);
    Arrays.fill(most, Double.POSITIVE_INFINITY);
  }

  public void addCurvature(int row, int column, double value) {
    curvature.add(row, column, value);
  }

  public void addDescent(int unknown, double value) {
    descent[unknown] += value;
  }

  /** Adds one residual, whose derivatives by the unknowns are these slopes times a weight. */
  public void addRow(double[] slopes, double weight, double residual) {
    for (int i = 0; i < slopes.length; i++) {
      descent[i] -= weight * slopes[i] * residual;
      for (int j = 0; j < slopes.length; j++) {
        curvature.add(i, j, weight * weight * slopes[i] * slopes[j]);
      }
    }
  }

  /** Returns minus half the cost's derivative by an unknown. */
  public double descent(int unknown) {
    return descent[unknown];
  }

  /** Keeps an unknown's step between two values. */
  public void bound(int unknown, double leastStep, double mostStep) {
    least[unknown] = leastStep;
    most[unknown] = mostStep;
  }

  /**
   * Returns the step with Marquardt's damping. An unknown that would pass a bound is held there,
   * and the rest are solved again.
   */
  public double[] step(double damping) {
    double[] held = new double[descent.length];
    // One that has no effect stays, as does one that is pushed against a bound.
    Arrays.setAll(
        held,
        i ->
            !(curvature.get(i, i) > 0) || (descent[i] < 0 ? least[i] >= 0 : most[i] <= 0)
                ? 0
                : Double.NaN);
    double[] step = solve(damping, held);
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      boolean passes = false;
      for (int i = 0; i < step.length; i++) {
        if (Double.isNaN(held[i]) && (step[i] < least[i] || step[i] > most[i])) {
          held[i] = Math.max(least[i], Math.min(most[i], step[i]));
          passes = true;
        }
      }
      if (!passes) {
        break;
      }
      step = solve(damping, held);
    }
    return step;
  }

  /** Returns each unknown's variance, for residuals of variance 1: infinite if it is not fixed. */
  public double[] variances() {
    DMatrixRMaj inverse = inverse();
    return IntStream.range(0, descent.length).mapToDouble(i -> inverse.get(i, i)).toArray();
  }

  /** The same where the descent has the covariance that other equations hold as their curvature. */
  public double[] variances(NormalEquations scatter) {
    DMatrixRMaj inverse = inverse();
    DMatrixRMaj half = CommonOps_DDRM.mult(inverse, scatter.curvature, null);
    CommonOps_DDRM.elementMult(half, inverse);
    return CommonOps_DDRM.sumRows(half, null).data;
  }

  private DMatrixRMaj inverse() {
    DMatrixRMaj inverse = curvature.copy();
    if (!CommonOps_DDRM.invertSPD(curvature.copy(), inverse)) {
      inverse.fill(Double.POSITIVE_INFINITY);
    }
    return inverse;
  }

  private double[] solve(double damping, double[] held) {
    int size = descent.length;
    DMatrixRMaj damped = curvature.copy();
    DMatrixRMaj wanted = new DMatrixRMaj(descent);
    for (int i = 0; i < size; i++) {
      damped.set(i, i, Double.isNaN(held[i]) ? curvature.get(i, i) * (1 + damping) : HOLDING);
      wanted.set(i, Double.isNaN(held[i]) ? descent[i] : HOLDING * held[i]);
    }
    DMatrixRMaj step = new DMatrixRMaj(size, 1);
    LinearSolverDense<DMatrixRMaj> cholesky = LinearSolverFactory_DDRM.chol(size);
    if (cholesky.setA(damped)) {
      cholesky.solve(wanted, step);
    }
    return Arrays.stream(step.data).allMatch(Double::isFinite) ? step.data : new double[size];
  }
}
