package org.monochord.viewer.window.plots;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.event.MouseEvent;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javax.swing.SwingUtilities;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Text;
import org.monochord.viewer.chart.CellChart;
import org.monochord.viewer.chart.ColorScale;
import org.monochord.viewer.window.controls.Theme;
import org.monochord.viewer.window.desk.Desk;

/** A chart of cells in the window. A cell can be pointed at, clicked and selected. */
@API(status = API.Status.INTERNAL)
public final class CellPanel extends PlotPanel {
  public final CellChart grid;

  private final Consumer<CellChart.Cell> onClick;
  private final String quantity;
  private Predicate<CellChart.Cell> selected = cell -> false;

  /** {@code quantity} names the cells' values. */
  public CellPanel(
      Desk desk,
      String fileName,
      CellChart grid,
      String quantity,
      Consumer<CellChart.Cell> onClick) {
    super(desk, fileName, grid.chart());
    this.grid = grid;
    this.quantity = quantity;
    this.onClick = onClick;
  }

  public void setCells(List<CellChart.Cell> cells, @Nullable ColorScale scale) {
    grid.setCells(cells, scale, quantity);
    ChartLook.apply(getChart());
  }

  public void select(Predicate<CellChart.Cell> which) {
    selected = which;
    repaint();
  }

  /** Where a cell is on the screen. */
  public Rectangle2D boundsOf(CellChart.Cell cell) {
    return grid.boundsOf(cell.column(), cell.row(), getScreenDataArea());
  }

  @Override
  void paintMarks(Graphics2D g) {
    g.setColor(Theme.warning());
    g.setStroke(new BasicStroke(UIScale.scale(2f)));
    grid.cells().stream().filter(selected).forEach(cell -> g.draw(boundsOf(cell)));
    g.setStroke(new BasicStroke(1));
  }

  @Override
  String describe(Spot spot) {
    return grid.cellAt(spot.x(), spot.y())
        .map(
            cell ->
                Text.format(
                    "%s %s, %s %s\n%s",
                    across(),
                    grid.columnOf(cell),
                    up().toLowerCase(Locale.ROOT),
                    grid.rowOf(cell),
                    cell.remark()))
        .orElse("");
  }

  @Override
  public Numbers numbers() {
    List<CellChart.Cell> all = grid.cells();
    return new Numbers(
        List.of(across(), up(), quantity, "Remark"),
        all.size(),
        row -> {
          CellChart.Cell cell = all.get(row);
          return new Object[] {grid.columnOf(cell), grid.rowOf(cell), cell.value(), cell.remark()};
        });
  }

  @Override
  public void mouseClicked(MouseEvent event) {
    super.mouseClicked(event);
    if (SwingUtilities.isLeftMouseButton(event)) {
      spotAt(event.getPoint()).flatMap(spot -> grid.cellAt(spot.x(), spot.y())).ifPresent(onClick);
    }
  }

  private String across() {
    return getChart().getXYPlot().getDomainAxis().getLabel();
  }

  private String up() {
    return getChart().getXYPlot().getRangeAxis().getLabel();
  }
}
