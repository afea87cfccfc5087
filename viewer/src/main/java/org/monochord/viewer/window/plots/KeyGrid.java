package org.monochord.viewer.window.plots;

import com.formdev.flatlaf.util.ColorFunctions;
import com.formdev.flatlaf.util.UIScale;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.event.MouseEvent;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.text.ChoiceFormat;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.swing.SwingUtilities;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.core.Text;
import org.monochord.core.notes.Notes;
import org.monochord.core.study.Take;
import org.monochord.viewer.chart.Charts;
import org.monochord.viewer.chart.ColorScale;
import org.monochord.viewer.window.controls.Theme;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;

/** A chart of cells by key and velocity, for a recording plan or a map of scores. */
public final class KeyGrid extends PlotPanel {
  private static final int MOST_KEY_LABELS = 20;
  private static final int MOST_VELOCITY_LABELS = 20;

  private final List<Column> columns;
  private final List<Integer> velocities;
  private final String quantity;
  private List<Cell> cells = List.of();
  private @Nullable Place selected;

  /** A key or a chord. */
  public record Column(List<Integer> notes) {
    String name() {
      return notes.stream().map(Notes::name).collect(Collectors.joining(" "));
    }
  }

  /** A key or a chord at one velocity. */
  public record Place(Column column, int velocity) {
    public static Place of(Take note) {
      return new Place(new Column(List.of(PianoNote.noteOf(note))), PianoNote.velocityOf(note));
    }
  }

  /**
   * One cell.
   *
   * @param text shown in it where there is room
   * @param value for the saved numbers
   * @param remark for the read-out and the saved numbers
   * @param ringed drawn with a ring, which the view must explain
   */
  public record Cell(
      Place place, Color color, String text, Object value, String remark, boolean ringed) {}

  private final Consumer<Place> onClick;

  public KeyGrid(
      Desk desk,
      String fileName,
      String title,
      String quantity,
      List<Place> places,
      Consumer<Place> onClick) {
    super(
        desk,
        fileName,
        Charts.of(
            title, new XYPlot(null, new NumberAxis("Key"), new NumberAxis("Velocity"), null)));
    this.quantity = quantity;
    this.onClick = onClick;
    columns =
        places.stream()
            .map(Place::column)
            .distinct()
            .sorted(Comparator.comparing(column -> column.notes().get(0)))
            .toList();
    velocities = places.stream().map(Place::velocity).distinct().sorted().toList();
    XYPlot plot = getChart().getXYPlot();
    int mostLabels = MOST_KEY_LABELS / columns.get(0).notes().size();
    label(plot.getDomainAxis(), columns.stream().map(Column::name).toList(), mostLabels);
    label(
        plot.getRangeAxis(),
        velocities.stream().map(String::valueOf).toList(),
        MOST_VELOCITY_LABELS);
    getChart().removeLegend();
    plot.addAnnotation(
        new Drawing(
            (g, area) -> {
              g.clip(area);
              cells.forEach(cell -> paint(g, cell, boundsOf(cell.place(), area)));
            }));
    adopt(getChart());
  }

  /** Replaces the cells, and the colour scale beside them if there is one. */
  public void setCells(List<Cell> newCells, @Nullable ColorScale scale) {
    cells = newCells;
    getChart().clearSubtitles();
    if (scale != null) {
      getChart().addSubtitle(scale.legend(quantity));
    }
    ChartLook.apply(getChart());
  }

  public void select(@Nullable Place place) {
    selected = place;
    repaint();
  }

  /** Where a cell is on the screen. */
  public Rectangle2D boundsOf(Place place) {
    return boundsOf(place, getScreenDataArea());
  }

  @Override
  void paintMarks(Graphics2D g) {
    if (selected != null && columns.contains(selected.column())) {
      g.setColor(Theme.text());
      g.setStroke(new BasicStroke(UIScale.scale(2f)));
      g.draw(boundsOf(selected));
      g.setStroke(new BasicStroke(1));
    }
  }

  @Override
  String describe(Spot spot) {
    return cellAt(spot)
        .map(
            cell ->
                Text.format(
                    "%s at velocity %d\n%s",
                    cell.place().column().name(), cell.place().velocity(), cell.remark()))
        .orElse("");
  }

  @Override
  public Numbers numbers() {
    List<Cell> all = cells;
    return new Numbers(
        List.of("Key", "Velocity", quantity, "Remark"),
        all.size(),
        row -> {
          Cell cell = all.get(row);
          return new Object[] {
            cell.place().column().name(), cell.place().velocity(), cell.value(), cell.remark()
          };
        });
  }

  @Override
  public void mouseClicked(MouseEvent event) {
    super.mouseClicked(event);
    if (SwingUtilities.isLeftMouseButton(event)) {
      spotAt(event.getPoint()).flatMap(this::cellAt).map(Cell::place).ifPresent(onClick);
    }
  }

  /** Of several cells in one place the last is on top. */
  private Optional<Cell> cellAt(Spot spot) {
    return cells.stream()
        .filter(
            cell ->
                columns.indexOf(cell.place().column()) == Math.round(spot.x())
                    && velocities.indexOf(cell.place().velocity()) == Math.round(spot.y()))
        .reduce((under, over) -> over);
  }

  private Rectangle2D boundsOf(Place place, Rectangle2D area) {
    XYPlot plot = getChart().getXYPlot();
    int x = columns.indexOf(place.column());
    int y = velocities.indexOf(place.velocity());
    Rectangle2D bounds = new Rectangle2D.Double();
    bounds.setFrameFromDiagonal(
        plot.getDomainAxis().valueToJava2D(x - 0.5, area, RectangleEdge.BOTTOM),
            plot.getRangeAxis().valueToJava2D(y - 0.5, area, RectangleEdge.LEFT),
        plot.getDomainAxis().valueToJava2D(x + 0.5, area, RectangleEdge.BOTTOM),
            plot.getRangeAxis().valueToJava2D(y + 0.5, area, RectangleEdge.LEFT));
    return bounds;
  }

  private static void paint(Graphics2D g, Cell cell, Rectangle2D bounds) {
    double gap = Math.min(2, Math.min(bounds.getWidth(), bounds.getHeight()) / 12);
    Color color = cell.color();
    g.setColor(color);
    g.fill(
        new RoundRectangle2D.Double(
            bounds.getX() + gap,
            bounds.getY() + gap,
            bounds.getWidth() - 2 * gap,
            bounds.getHeight() - 2 * gap,
            3 * gap,
            3 * gap));
    g.setColor(ColorFunctions.luma(color) > 0.25 ? Color.BLACK : Color.WHITE);
    g.setFont(Theme.font(-1));
    boolean roomy =
        g.getFontMetrics().stringWidth(cell.text()) + 10 < bounds.getWidth()
            && g.getFontMetrics().getHeight() < bounds.getHeight();
    if (roomy) {
      Ui.drawCentred(g, cell.text(), bounds.getCenterX(), bounds.getCenterY());
    }
    if (cell.ringed()) {
      double size = Math.min(UIScale.scale(7), Math.min(bounds.getWidth(), bounds.getHeight()) / 2);
      double x = roomy ? bounds.getX() + gap + size : bounds.getCenterX();
      double y = roomy ? bounds.getY() + gap + size : bounds.getCenterY();
      g.setStroke(new BasicStroke(1.3f));
      g.draw(new Ellipse2D.Double(x - size / 2, y - size / 2, size, size));
    }
  }

  private static void label(ValueAxis axis, List<String> names, int most) {
    axis.setRange(-0.5, names.size() - 0.5);
    int every = (names.size() + most - 1) / most;
    ChoiceFormat format =
        new ChoiceFormat(
            IntStream.range(0, names.size()).mapToDouble(i -> i - 0.5).toArray(),
            names.toArray(String[]::new));
    // Every fifth key would name a different note in each octave.
    ((NumberAxis) axis).setTickUnit(new NumberTickUnit(every == 5 ? 6 : every, format));
  }
}
