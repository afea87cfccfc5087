package org.monochord.viewer.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Line2D;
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
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;

/** Builds a plot of lines and points. Series need distinct names; later ones are drawn on top. */
@API(status = API.Status.INTERNAL)
public final class LinePlot {
  /** Longer lines keep only the extremes of each stretch, which is all that pixels can show. */
  private static final int MAX_POINTS = 4000;

  private static final float LINE_WIDTH = 1.2f;

  private final Curves data = new Curves();
  private final XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);
  private final XYPlot plot;
  private int mostPoints = MAX_POINTS;
  private int pointSeries;
  private boolean namesSpans;

  /** Starts a plot; each label names the quantity and its unit. */
  public LinePlot(String horizontalLabel, String verticalLabel) {
    plot = new XYPlot(data, linearAxis(horizontalLabel), linearAxis(verticalLabel), renderer);
    plot.setSeriesRenderingOrder(SeriesRenderingOrder.FORWARD);
    plot.getDomainAxis().setLowerMargin(0.01);
    plot.getDomainAxis().setUpperMargin(0.01);
    renderer.setDrawSeriesLineAsPath(true);
    // Long enough to show a dash.
    renderer.setLegendLine(new Line2D.Double(-13, 0, 13, 0));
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
    // Panels that asked for one scale keep one scale.
    for (LinePlot panel : panels) {
      panels.stream()
          .filter(other -> other.data.wantedRange().equals(panel.data.wantedRange()))
          .flatMap(other -> other.data.heldRange().stream())
          .reduce(Range::combine)
          .ifPresent(panel.plot.getRangeAxis()::setRange);
    }
    stack.setInsets(panels.get(0).insets());
    return Charts.of(title, stack);
  }

  public LinePlot line(String name, Color color, double[] x, double[] y) {
    renderer.setSeriesStroke(addLine(name, color, x, y), Dashes.pen(0, LINE_WIDTH));
    return this;
  }

  /** Adds evenly spaced values, the first at {@code start}. */
  public LinePlot line(String name, Color color, double start, double step, double[] y) {
    return line(
        name, color, IntStream.range(0, y.length).mapToDouble(i -> start + i * step).toArray(), y);
  }

  public LinePlot dashed(String name, Color color, double[] x, double[] y) {
    renderer.setSeriesStroke(
        addLine(name, color, x, y),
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
    int series = data.add(new Curves.Curve(name, x, y), Curves.Kind.POINTS, drawn, y);
    renderer.setSeriesPaint(series, color);
    renderer.setSeriesLinesVisible(series, false);
    renderer.setSeriesShapesVisible(series, true);
    // Room for the whole of the first and the last mark.
    plot.getDomainAxis().setLowerMargin(0.03);
    plot.getDomainAxis().setUpperMargin(0.03);
    for (ValueAxis axis : List.of(plot.getDomainAxis(), plot.getRangeAxis())) {
      if (axis instanceof NumberAxis linear) {
        linear.setAutoRangeStickyZero(false);
      }
    }
    renderer.setSeriesShape(series, Dashes.mark(pointSeries++));
    return this;
  }

  /** Adds points with a bar of one spread above and below each. A spread of NaN has no bar. */
  @API(status = API.Status.INTERNAL)
  public LinePlot errorBars(String name, Color color, double[] x, double[] y, double[] spreads) {
    points(name, color, x, y);

    double[][] bars = new double[2][3 * x.length];
    Arrays.setAll(bars[0], i -> x[i / 3]);
    Arrays.setAll(
        bars[1], i -> i % 3 == 2 ? Double.NaN : y[i / 3] + (2 * (i % 3) - 1) * spreads[i / 3]);
    int series =
        data.add(
            new Curves.Curve(name + ", spread", x, spreads), Curves.Kind.BARS, bars[0], bars[1]);
    renderer.setSeriesPaint(series, color);
    renderer.setSeriesVisibleInLegend(series, false);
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
    renderer.setSeriesStroke(data.indexOf(name), Dashes.pen(0, LINE_WIDTH));
    return this;
  }

  /** Widens a line, so that it still shows under one that matches it. */
  public LinePlot heavy(String name) {
    renderer.setSeriesStroke(
        data.indexOf(name), new BasicStroke(2.8f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
    return this;
  }

  /** Makes a linear vertical axis take in zero. */
  public LinePlot fromZero() {
    ((NumberAxis) plot.getRangeAxis()).setAutoRangeIncludesZero(true);

    return this;
  }

  /** Shades and names a stretch of the horizontal axis. */
  public LinePlot span(String name, Color color, double from, double to) {
    IntervalMarker marker =
        new IntervalMarker(
            from, to, new Color(color.getRed(), color.getGreen(), color.getBlue(), 36));
    plot.addDomainMarker(marker, Layer.BACKGROUND);
    if (!name.isEmpty()) {
      SpanName.add(plot, name, from, to);
      namesSpans = true;
    }
    return this;
  }

  public LinePlot horizontalRange(double from, double to) {
    plot.getDomainAxis().setRange(from, to);
    return this;
  }

  /** Asks for a range, which is widened where a series would leave it. */
  public LinePlot verticalRange(double from, double to) {
    plot.getRangeAxis().setRange(from, to);
    if (plot.getRangeAxis() instanceof NumberAxis) {
      data.want(new Range(from, to));
    }
    return this;
  }

  /** Puts the horizontal ticks on whole numbers. */
  public LinePlot wholeTicks() {
    plot.getDomainAxis().setStandardTickUnits(Ticks.whole());
    return this;
  }

  /** Names the whole numbers of the horizontal axis, from 0. */
  public LinePlot named(List<String> names) {
    plot.setDomainAxis(new CellChart.NamedAxis(plot.getDomainAxis().getLabel(), names));
    return this;
  }

  /** Makes the vertical axis logarithmic; call it before setting that range. */
  public LinePlot logVertical() {
    plot.setRangeAxis(Ticks.logAxis(plot.getRangeAxis().getLabel()));
    return this;
  }

  public LinePlot logHorizontal() {
    plot.setDomainAxis(Ticks.logAxis(plot.getDomainAxis().getLabel()));
    return this;
  }

  public JFreeChart chart(String title) {
    data.heldRange().ifPresent(plot.getRangeAxis()::setRange);
    plot.setInsets(insets());
    return Charts.of(title, plot);
  }

  private RectangleInsets insets() {
    return new RectangleInsets(namesSpans ? SpanName.HEIGHT : 6, 8, 4, 8);
  }

  private int addLine(String name, Color color, double[] x, double[] y) {
    double[][] drawn = thinned(x, y);
    int series = data.add(new Curves.Curve(name, x, y), Curves.Kind.LINE, drawn[0], drawn[1]);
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
