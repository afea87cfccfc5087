package org.monochord.viewer.chart;

import com.formdev.flatlaf.util.ColorFunctions;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.text.ChoiceFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.jspecify.annotations.Nullable;

/** A grid of coloured cells with named columns and rows, for the report and the window. */
@API(status = API.Status.INTERNAL)
public final class CellChart {
  private static final int TEXT_MARGIN = 4;

  private final JFreeChart chart;
  private final List<String> columns;
  private final List<String> rows;
  private List<Cell> cells = List.of();
  private @Nullable ColorScale scale;
  private String quantity = "";

  /**
   * One cell, counted from the bottom left.
   *
   * @param text shown in it where there is room
   * @param value for the saved numbers
   * @param remark for the read-out and the saved numbers
   * @param ringed drawn with a ring, which the caption must explain
   */
  public record Cell(
      int column, int row, Color color, String text, Object value, String remark, boolean ringed) {}

  public CellChart(
      String title, String across, List<String> columns, String up, List<String> rows) {
    this.columns = columns;
    this.rows = rows;
    XYPlot plot = new XYPlot(null, new NamedAxis(across, columns), new NamedAxis(up, rows), null);
    chart = Charts.of(title, plot);
    chart.removeLegend();
    plot.addAnnotation(
        new Drawing(
            (g, area) -> {
              g.clip(area);
              FontMetrics usual = g.getFontMetrics();
              Rectangle2D any = boundsOf(0, 0, area);
              int widest =
                  cells.stream().mapToInt(cell -> usual.stringWidth(cell.text)).max().orElse(0);
              double room =
                  Math.min(
                      (any.getWidth() - TEXT_MARGIN - 2) / widest,
                      (any.getHeight() - 2) / usual.getHeight());
              g.setFont(
                  g.getFont().deriveFont((float) Charts.textScale(room) * g.getFont().getSize2D()));
              cells.forEach(cell -> paint(g, cell, boundsOf(cell.column, cell.row, area)));
            }));
  }

  public JFreeChart chart() {
    return chart;
  }

  public List<Cell> cells() {
    return cells;
  }

  public List<String> columns() {
    return columns;
  }

  public List<String> rows() {
    return rows;
  }

  public Optional<ColorScale> scale() {
    return Optional.ofNullable(scale);
  }

  /** Returns what the colours show. */
  public String quantity() {
    return quantity;
  }

  public String columnOf(Cell cell) {
    return columns.get(cell.column);
  }

  public String rowOf(Cell cell) {
    return rows.get(cell.row);
  }

  /** Replaces the cells, and the colour scale beside them if there is one. */
  public CellChart setCells(List<Cell> newCells, @Nullable ColorScale scale, String quantity) {
    cells = newCells;
    this.scale = scale;
    this.quantity = quantity;
    chart.clearSubtitles();
    if (scale != null) {
      chart.addSubtitle(scale.legend(quantity));
    }
    return this;
  }

  /** Of several cells in one place, the last is on top. */
  public Optional<Cell> cellAt(double column, double row) {
    return cells.stream()
        .filter(cell -> cell.column == Math.round(column) && cell.row == Math.round(row))
        .reduce((under, over) -> over);
  }

  /** Returns where a cell lies when the plot fills an area. */
  public Rectangle2D boundsOf(int column, int row, Rectangle2D area) {
    XYPlot plot = chart.getXYPlot();
    Rectangle2D bounds = new Rectangle2D.Double();
    bounds.setFrameFromDiagonal(
        plot.getDomainAxis().valueToJava2D(column - 0.5, area, RectangleEdge.BOTTOM),
        plot.getRangeAxis().valueToJava2D(row - 0.5, area, RectangleEdge.LEFT),
        plot.getDomainAxis().valueToJava2D(column + 0.5, area, RectangleEdge.BOTTOM),
        plot.getRangeAxis().valueToJava2D(row + 0.5, area, RectangleEdge.LEFT));
    return bounds;
  }

  private static void paint(Graphics2D g, Cell cell, Rectangle2D bounds) {
    double gap = Math.min(1.5, Math.min(bounds.getWidth(), bounds.getHeight()) / 12);
    g.setColor(cell.color);
    g.fill(
        new Rectangle2D.Double(
            bounds.getX() + gap,
            bounds.getY() + gap,
            bounds.getWidth() - 2 * gap,
            bounds.getHeight() - 2 * gap));
    g.setColor(ColorFunctions.luma(cell.color) > 0.25 ? Color.BLACK : Color.WHITE);
    FontMetrics metrics = g.getFontMetrics();

    int width = metrics.stringWidth(cell.text);
    if (width + TEXT_MARGIN <= bounds.getWidth() && metrics.getHeight() <= bounds.getHeight()) {
      g.drawString(
          cell.text,
          (float) (bounds.getCenterX() - width / 2.0),
          (float) (bounds.getCenterY() + (metrics.getAscent() - metrics.getDescent()) / 2.0));
    }
    if (cell.ringed) {
      double across = Math.min(bounds.getWidth() - 3 * gap, width + metrics.getHeight());
      double up = Math.min(bounds.getHeight() - 3 * gap, 1.3 * metrics.getHeight());
      double round = Math.min(across, up);
      g.setStroke(new BasicStroke(1.3f));
      g.draw(
          new RoundRectangle2D.Double(
              bounds.getCenterX() - across / 2,
              bounds.getCenterY() - up / 2,
              across,
              up,
              round,
              round));
    }
  }

  /** An axis whose whole numbers have names, of which it shows as many as have room. */
  static final class NamedAxis extends NumberAxis {
    private static final long serialVersionUID = 1L;

    private final transient List<String> names;

    NamedAxis(String label, List<String> names) {
      super(label);
      this.names = names;
      setRange(-0.5, names.size() - 0.5);
      setNumberFormatOverride(
          new ChoiceFormat(
              IntStream.range(0, names.size()).mapToDouble(i -> i - 0.5).toArray(),
              names.toArray(String[]::new)));
    }

    @Override
    protected void selectAutoTickUnit(Graphics2D g, Rectangle2D area, RectangleEdge edge) {
      FontMetrics metrics = g.getFontMetrics(getTickLabelFont());
      double labels =
          RectangleEdge.isLeftOrRight(edge)
              ? area.getHeight() / metrics.getHeight()
              : area.getWidth()
                  / (names.stream().mapToInt(metrics::stringWidth).max().orElse(0)
                      + metrics.getHeight() / 2.0);
      int every = (int) Math.max(1, Math.ceil(getRange().getLength() / Math.max(1, labels)));
      // Steps that divide an octave, or whole octaves, name the same notes in each.
      setTickUnit(
          new NumberTickUnit(every > 6 ? (every + 11) / 12 * 12 : every == 5 ? 6 : every),
          false,
          false);
    }
  }
}
