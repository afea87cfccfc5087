package org.monochord.viewer.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.monochord.core.io.AtomicFiles;
import org.monochord.core.io.CsvTable;
import org.monochord.core.io.Json;
import org.monochord.core.io.StagedFolder;
import org.monochord.core.io.TextFiles;
import org.monochord.viewer.html.Page;
import org.monochord.workflow.Pairing;

/** Adds a page on two models to the report of the first, with its table as CSV and JSON. */
public final class PairReport {
  public static final String PAGE = "two-models.html";
  private static final int PLOT_HEIGHT = 340;

  private PairReport() {}

  /** Returns the page. The report must already be in the folder. */
  public static Path write(Pairing pairing, Path folder) {
    StagedFolder.write(folder, staging -> fill(pairing, folder, staging));
    return folder.resolve(PAGE);
  }

  private static Path fill(Pairing pairing, Path folder, Path staging) {
    List<String> names = pairing.names();
    Page page = new Page(staging, "Two models: " + names.get(0) + " and " + names.get(1));
    List<String> verdict = new ArrayList<>(pairing.verdict());
    verdict.add(0, "The headline score is the " + pairing.measures().get(0).label() + ".");
    page.verdict(verdict).link("The whole report on " + names.get(0), "index.html");
    for (int measure = 0; measure < pairing.measures().size(); measure++) {
      page.heading(2, pairing.measures().get(measure).label())
          .plot(TakeScoreCharts.of(pairing, measure), Page.WIDTH, PLOT_HEIGHT)
          .table(headerOf(pairing), rowsOf(pairing, measure));
    }
    CsvTable table =
        new CsvTable(
            "take",
            "score",
            "first_model",
            "first_role",
            "first",
            "second_model",
            "second_role",
            "second",
            "difference");
    for (Pairing.Row row : pairing.rows()) {
      for (int measure = 0; measure < pairing.measures().size(); measure++) {
        table.row(
            row.take(),
            pairing.measures().get(measure).field(),
            names.get(0),
            row.first() == null ? null : row.first().role().label(),
            row.value(0, measure),
            names.get(1),
            row.second() == null ? null : row.second().role().label(),
            row.value(1, measure),
            row.difference(measure));
      }
    }
    table.write(staging.resolve("two-models.csv"));
    Json.write(staging.resolve("two-models.json"), pairing);
    AtomicFiles.writeText(
        staging.resolve("index.html"),
        TextFiles.read(folder.resolve("index.html"))
            .replaceFirst(
                "</h1>",
                "</h1>\n<p><a href=\""
                    + PAGE
                    + "\">This model beside a second one, take by take</a></p>"));
    return page.write(PAGE);
  }

  public static List<String> headerOf(Pairing pairing) {
    return List.of(
        "Take", "Role", pairing.names().get(0), pairing.names().get(1), "Second - first");
  }

  /** One score of every take, in words. */
  public static List<List<String>> rowsOf(Pairing pairing, int measure) {
    DoubleFunction<String> words =
        value -> Double.isFinite(value) ? pairing.measures().get(measure).format(value) : "none";
    return pairing.rows().stream()
        .map(
            row ->
                List.of(
                    row.take(),
                    row.roles(),
                    words.apply(row.value(0, measure)),
                    words.apply(row.value(1, measure)),
                    (row.difference(measure) > 0 ? "+" : "")
                        + words.apply(row.difference(measure))))
        .toList();
  }
}
