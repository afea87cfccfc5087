package org.monochord.viewer.window.fit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.monochord.core.Progress;
import org.monochord.viewer.chart.Charts;
import org.monochord.viewer.chart.Figure;
import org.monochord.viewer.chart.LinePlot;

/** Gathers the curves that a running fit reports, from any thread, and draws them on request. */
final class LearningCurves implements Progress {
  /** Of a whole keyboard only the latest keys are drawn: there are no more colours. */
  private static final int MOST_CURVES = 7;

  private static final int MOST_MARKED_STEPS = 60;

  private final List<Curve> curves = new ArrayList<>();
  private volatile Progress stages = Progress.NONE;
  private boolean changed;

  private record Curve(String name, String step, String quantity, List<Double> values) {}

  /** Passes the fit's stages on to a job, which is also how a cancelled fit comes to stop. */
  LearningCurves reportingTo(Progress job) {
    stages = job;
    return this;
  }

  @Override
  public Task begin(String label, long steps) {
    return stages.begin(label, steps);
  }

  @Override
  public synchronized DoubleConsumer curve(String name, String step, String quantity) {
    Curve curve = new Curve(name, step, quantity, new ArrayList<>());
    curves.add(curve);
    return value -> add(curve, value);
  }

  /** A figure for each quantity, or none if nothing is new since the last call. */
  synchronized List<Figure> newFigures() {
    List<Figure> figures =
        !changed
            ? List.of()
            : curves.stream()
                .collect(
                    Collectors.groupingBy(Curve::quantity, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(LearningCurves::figure)
                .toList();
    changed = false;
    return figures;
  }

  private synchronized void add(Curve curve, double value) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    curve.values().add(value);
    changed = true;
  }

  private static Figure figure(List<Curve> alike) {
    LinePlot plot = new LinePlot(alike.get(0).step(), alike.get(0).quantity()).wholeTicks();
    int first = Math.max(0, alike.size() - MOST_CURVES);
    for (int i = first; i < alike.size(); i++) {
      double[] values = alike.get(i).values().stream().mapToDouble(value -> value).toArray();
      if (values.length <= MOST_MARKED_STEPS) {
        plot.marked(
            alike.get(i).name(),
            Charts.color(i),
            IntStream.range(0, values.length).asDoubleStream().toArray(),
            values);
      } else {
        plot.line(alike.get(i).name(), Charts.color(i), 0, 1, values);
      }
    }
    return new Figure(
        "learning-curve",
        plot.chart(first == 0 ? "Learning curve" : "Learning curves of the latest keys"),
        "");
  }
}
