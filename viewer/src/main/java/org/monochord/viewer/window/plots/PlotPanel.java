package org.monochord.viewer.window.plots;

import com.formdev.flatlaf.util.UIScale;
import java.awt.FlowLayout;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.event.MouseEvent;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import javax.swing.JButton;
import javax.swing.JPopupMenu;
import org.jfree.chart.ChartPanel;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.Range;
import org.jspecify.annotations.Nullable;
import org.monochord.viewer.chart.Dashes;
import org.monochord.viewer.window.controls.Theme;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;

/**
 * A chart in the window: themed, with a read-out at the pointer, zoom by dragging, and a menu to
 * save it.
 */
public class PlotPanel extends ChartPanel {
  private final String fileName;
  private final JPopupMenu menu = new JPopupMenu();
  private final IdentityHashMap<ValueAxis, Range> unzoomed = new IdentityHashMap<>();
  private @Nullable Point pointer;

  /** A place in a chart: the pane from the top, and the values on its two axes. */
  record Spot(int pane, double x, double y) {}

  public PlotPanel(Desk desk, String fileName, JFreeChart chart) {
    super(
        chart,
        400,
        240,
        0,
        0,
        Integer.MAX_VALUE,
        Integer.MAX_VALUE,
        true,
        false,
        false,
        false,
        false,
        false);
    this.fileName = fileName;
    getChartRenderingInfo().setEntityCollection(null);
    for (PlotFile format : PlotFile.values()) {
      menu.add(Ui.action(format.command(), () -> format.save(this, desk)));
    }
    setComponentPopupMenu(menu);
    JButton save = Ui.small(new JButton("Save…"));
    save.addActionListener(event -> menu.show(save, 0, save.getHeight()));
    setLayout(new FlowLayout(FlowLayout.TRAILING, 2, 2));
    add(save);
    setFocusable(true);
    adopt(chart);
  }

  /** Shows a chart in place of the one before. */
  public final void adopt(JFreeChart chart) {
    setChart(chart);
    setMouseZoomable(true, true);
    ChartLook.apply(chart);
    Ui.named(this, chart.getTitle().getText());
    unzoomed.clear();
    unzoomed.put(chart.getXYPlot().getDomainAxis(), chart.getXYPlot().getDomainAxis().getRange());
    chart.getXYPlot().setDomainPannable(true);
    chart.getXYPlot().setRangePannable(true);
    ChartLook.panes(chart)
        .forEach(pane -> unzoomed.put(pane.getRangeAxis(), pane.getRangeAxis().getRange()));
  }

  public String fileName() {
    return fileName;
  }

  /** The numbers behind the plot as it is now. They are read later, on another thread. */
  public Numbers numbers() {
    return Numbers.of(getChart());
  }

  /** Gives each line a dash of its own, and returns what undoes that. */
  Runnable dash() {
    List<Runnable> undoing = ChartLook.panes(getChart()).stream().map(Dashes::apply).toList();
    return () -> undoing.forEach(Runnable::run);
  }

  /** What is under the pointer, in words; empty if it is not over the data. */
  public final String readOut() {
    return pointer == null ? "" : spotAt(pointer).map(this::describe).orElse("");
  }

  String describe(Spot spot) {
    return cursorAt(spot).map(cursor -> cursor.describe(paneOf(spot))).orElse("");
  }

  private XYPlot paneOf(Spot spot) {
    return ChartLook.panes(getChart()).get(spot.pane());
  }

  private Optional<DataCursor> cursorAt(Spot spot) {
    return Optional.ofNullable(pointer)
        .flatMap(point -> DataCursor.nearest(paneOf(spot), areaOf(spot.pane()), point));
  }

  private Rectangle2D areaOf(int pane) {
    PlotRenderingInfo info = getChartRenderingInfo().getPlotInfo();
    return info.getSubplotCount() == 0
        ? info.getDataArea()
        : info.getSubplotInfo(pane).getDataArea();
  }

  private void paintCursor(Graphics2D g, Spot spot, DataCursor cursor) {
    Rectangle2D area = areaOf(spot.pane());
    double x = pixelOf(cursor.x());
    double radius = UIScale.scale(4.5f);
    g.setColor(Theme.muted());
    g.draw(new Line2D.Double(x, area.getMinY(), x, area.getMaxY()));
    g.setColor(Theme.text());
    cursor.values().stream()
        .mapToDouble(
            value -> paneOf(spot).getRangeAxis().valueToJava2D(value.y(), area, RectangleEdge.LEFT))
        .filter(y -> y >= area.getMinY() && y <= area.getMaxY())
        .forEach(y -> g.draw(new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius)));
  }

  final Optional<Spot> spotAt(Point point) {
    List<XYPlot> panes = ChartLook.panes(getChart());
    PlotRenderingInfo info = getChartRenderingInfo().getPlotInfo();
    int pane = info.getSubplotCount() == 0 ? 0 : info.getSubplotIndex(point);
    if (pane < 0 || pane >= panes.size() || !getScreenDataArea().contains(point)) {
      return Optional.empty();
    }
    Rectangle2D area = areaOf(pane);
    return Optional.of(
        new Spot(
            pane,
            valueAt(point.x),
            panes.get(pane).getRangeAxis().java2DToValue(point.y, area, RectangleEdge.LEFT)));
  }

  final double valueAt(double pixel) {
    return getChart()
        .getXYPlot()
        .getDomainAxis()
        .java2DToValue(pixel, getScreenDataArea(), RectangleEdge.BOTTOM);
  }

  public final double pixelOf(double value) {
    return getChart()
        .getXYPlot()
        .getDomainAxis()
        .valueToJava2D(value, getScreenDataArea(), RectangleEdge.BOTTOM);
  }

  /** Paints what follows the pointer or the sound. The chart under it comes from a buffer. */
  void paintMarks(Graphics2D g) {
    Optional.ofNullable(pointer)
        .flatMap(this::spotAt)
        .ifPresent(spot -> cursorAt(spot).ifPresent(cursor -> paintCursor(g, spot, cursor)));
  }

  @Override
  public void paintComponent(Graphics graphics) {
    super.paintComponent(graphics);
    Graphics2D g = Ui.smooth(graphics);
    paintMarks(g);
    String text = readOut();
    if (pointer != null && !text.isEmpty()) {
      paintReadOut(g, text.lines().toList(), pointer);
    }
    g.dispose();
  }

  @Override
  public void restoreAutoBounds() {
    unzoomed.forEach(ValueAxis::setRange);
  }

  @Override
  public void updateUI() {
    super.updateUI();
    if (getChart() != null) {
      ChartLook.apply(getChart());
    }
  }

  @Override
  public void mouseMoved(MouseEvent event) {
    pointAt(event.getPoint());
  }

  @Override
  public void mouseExited(MouseEvent event) {
    pointAt(null);
  }

  @Override
  public void mouseClicked(MouseEvent event) {
    requestFocusInWindow();
    if (event.getClickCount() == 2) {
      restoreAutoBounds();
    }
  }

  void pointAt(@Nullable Point point) {
    pointer = point;
    repaint();
  }

  private void paintReadOut(Graphics2D g, List<String> lines, Point at) {
    FontMetrics metrics = g.getFontMetrics();
    int pad = UIScale.scale(6);
    int width = lines.stream().mapToInt(metrics::stringWidth).max().orElse(0) + 2 * pad;
    int height = lines.size() * metrics.getHeight() + pad;
    int x = Math.max(0, Math.min(at.x + 2 * pad, getWidth() - width - 1));
    int y =
        at.y + 3 * pad + height < getVisibleRect().getMaxY() ? at.y + 3 * pad : at.y - height - pad;
    g.setColor(Theme.faded(Theme.paper(), 240));
    g.fillRoundRect(x, y, width, height, pad, pad);
    g.setColor(Theme.muted());
    g.drawRoundRect(x, y, width, height, pad, pad);
    g.setColor(Theme.text());
    for (int i = 0; i < lines.size(); i++) {
      g.drawString(
          lines.get(i), x + pad, y + pad / 2 + metrics.getAscent() + i * metrics.getHeight());
    }
  }
}
