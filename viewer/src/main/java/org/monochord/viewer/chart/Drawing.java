package org.monochord.viewer.chart;

import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.util.function.BiConsumer;
import org.apiguardian.api.API;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;

/** Painting in and around a pane of a chart. It runs whenever the chart is drawn or saved. */
@API(status = API.Status.INTERNAL)
public final class Drawing extends AbstractXYAnnotation {
  private final BiConsumer<Graphics2D, Rectangle2D> painting;

  /** The painting is given the pane's area, and is not clipped to it. */
  public Drawing(BiConsumer<Graphics2D, Rectangle2D> painting) {
    this.painting = painting;
  }

  @Override
  public void draw(
      Graphics2D graphics,
      XYPlot plot,
      Rectangle2D area,
      ValueAxis domain,
      ValueAxis range,
      int renderer,
      PlotRenderingInfo info) {
    // In a PDF, a copy cannot lift the clip that it inherits.
    Shape clip = graphics.getClip();
    graphics.setClip(null);
    Graphics2D g = (Graphics2D) graphics.create();
    g.setFont(range.getTickLabelFont());
    painting.accept(g, area);
    g.dispose();
    graphics.setClip(clip);
  }
}
