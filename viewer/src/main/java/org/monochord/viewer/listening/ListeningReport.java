package org.monochord.viewer.listening;

import java.nio.file.Path;
import java.util.List;
import org.apiguardian.api.API;
import org.monochord.analysis.listening.Box;
import org.monochord.analysis.listening.Friedman;
import org.monochord.analysis.listening.Listener;
import org.monochord.analysis.listening.ListeningResults;
import org.monochord.analysis.listening.TrialGroup;
import org.monochord.core.Text;
import org.monochord.core.io.CsvTable;
import org.monochord.core.io.Json;
import org.monochord.core.io.StagedFolder;
import org.monochord.viewer.html.Page;

/**
 * Writes the report of a listening test: a page with box plots, and its figures as JSON and CSV.
 */
@API(status = API.Status.INTERNAL)
public final class ListeningReport {
  /** The files that are written beside the plots. */
  public static final List<String> FILES =
      List.of(
          "index.html",
          "statistics.json",
          "conditions.csv",
          "friedman.csv",
          "cliffs-delta.csv",
          "listeners.csv");

  private static final double SMALLEST_P = 1e-300;

  private ListeningReport() {}

  /** Returns the path of the page. */
  public static Path write(ListeningResults results, Path folder) {
    return folder.resolve(
        StagedFolder.write(folder, staging -> fill(results, staging)).getFileName());
  }

  private static Path fill(ListeningResults results, Path folder) {
    Json.write(folder.resolve("statistics.json"), results);
    writeTables(results, folder);
    String tests = String.join(", ", results.tests());
    Page page = new Page(folder, tests.isEmpty() ? "Listening test" : "Listening test: " + tests);
    page.paragraph(
        Text.format(
            "The figures are from %d of %s. With screening, a listener is excluded for rating the"
                + " hidden reference below 90 in more than 15%% of the trials.",
            results.keptListeners(), Text.count(results.listeners().size(), "listener")));
    FILES.stream().skip(1).forEach(file -> page.link(file, file));
    page.warnings(results.warnings());
    for (int i = 0; i < results.groups().size(); i++) {
      addGroup(page, results.groups().get(i), i + 1);
    }
    page.heading(2, "Listeners")
        .table(
            List.of("Listener", "Trials", "Reference below 90", "Verdict"),
            results.listeners().stream()
                .map(
                    listener ->
                        List.of(
                            listener.id(),
                            String.valueOf(listener.trials()),
                            String.valueOf(listener.missedReferences()),
                            listener.excluded() ? "excluded" : "kept"))
                .toList());
    return page.write("index.html");
  }

  /** Returns a p-value in three digits. */
  public static String describeP(double p) {
    return p < SMALLEST_P ? "below 1e-300" : Text.format("%.3g", p);
  }

  private static void addGroup(Page page, TrialGroup group, int number) {
    page.heading(2, group.name())
        .paragraph(
            Text.format(
                "%s, %s: %s.",
                Text.count(group.listeners(), "listener"),
                Text.count(group.trials().size(), "trial"),
                String.join(", ", group.trials())))
        .figure(
            "ratings-" + number,
            BoxPlot.of(group.name(), group.conditions()),
            Page.WIDTH * 2 / 3,
            440,
            "A box spans the quartiles, and the thick line is the median. Whiskers reach the"
                + " furthest ratings within 1.5 box heights.")
        .table(
            List.of(
                "Condition",
                "Ratings",
                "Mean",
                "Lower quartile",
                "Median",
                "Upper quartile",
                "Outliers"),
            group.conditions().stream().map(ListeningReport::row).toList())
        .heading(3, "Friedman test")
        .paragraph(
            "A p below 0.05 says that the conditions are not all rated alike. The STN paper ranks"
                + " within each trial. One listener's trials are not independent, so the test on"
                + " each listener's means is the stricter one.")
        .table(
            List.of("A block is", "Blocks", "χ²", "Degrees of freedom", "p", "Kendall's W"),
            List.of(
                row("One trial of one listener", group.friedman()),
                row("One listener's means", group.friedmanByListener())))
        .heading(3, "Cliff's delta")
        .paragraph(
            "At 1, every rating of the first condition is above every rating of the second; at −1,"
                + " below. The size is small from 0.11, medium from 0.28 and large from 0.43.")
        .table(
            List.of("Pair", "Delta", "Size"),
            group.cliffsDelta().stream()
                .map(
                    pair ->
                        List.of(
                            pair.first() + " against " + pair.second(),
                            Text.format("%.3f", pair.delta()),
                            pair.size()))
                .toList());
  }

  private static List<String> row(Box box) {
    return List.of(
        box.condition(),
        String.valueOf(box.ratings()),
        Text.format("%.1f", box.mean()),
        Text.format("%.1f", box.lowerQuartile()),
        Text.format("%.1f", box.median()),
        Text.format("%.1f", box.upperQuartile()),
        String.valueOf(box.outliers().size()));
  }

  private static List<String> row(String block, Friedman test) {
    return List.of(
        block,
        String.valueOf(test.blocks()),
        Text.format("%.3f", test.chiSquared()),
        String.valueOf(test.degreesOfFreedom()),
        describeP(test.p()),
        Text.format("%.3f", test.kendallW()));
  }

  private static void writeTables(ListeningResults results, Path folder) {
    CsvTable conditions =
        new CsvTable(
            "group",
            "condition",
            "ratings",
            "mean",
            "lower_whisker",
            "lower_quartile",
            "median",
            "upper_quartile",
            "upper_whisker",
            "outliers");
    CsvTable tests =
        new CsvTable(
            "group", "block", "blocks", "chi_squared", "degrees_of_freedom", "p", "kendall_w");
    CsvTable deltas = new CsvTable("group", "first", "second", "delta", "size");
    for (TrialGroup group : results.groups()) {
      for (Box box : group.conditions()) {
        conditions.row(
            group.name(),
            box.condition(),
            box.ratings(),
            box.mean(),
            box.lowerWhisker(),
            box.lowerQuartile(),
            box.median(),
            box.upperQuartile(),
            box.upperWhisker(),
            box.outliers().size());
      }
      addTest(tests, group, "trial", group.friedman());
      addTest(tests, group, "listener", group.friedmanByListener());
      group
          .cliffsDelta()
          .forEach(
              pair ->
                  deltas.row(group.name(), pair.first(), pair.second(), pair.delta(), pair.size()));
    }
    CsvTable listeners = new CsvTable("listener", "trials", "missed_references", "excluded");
    for (Listener listener : results.listeners()) {
      listeners.row(
          listener.id(), listener.trials(), listener.missedReferences(), listener.excluded());
    }
    conditions.write(folder.resolve("conditions.csv"));
    tests.write(folder.resolve("friedman.csv"));
    deltas.write(folder.resolve("cliffs-delta.csv"));
    listeners.write(folder.resolve("listeners.csv"));
  }

  private static void addTest(CsvTable table, TrialGroup group, String block, Friedman test) {
    table.row(
        group.name(),
        block,
        test.blocks(),
        test.chiSquared(),
        test.degreesOfFreedom(),
        test.p(),
        test.kendallW());
  }
}
