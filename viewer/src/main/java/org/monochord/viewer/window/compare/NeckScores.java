package org.monochord.viewer.window.compare;

import java.awt.BorderLayout;
import java.awt.GridLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javax.swing.JPanel;
import org.monochord.core.frets.Neck;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.viewer.chart.CellChart;
import org.monochord.viewer.chart.ColorScale;
import org.monochord.viewer.frets.NeckMap;
import org.monochord.viewer.window.controls.Choice;
import org.monochord.viewer.window.controls.Form;
import org.monochord.viewer.window.controls.Toolbar;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.Jobs;
import org.monochord.viewer.window.desk.OpenModel;
import org.monochord.viewer.window.plots.CellPanel;
import org.monochord.viewer.window.takes.TakeList;
import org.monochord.workflow.Scorecard;

/** A neck as a map of scores, one for each model. A click opens a fret's next take. */
final class NeckScores extends JPanel {
  private final Desk desk;
  private final NeckMap map;
  private final List<OpenModel> models;
  private final TakeList takes;
  private final Consumer<Take> onOpen;
  private final Choice<Scorecard.Measure> measure =
      new Choice<>("Score on the neck", Scorecard.Measure::label, List.of(), this::layOut);
  private final List<CellPanel> charts = new ArrayList<>();
  private List<Scorecard> scorecards = List.of();

  NeckScores(Desk desk, Study study, TakeList takes, Jobs.Queue scoring, Consumer<Take> onOpen) {
    super(new BorderLayout());
    this.desk = desk;
    this.takes = takes;
    this.onOpen = onOpen;
    map = new NeckMap(Neck.of(study));
    models = desk.workspace.models();
    setOpaque(false);
    score(study, scoring);
  }

  private void score(Study study, Jobs.Queue scoring) {

    BiConsumer<String, String> keeper = takes.scorekeeper();
    AllTakes.score(
        desk,
        study,
        scoring,
        this,
        () -> score(study, scoring),
        found -> {
          scorecards = found;
          Scorecard first = found.get(0);
          first
              .rows()
              .forEach(
                  row ->
                      keeper.accept(
                          row.take(), first.measures().get(0).format(row.values().get(0))));
          measure.offer(first.measures());
          layOut();
        });
  }

  private void layOut() {
    int chosen = measure.getSelectedIndex();
    Scorecard.Measure score = measure.chosen().orElseThrow();
    ColorScale scale = map.scale(scorecards, chosen);
    charts.clear();
    JPanel grids = Ui.clear(new GridLayout(0, 1));
    for (int index = 0; index < scorecards.size(); index++) {
      CellPanel grid =
          new CellPanel(
              desk,
              "neck-map",
              map.chart(TakeTabs.titled(models, index, NeckMap.titleOf(score))),
              score.label(),
              this::open);
      grid.setCells(map.cells(scorecards.get(index), chosen, scale), scale);
      charts.add(grid);
      grids.add(grid);
    }
    followTheTake();
    JPanel page = Ui.around(grids);
    page.add(new Toolbar(measure), BorderLayout.NORTH);
    page.add(
        new Form().with(Ui.note(NeckMap.CAPTION + " A click opens the fret's next take.")),
        BorderLayout.SOUTH);
    Ui.fill(this, page);
  }

  void followTheTake() {
    charts.forEach(
        chart ->
            chart.select(cell -> takes.take().filter(map.takesAt(cell)::contains).isPresent()));
  }

  private void open(CellChart.Cell cell) {
    List<Take> here = map.takesAt(cell);
    onOpen.accept(here.get((takes.take().map(here::indexOf).orElse(-1) + 1) % here.size()));
  }
}
