package org.monochord.viewer.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Ellipse2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.IntervalMarker;
import org.jfree.chart.plot.SeriesRenderingOrder;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.Layer;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.TextAnchor;

/** Builds a plot of lines and points. Series need distinct names; later ones are drawn on top. */
@API(status = API.Status.INTERNAL)
public final class LinePlot {
  /** Longer lines keep only the extremes of each stretch, which is all that pixels can show. */
  private static final int MAX_POINTS = 4000;

  private final Curves data = new Curves();
  private final XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
  private final XYPlot plot;

  /** Starts a plot; each label names the quantity and its unit. */
  public LinePlot(String horizontalLabel, String verticalLabel) {
    plot = new XYPlot(data, linearAxis(horizontalLabel), linearAxis(verticalLabel), renderer);
    plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
    plot.getDomainAxis().setLowerMargin(0.01);
    plot.getDomainAxis().setUpperMargin(0.01);
    renderer.setDrawSeriesLineAsPath(true);
  }

  /** Stacks plots of like series over one horizontal axis, with one legend. */
  public static JFreeChart stack(String title, List<LinePlot> panels) {
    XYPlot first = panels.get(0).plot;
    CombinedDomainXYPlot stack =
        new CombinedDomainXYPlot(first.getDomainAxis()) {
          private static final long serialVersionUID = 1L;

          @Override
          public LegendItemCollection getLegendItems() {
            return first.getLegendItems();
          }
        };
    stack.setGap(10);

    panels.forEach(panel -> stack.add(panel.plot));
    return Charts.of(title, stack);
  }

  public LinePlot line(String name, Color color, double[] x, double[] y) {
    renderer.setSeriesStroke(
        add(new Curves.Curve(name, x, y), color, thinned(x, y)),
        new BasicStroke(1.2f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
    return this;
  }

  /** Adds evenly spaced values, the first at {@code start}. */
  public LinePlot line(String name, Color color, double start, double step, double[] y) {
    return line(
        name, color, IntStream.range(0, y.length).mapToDouble(i -> start + i * step).toArray(), y);
  }

  public LinePlot dashed(String name, Color color, double[] x, double[] y) {
    renderer.setSeriesStroke(
        add(new Curves.Curve(name, x, y), color, thinned(x, y)),
        new BasicStroke(
            1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 3}, 0));
    return this;
  }

  public LinePlot points(String name, Color color, double[] x, double[] y) {
    return points(name, color, x, y, 0);
  }

  /**
   * Adds points that are drawn a little to the side, so that equal values do not hide one another.
   */
  public LinePlot points(String name, Color color, double[] x, double[] y, double aside) {
    double[] drawn = Arrays.stream(x).map(value -> value + aside).toArray();
    int series = add(new Curves.Curve(name, x, y), color, new double[][] {drawn, y});
    renderer.setSeriesLinesVisible(series, false);
    renderer.setSeriesShapesVisible(series, true);
    renderer.setSeriesShape(series, new Ellipse2D.Double(-3, -3, 6, 6));
    return this;
  }

  /** Adds points joined by a line. */
  public LinePlot marked(String name, Color color, double[] x, double[] y) {
    points(name, color, x, y);
    renderer.setSeriesLinesVisible(data.indexOf(name), true);
    return this;
  }

  /** Widens a line, so that it still shows under one that matches it. */
  public LinePlot heavy(String name) {
    renderer.setSeriesStroke(
        data.indexOf(name), new BasicStroke(2.8f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
    return this;
  }

  /** Makes a linear vertical axis take in zero, with room above for the names of spans. */
  public LinePlot fromZero() {
    ((NumberAxis) plot.getRangeAxis()).setAutoRangeIncludesZero(true);
    plot.getRangeAxis().setUpperMargin(0.12);
    return this;
  }

  /** Shades and names a stretch of the horizontal axis. */
  public LinePlot span(String name, Color color, double from, double to) {
    IntervalMarker marker =
        new IntervalMarker(
            from, to, new Color(color.getRed(), color.getGreen(), color.getBlue(), 36));
    marker.setLabel(name);
    marker.setLabelFont(new Font(Font.SANS_SERIF, Font.ITALIC, 12));
    marker.setLabelBackgroundColor(new Color(255, 255, 255, 200));
    // Centred on a short first span, the name would stick out of the plot.
    marker.setLabelAnchor(from > 0 ? RectangleAnchor.TOP : RectangleAnchor.TOP_LEFT);
    marker.setLabelTextAnchor(from > 0 ? TextAnchor.TOP_CENTER : TextAnchor.TOP_LEFT);
    plot.addDomainMarker(marker, Layer.BACKGROUND);
    return this;
  }

  public LinePlot horizontalRange(double from, double to) {
    plot.getDomainAxis().setRange(from, to);
    return this;
  }

  public LinePlot verticalRange(double from, double to) {
    plot.getRangeAxis().setRange(from, to);
    return this;
  }

  /** Puts the horizontal ticks on whole numbers. */
  public LinePlot wholeTicks() {
    plot.getDomainAxis().setStandardTickUnits(Ticks.whole());
    return this;
  }

  /** Makes the vertical axis logarithmic; call it before setting that range. */
  public LinePlot logVertical() {
    LogAxis axis = new LogAxis(plot.getRangeAxis().getLabel());
    axis.setNumberFormatOverride(
        new DecimalFormat("0.0E0", DecimalFormatSymbols.getInstance(Locale.ROOT)));
    plot.setRangeAxis(axis);
    return this;
  }

  public JFreeChart chart(String title) {
    return Charts.of(title, plot);
  }

  private int add(Curves.Curve curve, Color color, double[][] drawn) {
    data.add(curve, drawn);
    int series = data.indexOf(curve.name());
    renderer.setSeriesPaint(series, color);
    return series;
  }

  private static ValueAxis linearAxis(String label) {
    NumberAxis axis = Ticks.axis(label);
    axis.setAutoRangeIncludesZero(false);
    return axis;
  }

  private static double[][] thinned(double[] x, double[] y) {
    if (y.length <= MAX_POINTS) {
      return new double[][] {x, y};
    }
    double[][] kept = new double[2][MAX_POINTS];
    for (int pair = 0; pair < MAX_POINTS; pair += 2) {
      int from = (int) ((long) pair * y.length / MAX_POINTS);
      int to = (int) ((pair + 2L) * y.length / MAX_POINTS);
      int low = from;
      int high = from;
      for (int i = from; i < to; i++) {
        low = y[i] < y[low] ? i : low;
        high = y[i] > y[high] ? i : high;
      }
      kept[0][pair] = x[Math.min(low, high)];
      kept[1][pair] = y[Math.min(low, high)];
      kept[0][pair + 1] = x[Math.max(low, high)];
      kept[1][pair + 1] = y[Math.max(low, high)];
    }
    return kept;
  }
}
