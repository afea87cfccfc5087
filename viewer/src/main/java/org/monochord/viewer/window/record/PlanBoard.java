package org.monochord.viewer.window.record;

import java.awt.BorderLayout;
import java.awt.Color;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import javax.swing.JComponent;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;
import org.monochord.viewer.chart.Charts;
import org.monochord.viewer.window.controls.RowList;
import org.monochord.viewer.window.controls.Theme;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.plots.KeyGrid;

/**
 * The state of a plan: a list of its steps and the study's takes and, for a piano, a grid of keys
 * by velocities.
 */
final class PlanBoard {
  private static final Color DONE_COLOR = new Color(0x8CC2E6);

  private final Desk desk;
  private final RowList<PlanRow> list = new RowList<>("Plan", PlanRow::description);
  private final JPanel gridHolder = Ui.clear(new BorderLayout());
  private List<PlanRow> rows = List.of();
  private List<KeyGrid.Place> places = List.of();
  private @Nullable KeyGrid grid;

  PlanBoard(Desk desk, Runnable onSelection) {
    this.desk = desk;
    list.addListSelectionListener(
        event -> {
          if (grid != null) {
            grid.select(selected().flatMap(PlanRow::place).orElse(null));
          }
          onSelection.run();
        });
  }

  JComponent list() {
    return Ui.scrolling(list);
  }

  JComponent grid() {
    return gridHolder;
  }

  boolean hasGrid() {
    return !places.isEmpty();
  }

  Optional<PlanRow> selected() {
    return Optional.ofNullable(list.getSelectedValue());
  }

  void show(List<PlanRow> newRows) {
    Optional<PlanRow> before = selected();
    rows = newRows;
    List<KeyGrid.Place> newPlaces = rows.stream().flatMap(row -> row.place().stream()).toList();
    if (!newPlaces.equals(places)) {
      places = newPlaces;
      grid =
          places.isEmpty()
              ? null
              : new KeyGrid(
                  desk,
                  "plan",
                  "The plan",
                  "Status",
                  places,
                  place -> select(row -> row.place().equals(Optional.of(place))));
      Ui.fill(gridHolder, grid == null ? Ui.label("") : grid);
    }
    if (grid != null) {
      grid.setCells(
          rows.stream()
              .flatMap(row -> row.place().map(place -> cell(place, row)).stream())
              .toList(),
          null);
    }
    list.offer(rows, row -> row.status().label);
    before.ifPresent(
        old ->
            select(
                row ->
                    old.take() != null
                        ? old.take().equals(row.take())
                        : Objects.equals(old.step(), row.step())));
    IntStream.range(0, rows.size())
        .filter(i -> rows.get(i).status() == PlanRow.Status.RUNNING)
        .forEach(list::ensureIndexIsVisible);
  }

  private void select(Predicate<PlanRow> wanted) {
    rows.stream().filter(wanted).findFirst().ifPresent(row -> list.setSelectedValue(row, true));
  }

  /** A failed step is ringed too, so that its colour is not all that tells it. */
  private static KeyGrid.Cell cell(KeyGrid.Place place, PlanRow row) {
    Color color =
        switch (row.status()) {
          case DONE -> DONE_COLOR;
          case RUNNING -> Charts.ACCENT;
          case FAILED -> Charts.RESIDUAL;
          case TO_DO, EXCLUDED -> Theme.faded(Color.GRAY, 40);
        };
    String status = row.status().label;
    return new KeyGrid.Cell(
        place,
        color,
        row.status() == PlanRow.Status.TO_DO ? "" : status,
        status,
        row.name() + ": " + status,
        row.status() == PlanRow.Status.FAILED);
  }
}
