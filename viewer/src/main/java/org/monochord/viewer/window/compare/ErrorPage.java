package org.monochord.viewer.window.compare;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.GridLayout;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import javax.swing.JPanel;
import org.jfree.chart.ui.RectangleEdge;
import org.jspecify.annotations.Nullable;
import org.monochord.viewer.chart.Figure;
import org.monochord.viewer.chart.Overlay;
import org.monochord.viewer.strings.ErrorMap;
import org.monochord.viewer.window.controls.Choice;
import org.monochord.viewer.window.controls.Column;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.plots.CellPanel;
import org.monochord.viewer.window.plots.PlotPanel;

/**
 * A map of a take's error by partial and pickup. A click opens that cell's level over time, at
 * first the worst one's.
 */
final class ErrorPage extends JPanel {
  private final Desk desk;
  private final List<ErrorMap> maps;
  private final List<String> names;
  private final JPanel top = Ui.clear(new BorderLayout());
  private final JPanel bottom = Ui.clear(new BorderLayout());
  private final Choice<Integer> model;
  private @Nullable CellPanel cells;

  ErrorPage(Desk desk, List<ErrorMap> maps, List<String> names) {
    super(new BorderLayout());
    this.desk = desk;
    this.maps = maps;
    this.names = names;
    setOpaque(false);
    model =
        new Choice<>(
            "Model of the map",
            names::get,
            IntStream.range(0, maps.size()).boxed().toList(),
            this::showMap);
    model.setVisible(maps.size() > 1);
    JPanel both = Ui.clear(new GridLayout(0, 1));
    both.add(top);
    both.add(bottom);
    add(Column.filling(both, UIScale.scale(340)));
    add(Ui.line(Ui.note(ErrorMap.CAPTION), model), BorderLayout.NORTH);
    showMap();
  }

  private void showMap() {
    ErrorMap map = maps.get(model.chosen().orElseThrow());
    cells =
        new CellPanel(
            desk,
            "error-map",
            map.map(),
            "Share of the error (%)",
            cell -> open(cell.column(), cell.row()));
    Ui.fill(top, cells);
    open(map.worstPartial(), map.worstPickup());
  }

  private void open(int partial, int pickup) {
    Objects.requireNonNull(cells).select(cell -> cell.column() == partial && cell.row() == pickup);
    Figure levels =
        Overlay.of(maps.stream().map(map -> List.of(map.levels(partial, pickup))).toList(), names)
            .get(0);
    levels.chart().getLegend().setPosition(RectangleEdge.RIGHT);
    Ui.fill(bottom, new PlotPanel(desk, levels.name(), levels.chart()));
  }
}
