package org.monochord.analysis.kinds;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.jspecify.annotations.Nullable;

/**
 * Labelled examples and a model's, on the discriminant axes of the labelled ones.
 *
 * <p>With so many descriptors, any labels would look well parted on the axes that were fitted to
 * them. So each point's nearest kind comes from a second fit, which leaves out its key or chord.
 *
 * @param shares each axis's share of the separation
 * @param accuracy the mean over kinds of the share of points that are nearest their own kind; NaN
 *     if some kind has no point that could be left out
 * @param chance what guessing would score
 * @param leading the descriptors that go most closely with the first two axes
 */
@API(status = API.Status.INTERNAL)
public record Projection(
    List<String> kinds,
    double[] shares,
    double accuracy,
    double chance,
    List<Tally> tallies,
    List<Leading> leading,
    List<Point> points) {
  private static final int LEADING_PER_AXIS = 5;

  /**
   * One example on the axes.
   *
   * @param nearest null if a kind has no example but of this key or chord
   */
  public record Point(
      String kind,
      String source,
      String keys,
      double velocity,
      double[] coordinates,
      @Nullable String nearest) {}

  /** How many points of a kind or of a model's series are nearest to each of the kinds. */
  public record Tally(String kind, List<Integer> nearest) {
    /** Returns the share of the points that are nearest to the kind with this index. */
    double share(int index) {
      return (double) nearest.get(index) / nearest.stream().mapToInt(count -> count).sum();
    }
  }

  /** A descriptor's correlation with an axis, which counts from 1. */
  public record Leading(int axis, String descriptor, double correlation) {}

  /** Fits the axes to labelled examples of two or more kinds; the others have no part in it. */
  public static Projection of(List<Example> labelled, List<Example> others) {
    List<String> kinds = labelled.stream().map(Example::kind).distinct().toList();
    Discriminant whole = fit(labelled, kinds).orElseThrow();
    Map<String, Optional<Discriminant>> folds = new HashMap<>();
    List<Point> points = new ArrayList<>();
    for (Example example : Stream.concat(labelled.stream(), others.stream()).toList()) {
      Optional<Discriminant> fold =
          folds.computeIfAbsent(
              example.keys(),
              keys ->
                  fit(
                      labelled.stream().filter(other -> !other.keys().equals(keys)).toList(),
                      kinds));
      double[] values = example.descriptors().values();
      points.add(
          new Point(
              example.kind(),
              example.source(),
              example.keys(),
              example.velocity(),
              whole.project(values),
              fold.map(axes -> kinds.get(axes.classify(values))).orElse(null)));
    }
    List<Tally> tallies =
        points.stream()
            .map(Point::kind)
            .distinct()
            .map(kind -> tally(kind, kinds, points))
            .toList();
    double accuracy =
        IntStream.range(0, kinds.size())
            .mapToDouble(i -> tallies.get(i).share(i))
            .average()
            .orElseThrow();
    return new Projection(
        kinds,
        whole.shares(),
        accuracy,
        1.0 / kinds.size(),
        tallies,
        leading(labelled, whole),
        points);
  }

  private static Optional<Discriminant> fit(List<Example> examples, List<String> kinds) {
    List<List<double[]>> classes =
        kinds.stream()
            .map(
                kind ->
                    examples.stream()
                        .filter(example -> example.kind().equals(kind))
                        .map(example -> example.descriptors().values())
                        .toList())
            .toList();
    return classes.stream().anyMatch(List::isEmpty)
        ? Optional.empty()
        : Optional.of(new Discriminant(classes));
  }

  private static Tally tally(String kind, List<String> kinds, List<Point> points) {
    return new Tally(
        kind,
        kinds.stream()
            .map(
                nearest ->
                    (int)
                        points.stream()
                            .filter(
                                point ->
                                    point.kind().equals(kind) && nearest.equals(point.nearest()))
                            .count())
            .toList());
  }

  private static List<Leading> leading(List<Example> examples, Discriminant axes) {
    List<double[]> vectors =
        examples.stream().map(example -> example.descriptors().values()).toList();
    List<double[]> projected = vectors.stream().map(axes::project).toList();
    List<String> names = examples.get(0).descriptors().names();
    List<Leading> leading = new ArrayList<>();
    for (int axis = 0; axis < Math.min(2, axes.shares().length); axis++) {
      int number = axis + 1;
      double[] coordinates = Discriminant.column(projected, axis);
      IntStream.range(0, names.size())
          .mapToObj(
              d ->
                  new Leading(
                      number,
                      names.get(d),
                      new PearsonsCorrelation()
                          .correlation(coordinates, Discriminant.column(vectors, d))))
          .filter(each -> Double.isFinite(each.correlation()))
          .sorted(Comparator.comparingDouble(each -> -Math.abs(each.correlation())))
          .limit(LEADING_PER_AXIS)
          .forEach(leading::add);
    }
    return leading;
  }
}
