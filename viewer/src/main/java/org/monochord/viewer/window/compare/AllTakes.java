package org.monochord.viewer.window.compare;

import java.awt.BorderLayout;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.viewer.chart.Figure;
import org.monochord.viewer.report.TakeScoreCharts;
import org.monochord.viewer.window.controls.Choice;
import org.monochord.viewer.window.controls.Column;
import org.monochord.viewer.window.controls.Form;
import org.monochord.viewer.window.controls.Paragraph;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.Jobs;
import org.monochord.viewer.window.desk.OpenModel;
import org.monochord.viewer.window.plots.Numbers;
import org.monochord.viewer.window.plots.PlotPanel;
import org.monochord.viewer.window.plots.TablePanel;
import org.monochord.workflow.Pairing;
import org.monochord.workflow.Scorecard;

/** The table and the plot of every take's score, with the difference if there are two models. */
final class AllTakes extends JPanel {

  private final Desk desk;
  private final Study study;
  private final List<OpenModel> models;
  private final Jobs.Queue scoring;
  private final Consumer<Take> onOpen;
  private final Choice<Scorecard.Measure> measure =
      new Choice<>("Score of all takes", Scorecard.Measure::label, List.of(), this::layOut);
  private List<Scorecard> scorecards = List.of();
  private boolean begun;

  /** Nothing is scored until it is looked at. */
  AllTakes(Desk desk, Study study, Jobs.Queue scoring, Consumer<Take> onOpen) {
    super(new BorderLayout());
    this.desk = desk;
    this.study = study;
    this.scoring = scoring;
    this.onOpen = onOpen;
    models = desk.workspace.models();
    setOpaque(false);
    Ui.onShowing(
        this,
        () -> {
          if (isShowing() && !begun) {
            SwingUtilities.invokeLater(this::score);
            begun = true;
          }
        });
  }

  private void score() {
    score(
        desk,
        study,
        scoring,
        this,
        this::score,
        found -> {
          scorecards = found;
          measure.offer(found.get(0).measures());
          measure.setVisible(measure.getItemCount() > 1);
          layOut();
        });
  }

  /**
   * Scores the open models on every take. Meanwhile a page says so, and offers another try if that
   * ends early.
   */
  static void score(
      Desk desk,
      Study study,
      Jobs.Queue scoring,
      JPanel page,
      Runnable retry,
      Consumer<List<Scorecard>> done) {
    List<OpenModel> models = desk.workspace.models();
    Ui.fill(page, Ui.empty("", "Scoring every take…"));
    scoring
        .replace(
            "Scoring every take",
            job ->
                models.stream()
                    .map(
                        model ->
                            desk.findings.scorecard(
                                model.path(), model.file(), study, job, row -> {}))
                    .toList(),
            done)
        .whenOver(
            () ->
                Ui.fill(
                    page,
                    Ui.empty("", "Not every take is scored.", Ui.button("Try again", retry))));
  }

  private void layOut() {
    int chosen = measure.getSelectedIndex();

    Form words = new Form();
    Numbers table;
    Figure figure;
    if (scorecards.size() == 1) {
      List<Scorecard.Row> rows = scorecards.get(0).rows();
      figure = TakeScoreCharts.of(scorecards.get(0), chosen);
      table =
          new Numbers(
              Stream.concat(
                      Stream.of("Take", "Role"),
                      scorecards.get(0).measures().stream().map(Scorecard.Measure::label))
                  .toList(),
              rows.size(),
              i ->
                  Stream.concat(
                          Stream.of(rows.get(i).take(), rows.get(i).role().label()),
                          rows.get(i).values().stream())
                      .toArray());
    } else {
      Pairing pairing =
          Pairing.of(study, OpenModel.namesOf(models), scorecards.get(0), scorecards.get(1));
      figure = TakeScoreCharts.of(pairing, chosen);
      table = tableOf(pairing, chosen);
      words.with(
          Ui.named(new Paragraph(String.join(" ", pairing.verdict())), "Verdict on the pair"));
    }
    TablePanel rows =
        new TablePanel(
            desk,
            "Every take",
            "scores-by-take",
            table,
            measure,
            Ui.muted("A double click opens one."));
    rows.onOpen(
        row ->
            study.takes().stream()
                .filter(take -> take.id().equals(table.row().apply(row)[0]))
                .forEach(onOpen));
    JPanel page = Ui.around(Column.above(rows, new PlotPanel(desk, figure.name(), figure.chart())));
    page.add(words, BorderLayout.NORTH);
    Ui.fill(this, page);
  }

  private static Numbers tableOf(Pairing pairing, int measure) {
    String unit = pairing.measures().get(measure).unit();
    String after = unit.isEmpty() ? "" : " (" + unit + ")";
    return new Numbers(
        List.of(
            "Take",
            "Role",
            pairing.names().get(0) + after,
            pairing.names().get(1) + after,
            "Second − first" + after),
        pairing.rows().size(),
        i -> {
          Pairing.Row row = pairing.rows().get(i);
          return new Object[] {
            row.take(),
            row.roles(),
            row.value(0, measure),
            row.value(1, measure),
            row.difference(measure)
          };
        });
  }
}
