package org.monochord.viewer.window;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.swing.JLabel;
import org.monochord.core.frets.Fret;
import org.monochord.viewer.chart.CellChart;
import org.monochord.viewer.chart.Curves;
import org.monochord.viewer.window.play.FretboardCanvas;
import org.monochord.viewer.window.plots.CellPanel;
import org.monochord.viewer.window.plots.PlotPanel;

/** Frets: record, look along the neck, fit, open a take from the map, and pluck the fretboard. */
final class FretsDay implements Scenario {
  private static final String RIG =
      """
      simulation.speed = 100
      input.rate_hz = 8000
      pickups.positions = [0.16]
      take.seconds = 1.4
      plan = { strings = "A2,D3", frets = [0, 3, 7], takes = 1, pluck_positions = [0.22] }
      """;

  @Override
  public void run(Path folder) throws Exception {
    Pilot pilot = new Pilot(folder);
    pilot.drop(Files.writeString(folder.resolve("test.toml"), RIG));
    pilot.type("Study folder", folder.resolve("guitar").toString());
    pilot.press("Record the plan");
    pilot.until(
        "the study is whole",
        () ->
            pilot
                .frame
                .desk
                .workspace
                .study()
                .filter(study -> study.takes().size() == 6)
                .isPresent());
    pilot.settle();
    pilot.look("frets-record");

    pilot.tab("Measure");
    pilot.tab("Across the notes");
    pilot.settle();
    assertThat(pilot.plotTitles()).contains("Intonation", "Decays against frequency");
    pilot.look("frets-measure");

    pilot.tab("Fit");
    pilot.press("Start the fit");
    pilot.settle();
    assertThat(pilot.text("Outcome of the fit")).contains("4 frets on 2 strings");
    assertThat(Pilot.curvesOf(pilot.all(PlotPanel.class).get(0)))
        .extracting(Curves.Curve::x)
        .containsExactly(new double[] {0, 7}, new double[] {0, 7});
    pilot.look("frets-fit");

    pilot.press("Compare");
    pilot.settle();
    CellPanel map = pilot.all(CellPanel.class).get(0);
    List<CellChart.Cell> heldOut =
        map.grid.cells().stream().filter(CellChart.Cell::ringed).toList();
    assertThat(heldOut).extracting(CellChart.Cell::column).containsExactly(3, 3);
    pilot.look("frets-map");
    pilot.click(map, () -> Pilot.middleOf(map.boundsOf(heldOut.get(0))));
    pilot.settle();
    assertThat(pilot.plotTitles().get(0)).contains("string A2, fret 3", "held out");
    pilot.look("frets-waveforms");
    pilot.tab("Partials");
    pilot.settle();
    assertThat(pilot.plotTitles()).hasSize(2);
    Reopening.check(pilot, folder.resolve("guitar"), "Partials");

    CapturedSound.plugIn();
    pilot.tab("Play");
    FretboardCanvas board = pilot.all(FretboardCanvas.class).get(0);
    pilot.until(
        "the output is open",
        () ->
            Pilot.showing(JLabel.class).stream()
                .noneMatch(label -> String.valueOf(label.getText()).startsWith("Opening")));
    pilot.click(board, () -> Pilot.middleOf(board.boundsOf(new Fret("A2", 9, 54))));
    pilot.until(
        "the string sounds", () -> CapturedSound.heard().stream().anyMatch(sample -> sample > 100));
    pilot.settle();
    assertThat(pilot.plotTitles().get(0))
        .startsWith("F#3 on string A2, fret 9 at velocity 80, derived");
    pilot.look("frets-play");
    assertThat(pilot.message()).isEmpty();
    pilot.close();
  }
}
