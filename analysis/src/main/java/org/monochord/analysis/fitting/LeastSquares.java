package org.monochord.analysis.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.monochord.core.fitting.LevenbergMarquardt;
import org.monochord.core.fitting.NormalEquations;

/**
 * Levenberg-Marquardt with a Gaussian prior on every unknown. The priors weigh as much as the
 * present misfit says the data are noisy, so they settle only what the data leave open.
 */
@API(status = API.Status.INTERNAL)
public final class LeastSquares {
  private static final double DIFFERENCE_STEP = 1e-6;
  private static final LevenbergMarquardt DESCENT = new LevenbergMarquardt(1e-3, 10, 8, 10, 1e-4);

  private record Point(double[] values, double[] residuals, double squares, double cost) {}

  private final List<Unknown> unknowns = new ArrayList<>();
  private int blocks = 1;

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
   * Adds an unknown that moves only one of the equal blocks of the residuals, such as a take's. The
   * nth unknowns of all blocks are varied at once, so time grows only in step with the blocks.
   */
  public Unknown addTo(int block, double start, double expected, double spread) {
    Unknown unknown = add(start, expected, spread);
    unknown.rank = (int) unknowns.stream().filter(other -> other.block == block).count();
    unknown.block = block;
    blocks = Math.max(blocks, block + 1);
    return unknown;
  }

  /**
   * Moves the unknowns to a minimum, and returns the sum of squared residuals there.
   *
   * @param residuals computes a new array from the unknowns' present values
   * @param onStep is given that sum at the start and after each step
   */
  public double solve(Supplier<double[]> residuals, int maxSteps, DoubleConsumer onStep) {
    List<Point> left = new ArrayList<>();
    Point best =
        DESCENT.minimise(
            here(residuals),
            Point::cost,
            from -> {
              left.add(from);
              onStep.accept(from.squares());
              // The unknowns stand at the point that was tried last, which is this one.
              NormalEquations equations =
                  linearise(
                      residuals,
                      from.residuals(),
                      from.squares() / from.residuals().length + 1e-30);
              return damping -> {
                moveFrom(from.values(), equations.step(damping));
                return here(residuals);
              };
            },
            maxSteps);
    if (!left.contains(best)) {
      onStep.accept(best.squares());
    }
    moveFrom(best.values(), new double[unknowns.size()]);
    return best.squares();
  }

  public double solve(Supplier<double[]> residuals, int maxSteps) {
    return solve(residuals, maxSteps, cost -> {});
  }

  /**
   * Returns the standard error of each unknown at a minimum. Each residual counts by its own size,
   * since a model that is not exact misses the strong ones most (the estimator of White).
   */
  public ToDoubleFunction<Unknown> errors(Supplier<double[]> residuals) {
    double[] current = residuals.get();
    double squares = dot(current, current, -1);
    double priorWeight = squares / current.length + 1e-30;
    // The fit takes up part of each miss, and the more so the fewer of them are large.
    double large =
        squares * squares / (Arrays.stream(current).map(r -> Math.pow(r, 4)).sum() + 1e-300);
    double takenUp = 1 + unknowns.size() / Math.max(1, large);
    double[] sizes =
        Arrays.stream(current).map(r -> Math.sqrt(takenUp * r * r + priorWeight)).toArray();
    UnaryOperator<double[]> sized =
        misses -> IntStream.range(0, sizes.length).mapToDouble(r -> misses[r] * sizes[r]).toArray();
    double[] variances =
        linearise(residuals, current, priorWeight)
            .variances(
                linearise(
                    () -> sized.apply(residuals.get()),
                    sized.apply(current),
                    priorWeight * priorWeight));
    return unknown -> unknown.spread * Math.sqrt(variances[unknowns.indexOf(unknown)]);
  }

  /** In units of each unknown's spread. */
  private NormalEquations linearise(
      Supplier<double[]> residuals, double[] current, double priorWeight) {
    Map<Integer, double[]> byRank = new HashMap<>();
    double[][] columns = new double[unknowns.size()][];
    NormalEquations normal = new NormalEquations(columns.length);
    for (int i = 0; i < columns.length; i++) {
      Unknown unknown = unknowns.get(i);
      columns[i] =
          unknown.block < 0
              ? derivative(List.of(unknown), residuals, current)
              : byRank.computeIfAbsent(
                  unknown.rank,
                  rank ->
                      derivative(
                          unknowns.stream()
                              .filter(other -> other.block >= 0 && other.rank == rank)
                              .toList(),
                          residuals,
                          current));
      for (int j = 0; j <= i; j++) {
        int other = unknowns.get(j).block;
        if (other < 0 || unknown.block < 0 || other == unknown.block) {
          double product = dot(columns[i], columns[j], Math.max(other, unknown.block));
          normal.addCurvature(i, j, product);
          normal.addCurvature(j, i, i == j ? priorWeight : product);
        }
      }
      normal.addDescent(
          i, -dot(columns[i], current, unknown.block) - priorWeight * deviation(unknown));
    }
    return normal;
  }

  private static double[] derivative(
      List<Unknown> varied, Supplier<double[]> residuals, double[] current) {
    double[] values = varied.stream().mapToDouble(Unknown::value).toArray();
    varied.forEach(unknown -> unknown.value += DIFFERENCE_STEP * unknown.spread);
    double[] column = residuals.get();
    for (int i = 0; i < values.length; i++) {
      varied.get(i).value = values[i];
    }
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

  /** The cost is least where the posterior is greatest, if the noise's variance is unknown too. */
  private Point here(Supplier<double[]> residuals) {
    double[] misses = residuals.get();
    double squares = dot(misses, misses, -1);
    double prior = unknowns.stream().mapToDouble(unknown -> Math.pow(deviation(unknown), 2)).sum();
    return new Point(
        unknowns.stream().mapToDouble(Unknown::value).toArray(),
        misses,
        squares,
        squares * Math.exp(prior / misses.length));
  }

  private static double deviation(Unknown unknown) {
    return (unknown.value - unknown.expected) / unknown.spread;
  }

  private double dot(double[] a, double[] b, int block) {
    int length = block < 0 ? a.length : a.length / blocks;
    int from = Math.max(0, block) * length;
    double sum = 0;
    for (int i = from; i < from + length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
