package org.monochord.viewer.window.plots;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import javax.swing.SwingUtilities;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.CombinedDomainXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.xy.DefaultXYDataset;
import org.jspecify.annotations.Nullable;
import org.monochord.viewer.chart.Charts;
import org.monochord.viewer.chart.Ticks;
import org.monochord.viewer.window.controls.Theme;
import org.monochord.viewer.window.desk.Desk;

/**
 * A stack of panes on a {@link TimeAxis}. Dragging selects, a click puts the playhead, the wheel
 * zooms, and either with Shift pans.
 */
public abstract class TimePanel extends PlotPanel {
  private static final double ZOOM_PER_NOTCH = 1.4;
  private static final double PAN_PER_NOTCH = 0.1;
  private static final int CLICK_PIXELS = 3;

  public final TimeAxis time;
  private @Nullable MouseEvent pressed;
  private double pressedSeconds;

  TimePanel(Desk desk, String fileName, JFreeChart chart, TimeAxis time) {
    super(desk, fileName, chart);
    this.time = time;
    time.onMarks(this::repaint);
    addMouseWheelListener(
        event -> turn(event, Math.pow(ZOOM_PER_NOTCH, event.getPreciseWheelRotation())));
  }

  /** Answers the wheel. A zoom multiplies what is in view by the factor. */
  void turn(MouseWheelEvent event, double factor) {
    if (event.isShiftDown()) {
      time.pan(event.getPreciseWheelRotation() * PAN_PER_NOTCH * time.view().seconds());
    } else {
      time.zoom(factor, valueAt(event.getX()));
    }
  }

  /** A chart of empty panes, one for each label, which annotations then draw in. */
  static JFreeChart stack(String title, List<String> labels) {
    CombinedDomainXYPlot stack = new CombinedDomainXYPlot(Ticks.axis("Time (s)"));

    stack.setGap(UIScale.scale(5));
    stack.setInsets(new RectangleInsets(8, 4, 0, UIScale.scale(24)));
    labels.forEach(
        label ->
            stack.add(
                new XYPlot(
                    new DefaultXYDataset(),
                    null,
                    Ticks.axis(label),
                    new XYLineAndShapeRenderer())));
    JFreeChart chart = Charts.of(title, stack);
    chart.removeLegend();
    return chart;
  }

  /**
   * Follows the time axis from now on. A subclass calls it when it is ready for {@link #follow}.
   */
  public final void attach() {
    time.onSpans(this::refresh);
    refresh();
  }

  public final void refresh() {
    getChart().setNotify(false);
    getChart().getXYPlot().getDomainAxis().setRange(time.view().from(), time.view().to());
    follow();
    getChart().setNotify(true);
  }

  /** Adapts the panes to a new view. */
  public abstract void follow();

  @Override
  void paintMarks(Graphics2D g) {
    Rectangle2D area = getScreenDataArea();
    Graphics2D inside = (Graphics2D) g.create();
    inside.clip(area);
    time.selection()
        .ifPresent(
            span -> {
              double left = Math.max(area.getMinX(), pixelOf(span.from()));
              double right = Math.min(area.getMaxX(), pixelOf(span.to()));
              inside.setColor(Theme.faded(Theme.accent(), 40));
              inside.fill(
                  new Rectangle2D.Double(left, area.getY(), right - left, area.getHeight()));
              paintLine(inside, span.from(), Theme.accent());
              paintLine(inside, span.to(), Theme.accent());
            });
    paintLine(inside, time.cursorSeconds(), Theme.muted());
    inside.setStroke(new BasicStroke(UIScale.scale(1.6f)));
    paintLine(inside, time.playheadSeconds(), Theme.current().ink(Charts.BASELINE));
    inside.dispose();
  }

  @Override
  public void restoreAutoBounds() {
    time.show(time.whole());
  }

  @Override
  public void mousePressed(MouseEvent event) {
    requestFocusInWindow();
    pressed =
        SwingUtilities.isRightMouseButton(event) || !getScreenDataArea().contains(event.getPoint())
            ? null
            : event;
    pressedSeconds = valueAt(event.getX());
  }

  @Override
  public void mouseDragged(MouseEvent event) {
    if (pressed != null && pans(pressed)) {
      time.pan(pressedSeconds - valueAt(event.getX()));
    } else if (pressed != null && Math.abs(event.getX() - pressed.getX()) > CLICK_PIXELS) {
      time.select(Span.between(pressedSeconds, valueAt(event.getX())));
    }
    pointAt(event.getPoint());
  }

  @Override
  public void mouseReleased(MouseEvent event) {
    if (pressed != null
        && !pans(pressed)
        && Math.abs(event.getX() - pressed.getX()) <= CLICK_PIXELS) {
      time.select(null);
      time.movePlayhead(pressedSeconds);
    }
    pressed = null;
  }

  @Override
  void pointAt(@Nullable Point point) {
    super.pointAt(point);
    time.moveCursor(
        point == null || !getScreenDataArea().contains(point) ? Double.NaN : valueAt(point.x));
  }

  private static boolean pans(MouseEvent press) {
    return press.isShiftDown() || SwingUtilities.isMiddleMouseButton(press);
  }

  private void paintLine(Graphics2D g, double seconds, Color color) {
    if (seconds >= time.view().from() && seconds <= time.view().to()) {
      Rectangle2D area = getScreenDataArea();
      g.setColor(color);
      g.draw(new Line2D.Double(pixelOf(seconds), area.getMinY(), pixelOf(seconds), area.getMaxY()));
    }
  }
}
