package org.monochord.viewer.chart;

import java.awt.BasicStroke;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.util.ShapeUtils;

/** Patterns that tell series apart where a figure is printed in grey. */
@API(status = API.Status.INTERNAL)
public final class Dashes {
  /** The lengths of ink and gap in turn. {@link LinePlot#dashed} has a pattern of its own. */
  private static final List<float[]> PATTERNS =
      List.of(
          new float[] {8, 3},
          new float[] {1.5f, 2},
          new float[] {8, 2.5f, 1.5f, 2.5f},
          new float[] {3.5f, 5},
          new float[] {14, 3},
          new float[] {6, 2, 1.5f, 2, 1.5f, 2});

  private Dashes() {}

  /** The pen of the nth line of a plot. The first is solid. */
  public static BasicStroke pen(int index, float width) {
    int place = index % (PATTERNS.size() + 1);
    return new BasicStroke(
        width,
        BasicStroke.CAP_BUTT,
        BasicStroke.JOIN_ROUND,
        1,
        place == 0 ? null : PATTERNS.get(place - 1),
        0);
  }

  /** Gives each line of a pane a pattern of its own, and returns what undoes that. */
  public static Runnable apply(XYPlot pane) {
    List<Runnable> undoing = new ArrayList<>();
    if (pane.getRenderer() instanceof XYLineAndShapeRenderer look) {
      Map<Boolean, List<Integer>> bySolidity =
          IntStream.range(0, pane.getSeriesCount())
              .filter(
                  series ->
                      look.getItemLineVisible(series, 0)
                          && look.getSeriesStroke(series) instanceof BasicStroke)
              .boxed()
              .collect(
                  Collectors.partitioningBy(
                      series ->
                          ((BasicStroke) look.getSeriesStroke(series)).getDashArray() == null));
      // The first solid line and the first dashed one stay as they are.
      int index = 1;
      for (boolean solid : new boolean[] {true, false}) {
        for (int series : bySolidity.getOrDefault(solid, List.of()).stream().skip(1).toList()) {
          BasicStroke before = (BasicStroke) look.getSeriesStroke(series);
          look.setSeriesStroke(series, pen(index++, before.getLineWidth()));
          undoing.add(() -> look.setSeriesStroke(series, before));
        }
      }
    }
    return () -> undoing.forEach(Runnable::run);
  }

  /** The mark of the nth series of points in a plot. */
  static Shape mark(int index) {
    return switch (index % 5) {
      case 0 -> new Ellipse2D.Double(-3, -3, 6, 6);
      case 1 -> new Rectangle2D.Double(-2.7, -2.7, 5.4, 5.4);
      case 2 -> ShapeUtils.createUpTriangle(3.4f);
      case 3 -> ShapeUtils.createDiamond(3.8f);
      default -> ShapeUtils.createDownTriangle(3.4f);
    };
  }
}
