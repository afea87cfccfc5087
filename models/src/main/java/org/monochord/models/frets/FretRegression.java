package org.monochord.models.frets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.RealMatrix;
import org.monochord.core.Statistics;
import org.monochord.core.frets.BandLevels;

/**
 * Predicts the levels and the falls of a fret's partials from other frets of its string.
 *
 * <p>At a fixed distance x from the bridge, sin(nπx / L) = sin(2πfx / c). So the pluck, the pickup
 * and its coil make one curve over the frequency f, which each fret samples at its own partials.
 * The curve is found by Gaussian-process regression. Every constant here was tuned on the two
 * guitars and the bass of docs/results.md.
 */
final class FretRegression {
  /** A greater fall ends in the noise. */
  private static final double MOST_FALL_DB = 60;

  private final List<RecordedFret> frets;
  private final List<Point> points = new ArrayList<>();
  private final double lowestHz;
  private final GaussianProcess levels;
  private final GaussianProcess falls;

  /** One partial of one fret. */
  private record Point(int note, int partial, double hertz, double logHertz) {
    static List<Point> of(int note, double[] partialsHz) {
      return IntStream.range(0, partialsHz.length)
          .mapToObj(n -> new Point(note, n, partialsHz[n], Math.log(partialsHz[n])))
          .toList();
    }
  }

  FretRegression(List<RecordedFret> frets) {
    this.frets = frets;
    lowestHz = frets.get(0).partialsHz()[0];
    DoubleStream.Builder depths = DoubleStream.builder();
    for (RecordedFret fret : frets) {
      points.addAll(Point.of(fret.fitted().fret().note(), fret.partialsHz()));
      double[] usual =
          fret.at(Statistics.median(fret.fitted().velocities(), velocity -> velocity)).attackDb();
      double loudest = BandLevels.loudest(usual);
      Arrays.stream(usual).forEach(level -> depths.add(Math.min(60, loudest - level)));
    }
    // The further a partial lies under the loudest, the less it repeats from pluck to pluck.
    double[] depthsDb = depths.build().toArray();
    levels = new GaussianProcess(this::levelCovariance, i -> 0.6 * (1 + 0.03 * depthsDb[i]));
    falls = new GaussianProcess(this::fallCovariance, i -> 3.5 * (1 + 0.015 * depthsDb[i]));
  }

  PluckLevels predict(int note, double[] partialsHz, double velocity) {
    List<List<double[]>> known = frets.stream().map(fret -> fret.at(velocity).rows()).toList();
    List<Point> wanted = Point.of(note, partialsHz);
    IntFunction<DoubleStream> row =
        k -> known.stream().flatMapToDouble(rows -> Arrays.stream(rows.get(k)));
    return new PluckLevels(
        levels.predict(List.of(row.apply(0).toArray()), wanted).get(0),
        falls.predict(
            IntStream.rangeClosed(1, PluckLevels.LATER_SECONDS.size())
                .mapToObj(
                    k ->
                        row.apply(k)
                            .map(fall -> Math.max(0, Math.min(MOST_FALL_DB, fall)))
                            .toArray())
                .toList(),
            wanted));
  }

  /**
   * A broad slope, the combs of the pluck and the pickup, what changes along the neck, and how hard
   * each fret happened to be plucked.
   */
  private double levelCovariance(Point a, Point b) {
    double ratio = a.logHertz - b.logHertz;
    return 400 * matern(ratio / 3)
        + 100 * matern((a.hertz - b.hertz) / (2 * lowestHz))
        + 100 * Math.exp(-Math.abs(a.note - b.note) / 16.0) * matern(ratio / 1.5)
        + (a.note == b.note ? 2 * matern(ratio / 3) : 0);
  }

  /** The same, and a little that a partial keeps whatever its frequency. */
  private double fallCovariance(Point a, Point b) {
    double ratio = a.logHertz - b.logHertz;
    int frets = Math.abs(a.note - b.note);
    return 400 * matern(ratio / 3)
        + 25 * matern((a.hertz - b.hertz) / (1.5 * lowestHz))
        + 25 * Math.exp(-frets / 8.0) * matern(ratio / 1.5)
        + (a.partial == b.partial ? 4 * Math.exp(-frets / 12.0) : 0);
  }

  /** The Matérn correlation of order 3/2. */
  private static double matern(double distance) {
    double scaled = Math.sqrt(3) * Math.abs(distance);
    return (1 + scaled) * Math.exp(-scaled);
  }

  /**
   * A Gaussian process over the points, about the mean of what is known. Its unit is the decibel.
   */
  private final class GaussianProcess {
    private final ToDoubleBiFunction<Point, Point> covariance;
    private final DecompositionSolver solver;

    GaussianProcess(ToDoubleBiFunction<Point, Point> covariance, IntToDoubleFunction noiseDb) {
      this.covariance = covariance;
      double[][] matrix = new double[points.size()][points.size()];
      for (int i = 0; i < matrix.length; i++) {
        for (int j = 0; j <= i; j++) {
          matrix[i][j] = covariance.applyAsDouble(points.get(i), points.get(j));
          matrix[j][i] = matrix[i][j];
        }
        matrix[i][i] += Math.pow(noiseDb.applyAsDouble(i), 2);
      }
      solver = new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false)).getSolver();
    }

    /** Predicts several quantities, each from its values at the points. */
    List<double[]> predict(List<double[]> quantities, List<Point> wanted) {
      double[][] between = new double[wanted.size()][];
      Arrays.setAll(
          between,
          n ->
              points.stream()
                  .mapToDouble(point -> covariance.applyAsDouble(wanted.get(n), point))
                  .toArray());
      RealMatrix covariances = new Array2DRowRealMatrix(between, false);
      List<double[]> predictions = new ArrayList<>();
      for (double[] known : quantities) {
        double mean = Arrays.stream(known).average().orElseThrow();
        predictions.add(
            covariances
                .operate(solver.solve(new ArrayRealVector(known).mapSubtract(mean)))
                .mapAdd(mean)
                .toArray());
      }
      return predictions;
    }
  }
}
