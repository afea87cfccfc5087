package org.monochord.viewer.chart;

import java.awt.FontMetrics;
import org.apiguardian.api.API;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;

/** The name of a stretch of the horizontal axis. It stands above the pane, clear of any curve. */
@API(status = API.Status.INTERNAL)
public final class SpanName {
  /** The room that a chart must leave above its top pane, in pixels. */
  public static final int HEIGHT = 16;

  private SpanName() {}

  /** The name is left out while too little of the stretch is in view. */
  public static void add(XYPlot pane, String name, double from, double to) {
    pane.addAnnotation(
        new Drawing(
            (g, area) -> {
              ValueAxis axis = pane.getDomainAxis();
              double left =
                  Math.max(area.getMinX(), axis.valueToJava2D(from, area, RectangleEdge.BOTTOM));
              double right =
                  Math.min(area.getMaxX(), axis.valueToJava2D(to, area, RectangleEdge.BOTTOM));
              FontMetrics metrics = g.getFontMetrics();
              if (right - left > metrics.stringWidth(name)) {
                g.setPaint(axis.getTickLabelPaint());
                g.drawString(
                    name,
                    (float) (left + right - metrics.stringWidth(name)) / 2,
                    (float) area.getY() - metrics.getDescent() - 2);
              }
            }));
  }
}
