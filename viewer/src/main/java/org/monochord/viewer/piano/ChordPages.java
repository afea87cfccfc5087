package org.monochord.viewer.piano;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jfree.chart.JFreeChart;
import org.monochord.analysis.scores.Scores;
import org.monochord.core.Text;
import org.monochord.training.piano.evaluation.ChordComparison;
import org.monochord.training.piano.evaluation.ChordScores;
import org.monochord.viewer.chart.Charts;
import org.monochord.viewer.chart.LinePlot;
import org.monochord.viewer.html.Page;
import org.monochord.viewer.html.Waveforms;

/** The chords of a report: a table for the front page, and {@code chords.html} with each chord. */
final class ChordPages {
  private static final String FILE = "chords.html";
  private static final int HEIGHT = 300;

  private final Path folder;
  private final Page sections;

  ChordPages(Path folder) {
    this.folder = folder;
    sections = new Page(folder, "Chords");
  }

  /** Writes a chord's audio and plots at once, so that its signals need not be kept. */
  void add(ChordComparison chord) {
    ChordScores.Entry scores = chord.scores();
    String id = scores.take();
    NoteCharts charts = new NoteCharts(id, chord.measured(), chord.model(), 0);
    sections
        .takeHeading(
            2,
            Text.format(
                "%s at velocity %d, %s", scores.name(), scores.velocity(), scores.role().label()),
            id)
        .audio(id + "-measured", "Measured", chord.measured())
        .audio(id + "-model", "Model", chord.model())
        .audio(id + "-sum", "Plain sum", chord.sum())
        .audio(id + "-gain", "Best gain", chord.bestGain())
        .paragraph(
            Text.format(
                "Take %s, %.2f s. STFT loss %.3f; the best gain has %.3f and the plain sum %.3f.",
                id,
                scores.seconds(),
                scores.model().stftLoss(),
                scores.bestGain().stftLoss(),
                scores.sum().stftLoss()))
        .waveforms(id, Waveforms.ofNote(chord.measured(), chord.model(), 0), "Full scale is 1.")
        .plot(id + "-spectrum", charts.spectrum(), Page.WIDTH / 2, HEIGHT, "")
        .plot(
            id + "-envelope",
            charts.envelope(Map.of("Plain sum", chord.sum())),
            Page.WIDTH / 2,
            HEIGHT,
            "");
  }

  /** Writes the page of the chords, and adds their summary to the front page. */
  void write(ChordScores scores, Page index) {
    index
        .heading(2, "Chords")
        .paragraph(
            Text.format(
                "The chord network turns the sum of a chord's notes into the chord. Beside it are"
                    + " the plain sum, and the sum times %.3f, the one gain that is best on the"
                    + " fitted chords. The STFT windows are %s samples, and the figures are means.",
                scores.gain(),
                scores.windows().stream().map(String::valueOf).collect(Collectors.joining(", "))));
    List<List<String>> rows = new ArrayList<>();
    for (ChordScores.Means means : scores.means()) {
      rows.add(row("Network", means, means.model()));
      rows.add(row("Best gain", means, means.bestGain()));
      rows.add(row("Plain sum", means, means.sum()));
    }
    index
        .table(List.of("Source", "Takes", "Count", "STFT loss", "RMS loss", "LSD (dB)"), rows)
        .plot(
            "chords",
            chart(scores.takes()),
            Page.WIDTH,
            HEIGHT,
            "The numbers are those of the table on the page of the chords.")
        .link("Every chord, with its audio", FILE);
    new Page(folder, "Chords")
        .link("The summary, and the method", "index.html")
        .paragraph("The figures are STFT losses.")
        .table(
            List.of("Chord", "Number", "Velocity", "Role", "Network", "Best gain", "Plain sum"),
            IntStream.range(0, scores.takes().size())
                .mapToObj(i -> row(i + 1, scores.takes().get(i)))
                .toList(),
            1,
            number -> Page.anchor(scores.takes().get(Integer.parseInt(number) - 1).take()))
        .append(sections)
        .write(FILE);
  }

  private static List<String> row(String source, ChordScores.Means means, Scores scores) {
    return List.of(
        source,
        means.role().label(),
        "" + means.takes(),
        loss(scores),
        Text.format("%.1e", scores.rmsLoss()),
        Text.format("%.1f", scores.lsdDb()));
  }

  private static List<String> row(int number, ChordScores.Entry chord) {
    return List.of(
        chord.name(),
        "" + number,
        "" + chord.velocity(),
        chord.role().label(),
        loss(chord.model()),
        loss(chord.bestGain()),
        loss(chord.sum()));
  }

  private static String loss(Scores scores) {
    return Text.format("%.3f", scores.stftLoss());
  }

  private static JFreeChart chart(List<ChordScores.Entry> chords) {
    LinePlot plot = new LinePlot("Chord", "STFT loss (no unit)");
    plot.points(
            "Plain sum", Charts.ACCENT, places(chords, 0.1), losses(chords, ChordScores.Entry::sum))
        .points(
            "Best gain",
            Charts.BASELINE,
            places(chords, 0),
            losses(chords, ChordScores.Entry::bestGain))
        .points(
            "Network",
            Charts.MODEL,
            places(chords, -0.1),
            losses(chords, ChordScores.Entry::model));
    return plot.fromZero()
        .wholeTicks()
        .horizontalRange(0.5, chords.size() + 0.5)
        .chart("Each chord against its take");
  }

  private static double[] places(List<ChordScores.Entry> chords, double offset) {
    return IntStream.rangeClosed(1, chords.size()).mapToDouble(number -> number + offset).toArray();
  }

  private static double[] losses(
      List<ChordScores.Entry> chords, Function<ChordScores.Entry, Scores> source) {
    return chords.stream().map(source).mapToDouble(Scores::stftLoss).toArray();
  }
}
