package org.monochord.core.rig;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apiguardian.api.API;

/** Which partials a set of places on the string can see, and places that see more. */
@API(status = API.Status.INTERNAL)
public final class PickupLayout {
  /** Above this, an error of a millimetre in a position decides what is seen. */
  public static final int PARTIALS = 24;

  /** A partial is hidden where its shape is this near a node. */
  private static final double NEAR_NODE = 0.15;

  /** A suggestion moves no pickup further than this, in steps of {@link #STEP}. */
  private static final int MOST_STEPS = 8;

  private static final double STEP = 0.005;
  private static final double LEAST_GAP = 0.02;

  private PickupLayout() {}

  /** Returns the RMS of a partial's shape over the places: 0 on its nodes, and 1 on its crests. */
  public static double visibility(List<Double> positions, int partial) {
    return Math.sqrt(
        positions.stream()
            .mapToDouble(x -> Math.pow(Math.sin(partial * Math.PI * x), 2))
            .average()
            .orElse(0));
  }

  /** Returns those of the first partials that have a node near every one of the places. */
  public static List<Integer> hidden(List<Double> positions, int count) {
    return IntStream.rangeClosed(2, count).filter(n -> margin(positions, n) < 1).boxed().toList();
  }

  /** Returns "partial 8" or "partials 8, 16". */
  public static String name(List<Integer> partials) {
    return (partials.size() == 1 ? "partial " : "partials ")
        + partials.stream().map(String::valueOf).collect(Collectors.joining(", "));
  }

  /** Returns positions near these, and in their order, that see the faintest partials better. */
  public static List<Double> improved(List<Double> given) {
    List<Double> best = given;
    for (boolean moved = true; moved; ) {
      moved = false;
      for (int p = 0; p < given.size(); p++) {
        for (int step = -MOST_STEPS; step <= MOST_STEPS; step++) {
          List<Double> trial = new ArrayList<>(best);
          trial.set(p, Math.round(1000 * (given.get(p) + step * STEP)) / 1000.0);
          if (hasRoom(trial, given, p) && faintness(trial) < 0.99 * faintness(best)) {
            best = trial;
            moved = true;
          }
        }
      }
    }
    return List.copyOf(best);
  }

  private static double margin(List<Double> positions, int partial) {
    return visibility(positions, partial) / (NEAR_NODE * Math.max(1, partial / 12.0));
  }

  /** A smooth stand-in for the worst margin, so that mending one of two faint partials counts. */
  private static double faintness(List<Double> positions) {
    return IntStream.rangeClosed(1, PARTIALS)
        .mapToDouble(n -> Math.pow(margin(positions, n) + 0.1, -4))
        .sum();
  }

  private static boolean hasRoom(List<Double> trial, List<Double> given, int moved) {
    double x = trial.get(moved);
    return x >= LEAST_GAP
        && x <= 1 - LEAST_GAP
        && IntStream.range(0, trial.size())
            .filter(other -> other != moved)
            .allMatch(
                other ->
                    Math.copySign(1, given.get(moved) - given.get(other)) * (x - trial.get(other))
                        >= LEAST_GAP);
  }
}
