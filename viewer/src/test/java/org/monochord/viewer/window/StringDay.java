package org.monochord.viewer.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Dimension;
import java.awt.event.KeyEvent;
import java.awt.geom.Point2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.swing.JButton;
import org.monochord.analysis.scores.Scores;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.strings.StringModel;
import org.monochord.training.strings.StringEvaluation;
import org.monochord.training.strings.TakeComparison;
import org.monochord.viewer.chart.Curves;
import org.monochord.viewer.window.controls.Theme;
import org.monochord.viewer.window.desk.Preferences;
import org.monochord.viewer.window.play.StringCanvas;
import org.monochord.viewer.window.plots.ChartLook;
import org.monochord.viewer.window.plots.PlotPanel;
import org.monochord.viewer.window.plots.Scopes;
import org.monochord.viewer.window.plots.Span;
import org.monochord.viewer.window.plots.SpectrogramPanel;
import org.monochord.viewer.window.plots.TimeAxis;
import org.monochord.viewer.window.plots.WaveformPanel;

/** A string: record, redo, exclude, fit twice, compare, listen, save and pluck. */
final class StringDay implements Scenario {
  private static final String RIG =
      """
      name = "Test string"
      simulation.speed = 3
      string.note = "D3"
      take.seconds = 1.5
      pickups.positions = [0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875]
      plan.pluck_positions = [0.22, 0.41, 0.11, 0.31]
      """;

  private Pilot pilot;
  private Path study;
  private TakeComparison expected;

  @Override
  public void run(Path folder) throws Exception {
    pilot = new Pilot(folder);
    study = folder.resolve("d-string");
    assertThat(pilot.frame.getTitle()).isEqualTo("Monochord");
    assertThat(pilot.frame.getSize()).isEqualTo(new Dimension(1280, 800));
    pilot.look("start");
    record();
    fit();
    compare();
    listen();
    save();
    compareTwoModels();
    pluck();
    assertThat(pilot.message()).isEmpty();
    pilot.close();
    assertThat(Preferences.read(Preferences.file()).recent()).contains(study.toString());
    assertThat(Preferences.read(Preferences.file()).theme()).isEqualTo(Theme.DARK);
  }

  private void record() throws IOException {
    pilot.press("New string study…");
    pilot.answer(study);
    pilot.drop(Files.writeString(pilot.folder.resolve("test.toml"), RIG));
    assertThat(pilot.remarks("Plan")).containsExactly("to do", "to do", "to do", "to do");
    Scopes scopes = pilot.all(Scopes.class).get(0);
    pilot.press("Monitor");
    pilot.until(
        "the noise shows on every meter",
        () -> IntStream.range(0, 7).allMatch(c -> scopes.levelDb(c) > -120));
    pilot.press("Record the plan");
    pilot.until("a pluck shows on the meters", () -> scopes.levelDb(0) > -40);
    pilot.look("record-string");
    pilot.settle();
    pilot.find(JButton.class, "Record the plan");
    pilot.until(
        "the study is open",
        () -> pilot.frame.desk.workspace.study().orElseThrow().takes().size() == 4);
    assertThat(pilot.text("Instruction")).isEqualTo("Recorded 4 takes. Nothing is left to do.");

    pilot.row("Plan", 3);
    pilot.press("Redo");
    pilot.until(
        "the old take is set aside",
        () -> pilot.frame.desk.workspace.study().orElseThrow().excluded().size() == 1);
    pilot.row("Plan", 0);
    pilot.press("Exclude");
    pilot.settle();
    assertThat(pilot.remarks("Plan"))
        .containsExactly("to do", "done", "done", "done", "excluded", "excluded");
    assertThat(study.resolve("takes/pluck-1.wav")).exists();
    pilot.press("Include");
    pilot.settle();
    assertThat(Study.open(study).takes())
        .extracting(Take::id)
        .containsExactly("pluck-2", "pluck-3", "pluck-4-2", "pluck-1");
  }

  private void fit() throws IOException {
    pilot.tab("Fit");
    pilot.choose("Recipe", 1);
    pilot.type("Most epochs", "1000000");
    pilot.press("Start the fit");
    pilot.find(PlotPanel.class, "Learning curve");
    pilot.look("fit-running");
    pilot.press("Cancel the fit");
    pilot.until("the fit stops", () -> pilot.frame.desk.jobs.running().isEmpty());
    assertThat(pilot.text("Outcome of the fit")).isEqualTo("The fit was cancelled.");
    assertThat(pilot.folder.resolve("d-string-paper.model")).doesNotExist();
    pilot.type("Most epochs", "30");
    pilot.press("Start the fit");
    pilot.settle();

    pilot.choose("Recipe", 0);
    pilot.choose("Hold out as a test", 2);
    pilot.press("pluck-3");
    pilot.press("Start the fit");
    pilot.settle();
    assertThat(pilot.text("Outcome of the fit"))
        .contains("Fitted 3 plucks with the refined recipe: F0 146.", "Held out: pluck-3");
    StringModel model = StringModel.load(pilot.folder.resolve("d-string-refined.model"));
    PlotPanel curve = pilot.find(PlotPanel.class, "Learning curve");
    assertThat(((Curves) curve.getChart().getXYPlot().getDataset()).whole().get(0).y())
        .containsExactly(model.learningCurveDb(), within(1e-4));
    pilot.look("fit");
    expected = new StringEvaluation(model, Study.open(study), Progress.NONE).compare(1);
  }

  private void compare() throws IOException {
    pilot.press("Compare");
    pilot.settle();
    assertThat(pilot.remarks("Takes")).containsExactly("fitted", "held out", "fitted", "fitted");
    pilot.look("waveforms");
    pilot.row("Takes", 1);
    pilot.settle();
    assertThat(pilot.facts("Voltage SNR"))
        .isEqualTo(
            expected.scores().spans().stream()
                .map(span -> Text.format("%.1f dB", span.snrDb()))
                .toList());
    WaveformPanel waves = pilot.all(WaveformPanel.class).get(0);
    assertThat(ChartLook.panes(waves.getChart())).hasSize(7);

    pilot.press("Whole take");
    pilot.drag(waves, () -> at(waves, 0.6), () -> at(waves, 0.9));
    Span span = Pilot.read(() -> waves.time.selection().orElseThrow());
    assertThat(span.from()).isCloseTo(0.6, within(0.003));
    int first = (int) Math.ceil(span.from() * 48_000);
    int count = (int) Math.ceil(span.to() * 48_000) - first;
    assertThat(pilot.text("SNR of the span"))
        .startsWith("Selected")
        .endsWith(
            Text.format(
                "SNR %.1f dB",
                Scores.snrDb(
                    expected.measured().slice(first, count),
                    expected.model().slice(first, count))));
    pilot.look("waveforms-whole");

    pilot.point(waves, () -> at(waves, 0.5));
    pilot.wheel(-40);
    pilot.until("single samples show", () -> waves.time.view().seconds() < 9 / 48_000.0);
    assertThat(Pilot.read(() -> waves.time.view().middle())).isCloseTo(0.5, within(0.003));
    int frame = (int) Math.round(Pilot.read(() -> waves.time.view().middle()) * 48_000);
    pilot.point(waves, () -> at(waves, frame / 48_000.0));
    assertThat(Pilot.read(waves::readOut))
        .contains(
            "Pickup 4",
            "sample " + frame,
            Text.format("Measured  %+.6f", (float) expected.measured().channel(3)[frame]));
    pilot.look("waveforms-samples");
    double before = Pilot.read(() -> waves.time.view().from());
    pilot.keys(KeyEvent.VK_ALT, KeyEvent.VK_RIGHT);
    pilot.until("the view has moved on", () -> waves.time.view().from() > before);
    pilot.keys(KeyEvent.VK_CONTROL, KeyEvent.VK_0);

    lookAt("SNR", "pluck-3 (held out): SNR by pickup", "pluck-3 (held out): SNR over time");
    lookAt("Spectra", "pluck-3 (held out): spectra");
    lookAt("Partials and decays", "Inharmonicity", "Decay of each partial");
    lookAt(
        "Model",
        "Learning curve",
        "The virtual pluck",
        "Fitted loss factors",
        "Fitted reflection coefficients");
    lookAt("Spectrograms", "pluck-3, pickup 1: spectrograms");
    SpectrogramPanel spectrograms = pilot.all(SpectrogramPanel.class).get(0);
    assertThat(spectrograms.time).isSameAs(waves.time);
    pilot.until("the spectrograms are measured", () -> spectrograms.numbers().rows() > 0);
    pilot.tab("Waveforms");
  }

  /** Whenever the switch comes, what follows it is the other version at that very frame. */
  private void listen() {
    CapturedSound.plugIn();
    TimeAxis time = pilot.all(WaveformPanel.class).get(0).time;
    Span span = Pilot.read(time::focus);
    int first = (int) Math.ceil(span.from() * 48_000);
    int count = (int) Math.ceil(span.to() * 48_000) - first;
    pilot.press("Loop");
    pilot.keys(KeyEvent.VK_SPACE);
    pilot.until("it sounds", () -> CapturedSound.heard().size() > 1000);
    pilot.keys(KeyEvent.VK_3);
    int switched = CapturedSound.heard().size() + 4800;
    pilot.until("it goes on", () -> CapturedSound.heard().size() > switched + 1000);
    pilot.press("Stop");
    List<Short> heard = CapturedSound.heard();
    double gain = 0.7 * Short.MAX_VALUE / expected.measured().peak();
    double[] residual = expected.measured().minus(expected.model()).channel(0);
    for (int i = 0; i < 400; i++) {
      assertThat((double) heard.get(i))
          .isCloseTo(gain * expected.measured().channel(0)[first + i], within(1.0));
      assertThat((double) heard.get(switched + i))
          .isCloseTo(gain * residual[first + (switched + i) % count], within(1.0));
    }
  }

  private void save() throws IOException {
    pilot.menu("Save numbers as CSV…");
    pilot.answer(pilot.folder.resolve("span"));
    List<String> rows = Files.readAllLines(pilot.folder.resolve("span.csv"));
    assertThat(rows.get(0))
        .startsWith(
            "Time (s),Pickup 1: Measured,Pickup 1: Model,Pickup 1: Residual,Pickup 2: Measured");
    assertThat(rows.size()).isCloseTo(14_400, within(200));
    String[] cells = rows.get(100).split(",", -1);
    assertThat(Double.parseDouble(cells[2]))
        .isCloseTo(
            expected.model().channel(0)[(int) Math.round(Double.parseDouble(cells[0]) * 48_000)],
            within(1e-7));
    pilot.menu("Save plot as PNG…");
    pilot.answer(pilot.folder.resolve("plot.png"));
    assertThat(ImageIO.read(pilot.folder.resolve("plot.png").toFile()).getWidth())
        .isEqualTo(2 * pilot.all(PlotPanel.class).get(0).getWidth());
    pilot.tab("Spectrograms");
    pilot.menu("Save plot as SVG…");
    pilot.answer(pilot.folder.resolve("plot.svg"));
    assertThat(Files.readString(pilot.folder.resolve("plot.svg")))
        .contains("<svg", "Residual (kHz)", "data:image/png;base64");
  }

  private void compareTwoModels() throws IOException {
    pilot.press("Add a second model…");
    pilot.answer(pilot.folder.resolve("d-string-paper.model"));
    pilot.tab("Waveforms");
    List<WaveformPanel> both = pilot.all(WaveformPanel.class);
    assertThat(pilot.plotTitles())
        .satisfiesExactly(
            left -> assertThat(left).startsWith("d-string-refined.model"),
            right -> assertThat(right).startsWith("d-string-paper.model"));
    assertThat(both.get(0).time).isSameAs(both.get(1).time);
    assertThat(pilot.facts("Displacement SNR")).hasSize(2);
    pilot.look("two-models");
    pilot.keys(KeyEvent.VK_CONTROL, KeyEvent.VK_D);
    pilot.until(
        "the theme is dark",
        () ->
            both.get(0).getChart().getBackgroundPaint().equals(Theme.paper())
                && Theme.current() == Theme.DARK);
    pilot.look("two-models-dark");
    pilot.tab("SNR");
    pilot.look("two-models-snr-dark");
  }

  private void pluck() throws IOException {
    pilot.tab("Play");
    StringCanvas string = pilot.all(StringCanvas.class).get(0);
    pilot.drag(
        string,
        () -> new Point2D.Double(string.xOf(0.3), string.yOf(0)),
        () -> new Point2D.Double(string.xOf(0.3), string.yOf(1)));
    WaveformPanel output = pilot.all(WaveformPanel.class).get(0);
    assertThat(pilot.plotTitles()).containsExactly("Plucked at 0.300: voltage (full scale = 1)");
    pilot.until(
        "the pluck sounds", () -> CapturedSound.heard().stream().anyMatch(sample -> sample > 1000));
    pilot.press("Pause");
    Pilot.act(() -> output.time.movePlayhead(0));
    assertThat(Pilot.read(string::heights)[60]).isCloseTo(1, within(0.06));
    // Half a period later a string is its own mirror image, upside down.
    Pilot.act(() -> output.time.movePlayhead(0.5 / 146.83));
    assertThat(Pilot.read(string::heights)[140]).isCloseTo(-1, within(0.1));
    Pilot.act(() -> output.time.movePlayhead(0.2 / 146.83));
    pilot.look("play-string-dark");
  }

  private void lookAt(String tab, String... titles) throws IOException {
    pilot.tab(tab);
    pilot.settle();
    assertThat(pilot.plotTitles()).containsExactly(titles);
    pilot.look("string-" + tab.replace(' ', '-'));
  }

  private static Point2D at(PlotPanel plot, double seconds) {
    return new Point2D.Double(plot.pixelOf(seconds), plot.getScreenDataArea().getCenterY());
  }
}
