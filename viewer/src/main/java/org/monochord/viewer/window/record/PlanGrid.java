package org.monochord.viewer.window.record;

import java.awt.BorderLayout;
import java.awt.Color;
import java.util.List;
import java.util.Optional;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;
import org.monochord.viewer.chart.CellChart;
import org.monochord.viewer.chart.Charts;
import org.monochord.viewer.piano.KeyMap;
import org.monochord.viewer.window.controls.Theme;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.plots.CellPanel;
import org.monochord.viewer.window.takes.PlanRow;
import org.monochord.viewer.window.takes.TakeList;

/** A piano's plan as a grid of keys by velocities, which follows the list of takes. */
final class PlanGrid extends JPanel {
  private static final Color DONE_COLOR = new Color(0x8CC2E6);

  private final Desk desk;
  private final TakeList takes;
  private KeyMap keys = KeyMap.of(List.of());
  private @Nullable CellPanel grid;

  PlanGrid(Desk desk, TakeList takes) {
    super(new BorderLayout());
    this.desk = desk;
    this.takes = takes;
    setOpaque(false);
    takes.onChange(this::refresh);
  }

  private void refresh() {
    KeyMap wanted = KeyMap.of(takes.rows().stream().flatMap(row -> row.place().stream()).toList());
    if (!wanted.equals(keys)) {
      keys = wanted;
      grid =
          keys.columns().isEmpty()
              ? null
              : new CellPanel(
                  desk,
                  "plan",
                  keys.chart("The plan"),
                  "Status",
                  cell ->
                      takes.select(row -> row.place().equals(Optional.of(wanted.placeOf(cell)))));
      Ui.fill(this, grid == null ? Ui.label("") : grid);
    }
    if (grid != null) {
      grid.setCells(
          takes.rows().stream()
              .flatMap(row -> row.place().map(place -> cell(place, row)).stream())
              .toList(),
          null);
      grid.select(
          cell ->
              takes.selected().flatMap(PlanRow::place).equals(Optional.of(wanted.placeOf(cell))));
    }
  }

  /** A failed step is ringed too, so that its colour is not all that tells it. */
  private CellChart.Cell cell(KeyMap.Place place, PlanRow row) {
    Color color =
        switch (row.status()) {
          case DONE -> DONE_COLOR;
          case RUNNING -> Charts.ACCENT;
          case FAILED -> Charts.RESIDUAL;
          case TO_DO, EXCLUDED -> Theme.faded(Color.GRAY, 40);
        };
    String status = row.status().label;
    return keys.cell(
        place,
        color,
        row.status() == PlanRow.Status.TO_DO ? "" : status,
        status,
        row.name() + ": " + status,
        row.status() == PlanRow.Status.FAILED);
  }
}
