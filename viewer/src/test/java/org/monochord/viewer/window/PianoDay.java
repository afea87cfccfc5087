package org.monochord.viewer.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.event.KeyEvent;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JList;
import org.monochord.analysis.scores.Scores;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.models.piano.Keystroke;
import org.monochord.models.piano.PianoModel;
import org.monochord.training.piano.evaluation.PianoEvaluation;
import org.monochord.training.piano.evaluation.PianoScores;
import org.monochord.viewer.chart.Curves;
import org.monochord.viewer.window.play.PianoKeys;
import org.monochord.viewer.window.plots.CellPanel;
import org.monochord.viewer.window.plots.ChartLook;
import org.monochord.viewer.window.plots.Numbers;
import org.monochord.viewer.window.plots.PlotPanel;
import org.monochord.viewer.window.plots.Scopes;
import org.monochord.viewer.window.takes.PlanRow;

/** A piano: record with a pause, fit, open a note from the map of scores, and play a key. */
final class PianoDay implements Scenario {
  private static final String RIG =
      """
      name = "Test piano"
      instrument = "piano"
      simulation.speed = 10
      input.rate_hz = 12000
      trigger.threshold_db = -65
      take.seconds = 1
      plan.keys = "C4,A4"
      plan.velocities = [45, 62, 78, 95, 111]
      """;

  private Pilot pilot;
  private Path study;

  @Override
  public void run(Path folder) throws Exception {
    pilot = new Pilot(folder);
    study = folder.resolve("upright");
    record();
    pilot.tab("Measure");
    pilot.settle();
    assertThat(pilot.facts("F0").get(0)).matches("4[34]\\d\\..* Hz");
    pilot.look("measure-piano");
    pilot.tab("Across the notes");
    pilot.settle();
    assertThat(pilot.plotTitles()).containsExactly("Tuning, for A4 = 440 Hz", "Inharmonicity");
    assertThat(Pilot.curvesOf(pilot.all(PlotPanel.class).get(1)).get(0).x())
        .containsExactly(60, 69);
    pilot.look("measure-keys");
    pilot.tab("Takes and warnings");
    assertThat(pilot.table("Each take").column("Take")).hasSize(10);
    pilot.look("measure-piano-takes");
    pilot.tab("Fit");
    pilot.press("Start the fit");
    pilot.settle();
    assertThat(pilot.text("Outcome of the fit")).contains("with 2 keys");
    Curves curves =
        (Curves) pilot.find(PlotPanel.class, "Learning curve").getChart().getXYPlot().getDataset();
    assertThat(curves.whole()).extracting(Curves.Curve::name).containsExactlyInAnyOrder("C4", "A4");
    assertThat(curves.whole()).allMatch(curve -> curve.y()[curve.y().length - 1] > 10);
    pilot.look("fit-piano");
    compare();
    play();
    playFromMidi();
    export();
    assertThat(pilot.message()).isEmpty();
    pilot.close();
  }

  private void record() throws IOException {
    pilot.drop(Files.writeString(pilot.folder.resolve("test.toml"), RIG));
    pilot.type("Study folder", study.toString());
    CellPanel plan = pilot.find(CellPanel.class, "The plan");
    assertThat(statuses(plan)).hasSize(10).containsOnly("to do");
    JButton pause = pilot.find(JButton.class, "Pause");
    JButton record = pilot.find(JButton.class, "Record the plan");
    // In one event, so that the pause comes before the plan can end, however slow the machine.
    Pilot.act(
        () -> {
          record.doClick(0);
          pause.doClick(0);
        });
    assertThat(pilot.text("Instruction")).startsWith("Paused");
    Scopes scopes = pilot.all(Scopes.class).get(0);
    pilot.until("the input runs", () -> scopes.levelDb(0) > -130);
    assertThat(statuses(plan)).doesNotContain("done");
    pilot.press("Resume");
    pilot.until("some cells are done", () -> plan.numbers().row().apply(2)[2].equals("done"));
    pilot.look("record-piano");
    pilot.until("the study is open", () -> pilot.frame.desk.workspace.study().isPresent());
    assertThat(statuses(plan)).containsOnly("done");
    pilot.click(plan, () -> Pilot.middleOf(heldOutIn(plan)));
    JList<?> rows = pilot.find(JList.class, "Takes");
    assertThat(((PlanRow) Pilot.read(rows::getSelectedValue)).name()).isEqualTo("A4-v78");
  }

  private void compare() throws IOException {
    pilot.press("Compare");
    pilot.settle();
    PianoScores scores =
        PianoEvaluation.run(
            PianoModel.read(pilot.folder.resolve("upright-refined.model")),
            Study.open(study),
            PianoEvaluation.Settings.DEFAULT,
            Progress.NONE,
            note -> {});
    PianoScores.Note heldOut = scores.keys().get(1).takes().get(2);
    String loss = Text.format("%.3f", heldOut.model().whole().stftLoss());
    CellPanel map = pilot.all(CellPanel.class).get(0);
    assertThat(statuses(map))
        .isEqualTo(
            scores.keys().stream()
                .flatMap(key -> key.takes().stream())
                .map(note -> note.model().whole().stftLoss())
                .toList());
    pilot.point(map, () -> Pilot.middleOf(heldOutIn(map)));
    assertThat(Pilot.read(map::readOut)).isEqualTo("Key A4, velocity 78\n" + loss + ", held out");
    pilot.look("score-map");

    pilot.click(map, () -> Pilot.middleOf(heldOutIn(map)));
    pilot.settle();
    assertThat(pilot.plotTitles()).containsExactly("A4 at velocity 78, held out (full scale = 1)");

    assertThat(pilot.text("SNR of the span"))
        .endsWith(Text.format("SNR %.1f dB", heldOut.model().whole().snrDb()));
    pilot.look("piano-waveforms");
    pilot.tab("Scores");
    assertThat(pilot.facts("STFT loss"))
        .containsExactly(
            loss,
            Text.format("%.3f", heldOut.sampler().whole().stftLoss()),
            Text.format("%.3f", heldOut.crossfade().whole().stftLoss()));
    assertThat(pilot.remarks("Takes")).contains("held out, " + loss);
    pilot.look("piano-scores");
    pilot.tab("All takes");
    pilot.settle();
    assertThat(pilot.table("Every take").column("STFT loss"))
        .hasSize(10)
        .contains(heldOut.model().whole().stftLoss());
    pilot.look("piano-takes");
    pilot.tab("Parts");
    assertThat(ChartLook.panes(pilot.all(PlotPanel.class).get(0).getChart()))
        .extracting(pane -> pane.getRangeAxis().getLabel())
        .containsExactly("Sines", "Transient", "Noise");
    pilot.look("piano-parts");
    for (Map.Entry<String, Integer> tab :
        Map.of("Spectra", 2, "Spectrograms", 1, "Partials", 3, "All keys", 6).entrySet()) {
      pilot.tab(tab.getKey());
      pilot.settle();
      assertThat(pilot.plotTitles()).hasSize(tab.getValue());
      for (PlotPanel plot : pilot.all(PlotPanel.class)) {
        pilot.until("each plot has numbers", () -> plot.numbers().rows() > 0);
      }
      pilot.look("piano-" + tab.getKey().replace(' ', '-'));
    }
    Reopening.check(pilot, study, "Scores", "Partials");
  }

  private void play() throws IOException {
    pilot.tab("Play");
    PianoKeys keys = pilot.all(PianoKeys.class).get(0);
    JLabel sound = pilot.find(JLabel.class, "Sound");
    pilot.until("the lack of sound is told", () -> sound.getText().startsWith("No sound"));
    pilot.click(keys, () -> Pilot.middleOf(keys.boundsOf(63)));
    assertThat(pilot.plotTitles().get(0)).matches("D#4 at velocity 6\\d, derived key.*");
    pilot.settle();
    pilot.look("play-piano");

    CapturedSound.plugIn();
    pilot.tab("Fit");
    pilot.tab("Play");
    pilot.until("the output is open", () -> sound.getText().isEmpty());
    pilot.press("Sustain pedal");
    assertThat(CapturedSound.heard()).allMatch(sample -> Math.abs(sample) < 10);
    pilot.keys(KeyEvent.VK_W);
    pilot.until(
        "the key sounds", () -> CapturedSound.heard().stream().anyMatch(sample -> sample > 100));
    pilot.settle();
    pilot.until(
        "the letter's key shows",
        () ->
            Pilot.showing(PlotPanel.class)
                .get(0)
                .getChart()
                .getTitle()
                .getText()
                .startsWith("C#4 at velocity 80"));
  }

  private void playFromMidi() throws Exception {
    Path pipe = pilot.folder.resolve("keyboard");
    assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor()).isZero();
    JComboBox<?> input = pilot.find(JComboBox.class, "MIDI input");
    Pilot.act(() -> input.getEditor().setItem(pipe.toString()));
    pilot.press("Play from a MIDI input");
    pilot.until("it listens", () -> pilot.textNow("Sound").startsWith("0 notes played"));
    assertThat(CapturedSound.heard()).allMatch(sample -> Math.abs(sample) < 10);
    try (OutputStream keys = Files.newOutputStream(pipe)) {
      keys.write(new byte[] {(byte) 0x90, 69, 100});
      pilot.until(
          "the note sounds",
          () ->
              pilot.textNow("Sound").startsWith("1 note played")
                  && CapturedSound.heard().stream().anyMatch(sample -> sample > 100));
      pilot.look("play-midi");
      pilot.menu("Save audio…");
      pilot.answer(pilot.folder.resolve("key.wav"));
      assertThat(AudioFiles.read(pilot.folder.resolve("key.wav")).peak()).isGreaterThan(0.003);
      pilot.tab("Fit");
    }
  }

  private void export() throws Exception {
    pilot.menu("A note as audio…");
    pilot.type("Note", "a4");
    pilot.type("Length (s)", "0,5");
    pilot.look("export-note");
    pilot.press("Choose the name…");
    pilot.answer(pilot.folder.resolve("note"));
    Signal note = AudioFiles.read(pilot.folder.resolve("note.wav"));
    assertThat(
            Scores.snrDb(
                PianoModel.read(pilot.folder.resolve("upright-refined.model"))
                    .render(Keystroke.of(69, 80), 0.5),
                note))
        .isGreaterThan(100);

    Sequence piece = new Sequence(Sequence.PPQ, 100);
    Track track = piece.createTrack();
    track.add(new MidiEvent(new ShortMessage(ShortMessage.NOTE_ON, 69, 80), 0));
    track.add(new MidiEvent(new ShortMessage(ShortMessage.NOTE_OFF, 69, 0), 200));
    MidiSystem.write(piece, 0, pilot.folder.resolve("piece.mid").toFile());
    pilot.menu("A MIDI file as audio…");
    pilot.name(pilot.folder.resolve("piece.mid"));
    pilot.press("Choose the name…");
    pilot.answer(pilot.folder.resolve("piece"));
    assertThat(
            Scores.snrDb(
                note, AudioFiles.read(pilot.folder.resolve("piece.wav")).slice(0, note.frames())))
        .isGreaterThan(30);

    pilot.menu("SFZ instrument…");
    pilot.type("Velocities", "40, 100");
    pilot.type("Length (s)", "0.5");
    pilot.look("export-sfz");
    pilot.press("Choose the name…");
    pilot.answer(pilot.folder.resolve("sampled"));
    assertThat(Files.readAllLines(pilot.folder.resolve("sampled/instrument.sfz")))
        .filteredOn(line -> line.contains("sample="))
        .hasSize(4);

    pilot.menu("Tables as CSV…");
    pilot.answer(study.resolve("takes/tables"));
    assertThat(pilot.message()).contains("among a study's recordings");
    pilot.menu("Tables as CSV…");
    pilot.answer(pilot.folder.resolve("tables"));
    assertThat(Files.readAllLines(pilot.folder.resolve("tables/keys.csv"))).hasSize(3);
    assertThat(Files.readAllLines(pilot.folder.resolve("tables/measured-takes.csv"))).hasSize(11);
  }

  private static List<Object> statuses(CellPanel grid) {
    Numbers cells = Pilot.read(grid::numbers);
    return IntStream.range(0, cells.rows()).mapToObj(row -> cells.row().apply(row)[2]).toList();
  }

  private static Rectangle2D heldOutIn(CellPanel chart) {
    return chart.grid.boundsOf(1, 2, chart.getScreenDataArea());
  }
}
