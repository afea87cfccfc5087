package org.monochord.viewer.window.plots;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BasicStroke;
import java.awt.Color;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleInsets;
import org.monochord.viewer.window.controls.Theme;

/** Dresses one of the report's charts in the window's font and current theme. */
public final class ChartLook {
  /** Room around each tick's label, which keeps the ticks and the grid sparse. */
  private static final int TICK_ROOM = 14;

  private ChartLook() {}

  public static void apply(JFreeChart chart) {
    boolean notifying = chart.isNotify();
    chart.setNotify(false);
    chart.setBackgroundPaint(Theme.paper());
    chart.setTextAntiAlias(true);
    if (chart.getTitle() != null) {
      chart.getTitle().setFont(Theme.headingFont());
      chart.getTitle().setPaint(Theme.text());
      chart.getTitle().setHorizontalAlignment(HorizontalAlignment.LEFT);
      chart.getTitle().setTextAlignment(HorizontalAlignment.LEFT);
      // The save button lies over the top right corner.
      chart.getTitle().setPadding(UIScale.scale(5), UIScale.scale(8), 4, UIScale.scale(60));
    }
    for (Object subtitle : chart.getSubtitles()) {
      if (subtitle instanceof LegendTitle legend) {
        legend.setBackgroundPaint(Theme.paper());
        legend.setItemPaint(Theme.text());
        legend.setItemFont(Theme.font(-1));
        legend.setItemLabelPadding(new RectangleInsets(1, 3, 1, 10));
      } else if (subtitle instanceof PaintScaleLegend scale) {
        scale.setBackgroundPaint(Theme.paper());
        scale.setAxisLocation(AxisLocation.BOTTOM_OR_RIGHT);
        apply(scale.getAxis());
      }
    }
    apply(chart.getXYPlot().getDomainAxis());
    chart
        .getXYPlot()
        .getDomainAxis()
        .setTickLabelInsets(new RectangleInsets(2, TICK_ROOM, 2, TICK_ROOM));
    panes(chart).forEach(ChartLook::apply);
    chart.setNotify(notifying);
  }

  /** The plots of a stack from the top, or the one plot of any other chart. */
  public static List<XYPlot> panes(JFreeChart chart) {
    return chart.getPlot() instanceof CombinedDomainXYPlot stack
        ? ((List<?>) stack.getSubplots()).stream().map(XYPlot.class::cast).toList()
        : List.of(chart.getXYPlot());
  }

  private static void apply(XYPlot plot) {
    plot.setBackgroundPaint(Theme.paper());
    plot.setOutlinePaint(Theme.rule());
    plot.setOutlineStroke(new BasicStroke(1));
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    Color grid = Theme.faded(Theme.rule(), 170);
    plot.setDomainGridlinePaint(grid);
    plot.setRangeGridlinePaint(grid);
    plot.setRangeMinorGridlinePaint(grid);
    plot.setDomainGridlineStroke(new BasicStroke(1));
    plot.setRangeGridlineStroke(new BasicStroke(1));
    apply(plot.getRangeAxis());
    for (int series = 0; series < plot.getSeriesCount(); series++) {
      if (plot.getRenderer().getSeriesPaint(series) instanceof Color color) {
        plot.getRenderer().setSeriesPaint(series, Theme.current().ink(color));
      }
    }
  }

  private static void apply(ValueAxis axis) {
    axis.setLabelFont(Theme.font(-1));
    axis.setLabelPaint(Theme.text());
    axis.setTickLabelFont(Theme.font(-2));
    axis.setTickLabelPaint(Theme.muted());
    axis.setTickLabelInsets(new RectangleInsets(TICK_ROOM / 2.0, 4, TICK_ROOM / 2.0, 4));
    axis.setAxisLineVisible(false);
    axis.setTickMarkPaint(Theme.rule());
  }
}
