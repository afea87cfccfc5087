package org.monochord.viewer.listening;

import java.awt.Shape;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.util.ShapeUtils;
import org.monochord.analysis.kinds.Projection;
import org.monochord.core.Text;
import org.monochord.core.io.CsvTable;
import org.monochord.core.io.Json;
import org.monochord.core.io.StagedFolder;
import org.monochord.training.kinds.KindComparison;
import org.monochord.viewer.chart.Charts;
import org.monochord.viewer.chart.LinePlot;
import org.monochord.viewer.html.Page;

/**
 * Writes the report of the LDA comparison: a page with its plots, and its points as JSON and CSV.
 */
@API(status = API.Status.INTERNAL)
public final class KindReport {
  /** The files that are written beside the plots. */
  public static final List<String> FILES = List.of("index.html", "lda.json", "points.csv");

  private KindReport() {}

  /** Returns the path of the page. */
  public static Path write(KindComparison comparison, Path folder) {
    return folder.resolve(
        StagedFolder.write(folder, staging -> fill(comparison, staging)).getFileName());
  }

  private static Path fill(KindComparison comparison, Path folder) {
    Page page =
        new Page(folder, "Kinds of piano, by linear discriminant analysis")
            .paragraph(
                "The axes are fitted to part the labelled kinds, so the plot flatters their"
                    + " separation. The table does not: it assigns each point by axes fitted"
                    + " without its key or chord. A model or a control has no part in the axes.");
    FILES.stream().skip(1).forEach(file -> page.link(file, file));
    page.warnings(comparison.warnings());
    CsvTable points =
        new CsvTable("case", "kind", "source", "keys", "velocity", "axis_1", "axis_2", "nearest");
    if (comparison.notes() != null) {
      add(
          page,
          points,
          "notes",
          "Single notes",
          comparison.notes(),
          "A point is how a key's descriptors change from one velocity to the next.");
    }
    if (comparison.chords() != null) {
      add(
          page,
          points,
          "chords",
          "Chords",
          comparison.chords(),
          "A point is how a chord's spectrum differs from that of the sum of its notes.");
    }
    points.write(folder.resolve("points.csv"));
    Json.write(folder.resolve("lda.json"), comparison);
    return page.write("index.html");
  }

  /** Returns a sentence on how well the kinds can be told apart. */
  public static String verdict(Projection projection) {
    return Double.isNaN(projection.accuracy())
        ? "The separation cannot be checked, because a kind has only one key or chord."
        : Text.format(
            "Left out in turn, %.0f%% of a kind's points are nearest that kind; guessing scores"
                + " %.0f%%.",
            100 * projection.accuracy(), 100 * projection.chance());
  }

  private static void add(
      Page page,
      CsvTable points,
      String name,
      String title,
      Projection projection,
      String caption) {
    page.heading(2, title)
        .figure(name, chart(title, projection), Page.WIDTH * 3 / 4, 560, caption)
        .paragraph(verdict(projection))
        .table(
            Stream.concat(
                    Stream.of("Points of"),
                    projection.kinds().stream().map(kind -> "Nearest " + kind))
                .toList(),
            projection.tallies().stream()
                .map(
                    tally ->
                        Stream.concat(
                                Stream.of(tally.kind()),
                                tally.nearest().stream().map(String::valueOf))
                            .toList())
                .toList())
        .heading(3, "What the axes measure")
        .table(
            List.of("Descriptor", "Axis", "Correlation"),
            projection.leading().stream()
                .map(
                    each ->
                        List.of(
                            each.descriptor(),
                            String.valueOf(each.axis()),
                            Text.format("%.2f", each.correlation())))
                .toList());
    for (Projection.Point point : projection.points()) {
      double[] place = point.coordinates();
      points.row(
          name,
          point.kind(),
          point.source(),
          point.keys(),
          point.velocity(),
          place[0],
          place.length > 1 ? place[1] : Double.NaN,
          point.nearest());
    }
  }

  /** Two kinds have one axis only, and their points are then spread by velocity. */
  private static JFreeChart chart(String title, Projection projection) {
    boolean flat = projection.shares().length == 1;
    LinePlot plot =
        new LinePlot(axisLabel(projection, 0), flat ? "MIDI velocity" : axisLabel(projection, 1));
    List<String> series = projection.tallies().stream().map(Projection.Tally::kind).toList();
    int kinds = projection.kinds().size();
    List<Shape> marks =
        List.of(
            ShapeUtils.createDiamond(5),
            ShapeUtils.createDiagonalCross(3, 0.4f),
            ShapeUtils.createUpTriangle(4));
    for (int i = 0; i < series.size(); i++) {
      String kind = series.get(i);
      List<Projection.Point> points =
          projection.points().stream().filter(point -> point.kind().equals(kind)).toList();
      plot.points(
          kind,
          points.get(0).source().equals(KindComparison.MODEL) ? Charts.MEASURED : Charts.color(i),
          points.stream().mapToDouble(point -> point.coordinates()[0]).toArray(),
          points.stream()
              .mapToDouble(point -> flat ? point.velocity() : point.coordinates()[1])
              .toArray());
    }
    JFreeChart chart = plot.chart(title);
    XYPlot axes = chart.getXYPlot();
    axes.getDomainAxis().setLowerMargin(0.05);
    axes.getDomainAxis().setUpperMargin(0.05);
    for (int i = kinds; i < series.size(); i++) {
      axes.getRenderer().setSeriesShape(i, marks.get(series.size() - 1 - i));
    }
    return chart;
  }

  private static String axisLabel(Projection projection, int axis) {
    return Text.format(
        "Axis %d (standard deviations; %.0f%% of the separation)",
        axis + 1, 100 * projection.shares()[axis]);
  }
}
