package org.monochord.viewer.frets;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.monochord.analysis.frets.NeckAnalysis;
import org.monochord.core.io.StagedFolder;
import org.monochord.viewer.html.Page;

/** The table and the plots of a neck's measurements, as a page that opens offline. */
public final class NeckReport {
  public static final List<String> HEADER =
      List.of(
          "String",
          "Fret",
          "Note",
          "Takes",
          "F0 (Hz)",
          "Cents",
          "B",
          "Decay 1 (1/s)",
          "Pickup",
          "Pluck");

  private static final int HEIGHT = 380;

  private NeckReport() {}

  /** Writes {@code index.html} and its plots into a folder, and returns the page. */
  public static Path write(NeckAnalysis neck, String name, Path folder) {
    StagedFolder.write(
        folder,
        staging -> {
          Page page = new Page(staging, "Along the neck: " + name);
          page.warnings(neck.warnings());
          page.heading(2, "Plots");
          new NeckCharts(neck)
              .figures()
              .forEach(figure -> page.plot(figure, Page.WIDTH / 2, HEIGHT));
          page.heading(2, "Every fret").paragraph(legend(neck)).table(HEADER, rows(neck));
          return page.write("index.html");
        });
    return folder.resolve("index.html");
  }

  /** Returns a row for each fret, and after each string's frets one for what they share. */
  public static List<List<String>> rows(NeckAnalysis neck) {
    NeckCharts charts = new NeckCharts(neck);
    List<List<String>> rows = new ArrayList<>();
    for (NeckAnalysis.NeckString string : neck.strings()) {
      for (NeckAnalysis.Stop stop : string.frets()) {
        rows.add(
            List.of(
                string.name(),
                String.valueOf(stop.fret()),
                stop.name() + (stop.oddities().isEmpty() ? "" : " !"),
                String.valueOf(stop.takes().size()),
                FretWords.number("%.2f", stop.f0Hz()),
                FretWords.number("%+.1f", stop.cents()),
                FretWords.number("%.2e", stop.inharmonicity()),
                FretWords.number("%.2f", stop.decayPerSecond(1)),
                FretWords.number("%.1f", charts.inUnit(stop.pickupDistance())),
                FretWords.number("%.1f", charts.inUnit(stop.pluckDistance()))));
      }
      rows.add(
          List.of(
              string.name(),
              "all",
              "",
              "",
              "",
              "",
              FretWords.number("%.2e F0²", string.inharmonicityPerHz2()),
              "",
              FretWords.number("%.1f", charts.inUnit(string.pickupDistances().get(0))),
              FretWords.number("%.1f", charts.inUnit(string.pluckDistance()))));
    }
    return rows;
  }

  public static String legend(NeckAnalysis neck) {
    NeckCharts charts = new NeckCharts(neck);
    return "Decay 1 is that of the first partial, and ! marks a note that falls off its string's"
        + " law. Pickup and Pluck are distances from the bridge, in "
        + charts.unit()
        + ". "
        + charts.distanceCaption();
  }
}
