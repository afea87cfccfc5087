package org.monochord.viewer.chart;

import java.util.List;
import org.apiguardian.api.API;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;

/** Draws a second model into the first one's chart. */
@API(status = API.Status.INTERNAL)
public final class Overlay {
  private Overlay() {}

  /**
   * Joins the figures of one model or two. The series named "Model…" or "Residual…" then carry
   * their models' names, and the rest is common to both.
   */
  public static List<Figure> of(List<List<Figure>> byModel, List<String> names) {
    List<Figure> first = byModel.get(0);
    for (int i = 0; byModel.size() > 1 && i < Math.min(first.size(), byModel.get(1).size()); i++) {
      add(first.get(i).chart().getXYPlot(), byModel.get(1).get(i).chart().getXYPlot(), names);
    }
    return first;
  }

  /** What a series is called beside another model's. */
  public static String named(String series, String model) {
    return series.startsWith("Model")
        ? model + series.substring("Model".length())
        : series.startsWith("Residual") ? series + " of " + model : series;
  }

  private static boolean isOfModel(String series) {
    return series.startsWith("Model") || series.startsWith("Residual");
  }

  private static void add(XYPlot into, XYPlot from, List<String> names) {
    if (!(into.getDataset() instanceof Curves own && from.getDataset() instanceof Curves theirs)) {
      return;
    }
    XYLineAndShapeRenderer look = (XYLineAndShapeRenderer) into.getRenderer();
    XYLineAndShapeRenderer theirLook = (XYLineAndShapeRenderer) from.getRenderer();
    own.rename(series -> named(series, names.get(0)));
    for (int source = 0; source < theirs.getSeriesCount(); source++) {
      String name = theirs.getSeriesKey(source).toString();
      if (isOfModel(name)) {
        int series = own.copy(theirs, source, named(name, names.get(1)));
        look.setSeriesPaint(series, name.startsWith("Model") ? Charts.BASELINE : Charts.CEILING);
        look.setSeriesStroke(series, theirLook.getSeriesStroke(source));
        look.setSeriesShape(series, Dashes.mark(series));
        look.setSeriesLinesVisible(series, theirLook.getSeriesLinesVisible(source));
        look.setSeriesShapesVisible(series, theirLook.getSeriesShapesVisible(source));
      }
    }
    own.heldRange().ifPresent(into.getRangeAxis()::setRange);
  }
}
