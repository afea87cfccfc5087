package org.monochord.viewer.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.geom.Ellipse2D;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.LegendItemCollection;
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
  private int mostPoints = MAX_POINTS;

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

  /** Adds points with a bar of one spread above and below each. A spread of NaN has no bar. */
  @API(status = API.Status.INTERNAL)
  public LinePlot errorBars(String name, Color color, double[] x, double[] y, double[] spreads) {
    points(name, color, x, y);
    data.setSpreads(name, spreads);
    double[][] bars = new double[2][3 * x.length];
    Arrays.setAll(bars[0], i -> x[i / 3]);
    Arrays.setAll(
        bars[1], i -> i % 3 == 2 ? Double.NaN : y[i / 3] + (2 * (i % 3) - 1) * spreads[i / 3]);
    data.addSeries(name + ", spread", bars);
    renderer.setSeriesPaint(data.getSeriesCount() - 1, color);
    renderer.setSeriesVisibleInLegend(data.getSeriesCount() - 1, false);
    return this;
  }

  /**
   * Draws the lines that follow from no more than an even number of points, to keep a file small.
   */
  @API(status = API.Status.INTERNAL)
  public LinePlot thinnedTo(int points) {
    mostPoints = points;
    return this;
  }

  /** Keeps a vertical axis from magnifying differences that do not matter. */
  @API(status = API.Status.INTERNAL)
  public LinePlot spanningAtLeast(double length) {
    plot.getRangeAxis().setAutoRangeMinimumSize(length);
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
    plot.getRangeAxis().setUpperMargin(0.2);
    return this;
  }

  /** Shades and names a stretch of the horizontal axis. */
  public LinePlot span(String name, Color color, double from, double to) {
    IntervalMarker marker =
        new IntervalMarker(
            from, to, new Color(color.getRed(), color.getGreen(), color.getBlue(), 36));
    plot.addDomainMarker(marker, Layer.BACKGROUND);
    // The name has a marker of its own, in front of the lines.
    IntervalMarker label = new IntervalMarker(from, to, new Color(0, true));
    label.setOutlinePaint(null);
    label.setLabel(name.isEmpty() ? null : name);
    label.setLabelFont(new Font(Font.SANS_SERIF, Font.ITALIC, 12));
    label.setLabelBackgroundColor(new Color(255, 255, 255, 200));
    // Anchored at the plot's nearer side, the name of a short span does not stick out of it.
    label.setLabelAnchor(from > 0 ? RectangleAnchor.TOP_RIGHT : RectangleAnchor.TOP_LEFT);
    label.setLabelTextAnchor(from > 0 ? TextAnchor.TOP_RIGHT : TextAnchor.TOP_LEFT);
    plot.addDomainMarker(label, Layer.FOREGROUND);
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
    plot.setRangeAxis(Ticks.logAxis(plot.getRangeAxis().getLabel()));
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

  private double[][] thinned(double[] x, double[] y) {
    if (y.length <= mostPoints) {
      return new double[][] {x, y};
    }
    double[][] kept = new double[2][mostPoints];
    for (int pair = 0; pair < mostPoints; pair += 2) {
      int from = (int) ((long) pair * y.length / mostPoints);
      int to = (int) ((pair + 2L) * y.length / mostPoints);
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
