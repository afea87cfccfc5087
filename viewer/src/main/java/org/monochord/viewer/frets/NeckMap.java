package org.monochord.viewer.frets;

import java.awt.Color;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.monochord.core.Statistics;
import org.monochord.core.Text;
import org.monochord.core.frets.Fret;
import org.monochord.core.frets.Neck;
import org.monochord.core.study.Take;
import org.monochord.training.piano.evaluation.Role;
import org.monochord.viewer.chart.CellChart;
import org.monochord.viewer.chart.ColorScale;
import org.monochord.workflow.Scorecard;

/** A neck as a grid of strings by frets, with a score in each cell that has takes. */
public final class NeckMap {
  public static final String CAPTION =
      "Each cell is the median over a fret's takes. A ring marks a fret with takes that were not"
          + " fitted, and then only those count. A grey fret has no such score.";

  private final Neck neck;
  private final List<String> strings;

  public NeckMap(Neck neck) {
    this.neck = neck;
    strings = neck.strings();
  }

  /** Returns the grid with no cells yet. */
  public CellChart chart(String title) {
    int highest = neck.takes().keySet().stream().mapToInt(Fret::number).max().orElseThrow();
    return new CellChart(
        title,
        "Fret",
        IntStream.rangeClosed(0, highest).mapToObj(String::valueOf).toList(),
        "String",
        strings);
  }

  public static String titleOf(Scorecard.Measure measure) {
    return measure.name()
        + " along the neck, "
        + (measure.higherIsBetter() ? "higher" : "lower")
        + " is better";
  }

  /** Returns one scale for a measure of all these models. */
  public ColorScale scale(List<Scorecard> models, int measure) {
    DoubleSummaryStatistics values =
        models.stream()
            .flatMapToDouble(
                scores ->
                    neck.takes().keySet().stream()
                        .mapToDouble(fret -> value(shown(fret, scores, measure), measure)))
            .filter(Double::isFinite)
            .summaryStatistics();
    return ColorScale.blues(Math.min(0, values.getMin()), Math.max(1e-6, values.getMax()));
  }

  public List<CellChart.Cell> cells(Scorecard scores, int measure, ColorScale scale) {
    List<CellChart.Cell> cells = new ArrayList<>();
    for (Fret fret : neck.takes().keySet()) {
      List<Scorecard.Row> rows = shown(fret, scores, measure);
      double value = value(rows, measure);
      int row = strings.indexOf(fret.string());
      cells.add(
          rows.isEmpty()
              ? new CellChart.Cell(
                  fret.number(), row, new Color(128, 128, 128, 40), "", "", "no such score", false)
              : new CellChart.Cell(
                  fret.number(),
                  row,
                  scale.colorOf(value),
                  Text.format(
                      scores.measures().get(measure).unit().isEmpty() ? "%.2f" : "%.1f", value),
                  value,
                  scores.measures().get(measure).format(value) + ", " + rows.get(0).role().label(),
                  rows.get(0).role() != Role.FITTED));
    }
    return cells;
  }

  /** Returns the takes that lie at a cell. */
  public List<Take> takesAt(CellChart.Cell cell) {
    return neck.fretsOf(strings.get(cell.row())).stream()
        .filter(fret -> fret.number() == cell.column())
        .flatMap(fret -> neck.takesAt(fret).stream())
        .toList();
  }

  /** Fitted and predicted takes never share a median. */
  private List<Scorecard.Row> shown(Fret fret, Scorecard scores, int measure) {
    List<Scorecard.Row> rows =
        neck.takesAt(fret).stream()
            .flatMap(take -> scores.row(take.id()).stream())
            .filter(row -> Double.isFinite(row.values().get(measure)))
            .toList();
    List<Scorecard.Row> predicted = rows.stream().filter(row -> row.role() != Role.FITTED).toList();
    return predicted.isEmpty() ? rows : predicted;
  }

  private static double value(List<Scorecard.Row> rows, int measure) {
    return Statistics.median(rows, row -> row.values().get(measure));
  }
}
