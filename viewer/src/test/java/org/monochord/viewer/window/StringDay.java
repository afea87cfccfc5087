package org.monochord.viewer.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.event.KeyEvent;
import java.awt.geom.Point2D;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.swing.JComboBox;
import javax.swing.JTextField;
import org.monochord.acquisition.Plan;
import org.monochord.acquisition.Recorder;
import org.monochord.analysis.scores.Scores;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.rig.RigFile;
import org.monochord.core.rig.RigSetup;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.models.strings.StringModel;
import org.monochord.training.strings.StringEvaluation;
import org.monochord.training.strings.TakeComparison;
import org.monochord.viewer.chart.Curves;
import org.monochord.viewer.chart.Framing;
import org.monochord.viewer.chart.Spectrogram;
import org.monochord.viewer.window.controls.Theme;
import org.monochord.viewer.window.desk.Preferences;
import org.monochord.viewer.window.play.StringCanvas;
import org.monochord.viewer.window.plots.ChartLook;
import org.monochord.viewer.window.plots.PlotPanel;
import org.monochord.viewer.window.plots.Span;
import org.monochord.viewer.window.plots.SpectrogramPanel;
import org.monochord.viewer.window.plots.TimeAxis;
import org.monochord.viewer.window.plots.WaveformPanel;
import org.monochord.workflow.Workflow;

/** A string: fit twice, compare, listen, save and pluck. */
final class StringDay implements Scenario {
  private static final int RATE_HZ = 8000;
  private static final String RIG =
      """
      name = "Test string"
      simulation.speed = 1000
      input.rate_hz = 8000
      string.note = "D3"
      take.seconds = 1
      pickups.positions = [0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875]
      plan.pluck_positions = [0.22, 0.41, 0.11, 0.31]
      """;

  private Pilot pilot;
  private Path study;
  private TakeComparison expected;

  @Override
  public void run(Path folder) throws Exception {
    study = folder.resolve("d-string");
    RigSetup rig = RigFile.parse(RIG, "the rig");
    new Recorder(rig, new Recorder.Listener() {}).record(study, Plan.of(rig, Plan.Kind.STRING));
    pilot = new Pilot(folder, study);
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

  private void fit() throws IOException {
    pilot.tab("Fit");
    pilot.choose("Recipe", 1);
    pilot.type("Most epochs", "1000000");
    pilot.press("Start the fit");
    pilot.find(PlotPanel.class, "Learning curve");
    pilot.look("fit-running");
    pilot.menu("Quit");
    pilot.press("Keep working");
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
    List<Curves.Curve> drawn = Pilot.curvesOf(curve);
    assertThat(drawn.stream().flatMapToDouble(series -> Arrays.stream(series.y())).toArray())
        .containsExactly(model.learningCurveDb(), within(1e-4));
    assertThat(drawn.get(1).y())
        .as("the finished model, which no line joins to the steps")
        .hasSize(1);
    reuseTheFirstFit();
    Study takes = Study.open(study);
    expected =
        pilot.frame.desk.findings.measuring(
            Workflow.STRING,
            takes,
            Progress.NONE,
            analysis -> new StringEvaluation(model, takes, () -> analysis).compare(2));
  }

  private void reuseTheFirstFit() throws IOException {
    pilot.until(
        "the fits are listed",
        () -> pilot.textNow("Entry of the log").contains("hold-out pluck-3"));
    pilot.look("fit-log");
    pilot.press("Only the fits");
    assertThat(pilot.table("The study's log").column("Takes or model"))
        .containsExactly("d-string-refined.model", "d-string-paper.model");
    pilot.table("The study's log").select(1);
    pilot.press("Use its settings");
    assertThat(Pilot.<String>read(pilot.find(JTextField.class, "Most epochs")::getText))
        .isEqualTo("30");
    assertThat(Pilot.read(pilot.find(JComboBox.class, "Hold out as a test")::getSelectedItem))
        .isEqualTo("auto");
  }

  private void compare() throws IOException {
    pilot.press("Compare");
    pilot.settle();
    assertThat(pilot.remarks("Takes"))
        .map(remark -> remark.replaceFirst(",.*", ""))
        .containsExactly("fitted", "fitted", "held out", "fitted");
    pilot.look("waveforms");
    pilot.row("Takes", 2);
    pilot.settle();
    pilot.tab("Spectrograms");
    TimeAxis axis = pilot.all(SpectrogramPanel.class).get(0).time;
    assertThat(Pilot.read(axis::view)).isEqualTo(axis.whole());
    pilot.until(
        "the spectrograms are measured",
        () -> Pilot.showing(SpectrogramPanel.class).get(0).numbers().rows() > 0);
    pilot.look("spectrograms-whole");
    pilot.tab("Waveforms");
    assertThat(Pilot.read(axis::view).seconds()).isLessThan(0.05);
    pilot.tab("Scores");
    assertThat(pilot.facts("Voltage SNR"))
        .isEqualTo(
            expected.scores().namedSpans().values().stream()
                .map(span -> Text.format("%.1f dB", span.snrDb()))
                .toList());
    pilot.look("scores");
    pilot.tab("Waveforms");
    WaveformPanel waves = pilot.all(WaveformPanel.class).get(0);
    assertThat(ChartLook.panes(waves.getChart())).hasSize(7);

    pilot.press("Whole take");
    pilot.drag(waves, () -> at(waves, 0.6), () -> at(waves, 0.9));
    Span span = Pilot.read(() -> waves.time.selection().orElseThrow());
    assertThat(span.from()).isCloseTo(0.6, within(0.004));
    int first = (int) Math.ceil(span.from() * RATE_HZ);
    int count = (int) Math.ceil(span.to() * RATE_HZ) - first;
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
    pilot.until("single samples show", () -> waves.time.view().seconds() < 9 / (double) RATE_HZ);
    assertThat(Pilot.read(() -> waves.time.view().middle())).isCloseTo(0.5, within(0.003));
    int frame = (int) Math.round(Pilot.read(() -> waves.time.view().middle()) * RATE_HZ);
    pilot.point(waves, () -> at(waves, frame / (double) RATE_HZ));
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
    readTheOtherPlots(waves);
  }

  private void readTheOtherPlots(WaveformPanel waves) throws IOException {
    lookAt("SNR", "pluck-3 (held out): SNR by pickup", "pluck-3 (held out): SNR over time");
    PlotPanel byPickup = pilot.all(PlotPanel.class).get(0);
    pilot.point(byPickup, () -> at(byPickup, 5.72));
    assertThat(Pilot.read(byPickup::readOut))
        .startsWith("Pickup  6\n")
        .contains(
            Text.format(
                    "Model  %.1f",
                    Math.floor(10 * expected.scores().wholeSpan().snrByPickupDb()[5] + 0.05) / 10)
                .replace(".0", ""));

    lookAt("Spectra", "pluck-3 (held out): spectra");
    pilot.choose("FFT size", Framing.SIZES.indexOf(1024));
    pilot.settle();
    assertThat(Pilot.curvesOf(pilot.all(PlotPanel.class).get(0)).get(0).x()[1])
        .isEqualTo(RATE_HZ / 4096.0);
    pilot.choose("FFT size", 0);
    lookAt("Partials", "Inharmonicity", "Decay of each partial");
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
    pilot.press("Log frequency");
    pilot.press("Lower half");
    pilot.choose("FFT window", 2);
    pilot.choose("FFT size", Framing.SIZES.indexOf(4096));
    pilot.until(
        "the rows lie in the new band",
        () -> (double) spectrograms.numbers().row().apply(Spectrogram.ROWS - 1)[1] < 1000);
    pilot.until(
        "they have the new frames",
        () ->
            spectrograms
                .getChart()
                .getXYPlot()
                .getDomainAxis()
                .getLabel()
                .endsWith("Blackman-Harris windows of 4096 samples"));
    pilot.look("spectrograms-log");
    pilot.tab("Waveforms");
  }

  /** Whenever the switch comes, what follows it is the other version at that very frame. */
  private void listen() {
    CapturedSound.plugIn();
    TimeAxis time = pilot.all(WaveformPanel.class).get(0).time;
    Span span = Pilot.read(time::focus);
    int first = (int) Math.ceil(span.from() * RATE_HZ);
    int count = (int) Math.ceil(span.to() * RATE_HZ) - first;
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
    assertThat(rows.size()).isCloseTo(2400, within(66));
    String[] cells = rows.get(100).split(",", -1);
    assertThat(Double.parseDouble(cells[2]))
        .isCloseTo(
            expected.model().channel(0)[(int) Math.round(Double.parseDouble(cells[0]) * RATE_HZ)],
            within(1e-7));
    pilot.menu("Save audio…");
    pilot.answer(pilot.folder.resolve("left"));
    Signal saved = AudioFiles.read(pilot.folder.resolve("left.wav"));
    int first = (int) Math.round(Double.parseDouble(rows.get(1).split(",", -1)[0]) * RATE_HZ);
    assertThat(
            Scores.snrDb(
                expected.measured().minus(expected.model()).slice(first, rows.size() - 1), saved))
        .isGreaterThan(60);
    SavedFigures.check(pilot);
  }

  private void compareTwoModels() throws IOException {
    pilot.tab("Fit");
    pilot.until("the log is read", () -> pilot.frame.desk.jobs.running().isEmpty());
    pilot.table("The study's log").select(1);
    pilot.press("Open as second model");
    pilot.settle();
    pilot.tab("All takes");
    pilot.settle();
    double first = (double) pilot.table("Every take").column("d-string-refined (dB)").get(2);
    double second = (double) pilot.table("Every take").column("d-string-paper (dB)").get(2);
    assertThat(first).isCloseTo(expected.scores().wholeSpan().snrDb(), within(1e-6));
    assertThat(pilot.table("Every take").column("Second − first (dB)").get(2))
        .isEqualTo(second - first);
    assertThat(pilot.table("Every take").column("Role"))
        .containsExactly("fitted", "fitted", "held out / fitted", "fitted / held out");
    assertThat(pilot.text("Verdict on the pair"))
        .contains("d-string-refined is closer on 2", "No take was held out of both");
    pilot.look("two-models-takes");
    pilot.press("Remove model 2");
    pilot.press("Add model 2…");
    pilot.answer(pilot.folder.resolve("d-string-paper.model"));
    pilot.tab("Waveforms");
    assertThat(pilot.text("Verdict on the model"))
        .contains("Model, d-string-refined.model", "Model 2, d-string-paper.model");
    assertThat(pilot.text("SNR of the span")).matches(".*SNR .* and .* dB");
    pilot.look("two-models");
    pilot.tab("Scores");
    assertThat(pilot.facts("Displacement SNR")).hasSize(2);
    pilot.look("two-models-scores");
    pilot.choose("Channel", 3);
    for (String tab :
        List.of("Waveforms", "Error map", "Spectrograms", "Model", "Partials", "Spectra", "SNR")) {
      pilot.tab(tab);
      pilot.settle();
      pilot.look("two-models-" + tab.replace(' ', '-'));
    }
    PlotPanel overTime = pilot.all(PlotPanel.class).get(1);
    assertThat(((Curves) overTime.getChart().getXYPlot().getDataset()).whole())
        .extracting(Curves.Curve::name)
        .containsExactly("Noise ceiling", "Linear ceiling", "d-string-refined", "d-string-paper");
    pilot.keys(KeyEvent.VK_CONTROL, KeyEvent.VK_D);
    pilot.until(
        "the theme is dark",
        () ->
            overTime.getChart().getBackgroundPaint().equals(Theme.paper())
                && Theme.current() == Theme.DARK);
  }

  private void pluck() throws IOException {
    pilot.tab("Play");
    assertThat(Pilot.read(pilot.find(JComboBox.class, "Model to play")::getItemCount)).isEqualTo(2);
    StringCanvas string = pilot.all(StringCanvas.class).get(0);
    pilot.drag(
        string,
        () -> new Point2D.Double(string.xOf(0.3), string.yOf(0)),
        () -> new Point2D.Double(string.xOf(0.3), string.yOf(1)));
    WaveformPanel output = pilot.all(WaveformPanel.class).get(0);
    // The pointer stands on a whole pixel.
    double position =
        Pilot.read(
            () ->
                0.3
                    + 0.1
                        * (Math.round(string.xOf(0.3)) - string.xOf(0.3))
                        / (string.xOf(0.4) - string.xOf(0.3)));
    assertThat(pilot.plotTitles())
        .containsExactly(Text.format("Plucked at %.3f: voltage (full scale = 1)", position));
    pilot.until(
        "the pluck sounds", () -> CapturedSound.heard().stream().anyMatch(sample -> sample > 1000));
    pilot.press("Pause");
    Pilot.act(() -> output.time.movePlayhead(0));
    assertThat(Pilot.read(string::heights)[60]).isCloseTo(1, within(0.06));
    // Half a period later a string is its own mirror image, upside down.
    Pilot.act(() -> output.time.movePlayhead(0.5 / 146.83));
    assertThat(Pilot.read(string::heights)[140]).isCloseTo(-1, within(0.1));
    Pilot.act(() -> output.time.movePlayhead(0.2 / 146.83));
    pilot.look("play-two");
    pilot.menu("Save audio…");
    pilot.answer(pilot.folder.resolve("plucked.wav"));
    assertThat(AudioFiles.read(pilot.folder.resolve("plucked.wav")).peak()).isGreaterThan(0.01);
  }

  private void lookAt(String tab, String... titles) throws IOException {
    pilot.tab(tab);
    pilot.settle();
    assertThat(pilot.plotTitles()).containsExactly(titles);
    pilot.look("string-" + tab.replace(' ', '-'));
  }

  static Point2D at(PlotPanel plot, double seconds) {
    return new Point2D.Double(plot.pixelOf(seconds), plot.getScreenDataArea().getCenterY());
  }
}
