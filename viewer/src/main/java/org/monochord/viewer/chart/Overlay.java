package org.monochord.viewer.chart;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;

/** Draws a second model into the first one's chart. */
@API(status = API.Status.INTERNAL)
public final class Overlay {
  private Overlay() {}

  /**
   * Adds to each figure the series of its twin that are named "Model…" or "Residual…". The rest is
   * common to both.
   */
  public static List<Figure> of(List<Figure> first, List<Figure> second) {
    for (int i = 0; i < Math.min(first.size(), second.size()); i++) {
      add(first.get(i).chart().getXYPlot(), second.get(i).chart().getXYPlot());
    }
    return first;
  }

  private static void add(XYPlot into, XYPlot from) {
    Curves own = (Curves) into.getDataset();
    Curves theirs = (Curves) from.getDataset();
    XYLineAndShapeRenderer look = (XYLineAndShapeRenderer) into.getRenderer();
    XYLineAndShapeRenderer theirLook = (XYLineAndShapeRenderer) from.getRenderer();
    for (Curves.Curve curve : theirs.whole()) {
      String name = curve.name().replaceFirst("^(Model|Residual)", "$1 2");
      if (!name.equals(curve.name())) {
        int source = theirs.indexOf(curve.name());
        int[] items = IntStream.range(0, theirs.getItemCount(source)).toArray();
        own.add(
            new Curves.Curve(name, curve.x(), curve.y()),
            new double[][] {
              Arrays.stream(items).mapToDouble(item -> theirs.getXValue(source, item)).toArray(),
              Arrays.stream(items).mapToDouble(item -> theirs.getYValue(source, item)).toArray()
            });
        int series = own.indexOf(name);
        look.setSeriesPaint(series, name.startsWith("Model") ? Charts.BASELINE : Charts.CEILING);
        look.setSeriesStroke(series, theirLook.getSeriesStroke(source));
        look.setSeriesShape(series, theirLook.getSeriesShape(source));
        look.setSeriesLinesVisible(series, theirLook.getSeriesLinesVisible(source));
        look.setSeriesShapesVisible(series, theirLook.getSeriesShapesVisible(source));
      }
    }
  }
}
