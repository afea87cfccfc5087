package org.monochord.analysis.fitting;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * Levenberg-Marquardt with a Gaussian prior on every unknown. The priors weigh as much as the
 * present misfit says the data are noisy, so they settle only what the data leave open.
 */
@API(status = API.Status.INTERNAL)
public final class LeastSquares {
  private static final double DIFFERENCE_STEP = 1e-6;
  private static final double CONVERGED = 1e-4;
  private static final int MAX_RETRIES = 10;

  private final List<Unknown> unknowns = new ArrayList<>();

  /** Adds an unknown that starts where it is expected, give or take {@code spread}. */
  public Unknown add(double expected, double spread) {
    return add(expected, expected, spread);
  }

  public Unknown add(double start, double expected, double spread) {
    Unknown unknown = new Unknown(start, expected, spread);
    unknowns.add(unknown);
    return unknown;
  }

  /**
   * Moves the unknowns to a minimum, and returns the sum of squared residuals there.
   *
   * @param residuals computes a new array from the unknowns' present values
   * @param onStep is given that sum at the start and after each step
   */
  public double solve(Supplier<double[]> residuals, int maxSteps, DoubleConsumer onStep) {
    double[] current = residuals.get();
    onStep.accept(dot(current, current));
    double damping = 1e-3;
    for (int step = 0; step < maxSteps; step++) {
      double priorWeight = dot(current, current) / current.length + 1e-30;
      double before = cost(current, priorWeight);
      double[] start = unknowns.stream().mapToDouble(Unknown::value).toArray();
      NormalEquations equations = linearise(residuals, current, priorWeight);
      double after = before;
      for (int retry = 0; retry < MAX_RETRIES && !(after < before); retry++) {
        moveFrom(start, equations.step(damping));
        double[] trial = residuals.get();
        after = cost(trial, priorWeight);
        current = after < before ? trial : current;
        damping = after < before ? Math.max(1e-12, damping / 10) : Math.max(1e-7, damping * 8);
      }
      if (!(after < before)) {
        moveFrom(start, new double[start.length]);
        break;
      }
      onStep.accept(dot(current, current));
      if (before - after < CONVERGED * before) {
        break;
      }
    }
    return dot(current, current);
  }

  public double solve(Supplier<double[]> residuals, int maxSteps) {
    return solve(residuals, maxSteps, cost -> {});
  }

  /** In units of each unknown's spread. */
  private record NormalEquations(DMatrixRMaj curvature, DMatrixRMaj descent) {
    double[] step(double damping) {
      int size = descent.numRows;
      DMatrixRMaj damped = curvature.copy();
      for (int i = 0; i < size; i++) {
        damped.add(i, i, damping * curvature.get(i, i));
      }
      DMatrixRMaj step = new DMatrixRMaj(size, 1);
      LinearSolverDense<DMatrixRMaj> cholesky = LinearSolverFactory_DDRM.chol(size);
      if (cholesky.setA(damped)) {
        cholesky.solve(descent.copy(), step);
      }
      return step.data;
    }
  }

  private NormalEquations linearise(
      Supplier<double[]> residuals, double[] current, double priorWeight) {
    int size = unknowns.size();
    double[][] columns = new double[size][];
    DMatrixRMaj curvature = new DMatrixRMaj(size, size);
    DMatrixRMaj descent = new DMatrixRMaj(size, 1);
    for (int i = 0; i < size; i++) {
      Unknown unknown = unknowns.get(i);
      columns[i] = derivative(unknown, residuals, current);
      for (int j = 0; j <= i; j++) {
        double product = dot(columns[i], columns[j]);
        curvature.set(i, j, product);
        curvature.set(j, i, product);
      }
      curvature.add(i, i, priorWeight);
      descent.set(i, -dot(columns[i], current) - priorWeight * deviation(unknown));
    }
    return new NormalEquations(curvature, descent);
  }

  private static double[] derivative(
      Unknown unknown, Supplier<double[]> residuals, double[] current) {
    double value = unknown.value;
    unknown.value += DIFFERENCE_STEP * unknown.spread;
    double[] column = residuals.get();
    unknown.value = value;
    for (int r = 0; r < column.length; r++) {
      double slope = (column[r] - current[r]) / DIFFERENCE_STEP;
      column[r] = Double.isFinite(slope) ? slope : 0;
    }
    return column;
  }

  private void moveFrom(double[] start, double[] step) {
    for (int i = 0; i < start.length; i++) {
      // A linearisation says nothing about a leap of many spreads.
      unknowns.get(i).value =
          start[i] + Math.max(-3, Math.min(3, step[i])) * unknowns.get(i).spread;
    }
  }

  private double cost(double[] residuals, double priorWeight) {
    return dot(residuals, residuals)
        + priorWeight
            * unknowns.stream().mapToDouble(unknown -> Math.pow(deviation(unknown), 2)).sum();
  }

  private static double deviation(Unknown unknown) {
    return (unknown.value - unknown.expected) / unknown.spread;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
