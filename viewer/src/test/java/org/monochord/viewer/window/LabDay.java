package org.monochord.viewer.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import javax.swing.JComboBox;
import javax.swing.JTextField;
import org.monochord.core.io.CsvTable;
import org.monochord.core.rig.RigFile;
import org.monochord.core.rig.RigSetup;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.viewer.chart.CellChart;
import org.monochord.viewer.window.controls.Theme;
import org.monochord.viewer.window.plots.CellPanel;
import org.monochord.viewer.window.plots.PlotPanel;
import org.monochord.viewer.window.plots.Scopes;
import org.monochord.viewer.window.rig.PickupCanvas;

/**
 * The whole day: a rig is made, takes are recorded and judged, and a rattle is found. Then it all
 * reopens.
 */
final class LabDay implements Scenario {
  private static final String[] TABS = {"SNR", "Spectra", "Partials", "Model", "Error map"};

  private Pilot pilot;
  private Path study;
  private Path rig;

  @Override
  public void run(Path folder) throws Exception {
    pilot = new Pilot(folder);
    study = folder.resolve("monday");
    rig = folder.resolve("bench.toml");
    pilot.look("start");
    pilot.press("New string study…");
    pilot.answer(study);
    makeRig();
    record();
    measure();
    pilot.tab("Fit");
    pilot.press("Start the fit");
    pilot.settle();
    assertThat(pilot.text("Outcome of the fit")).contains("Fitted 2 plucks", "Held out: pluck-4");
    pilot.look("fit");
    pilot.press("Compare");
    diagnose();
    saveFigure();
    pilot.until(
        "every take has its score",
        () ->
            pilot.remarksNow("Takes").stream().filter(remark -> remark.endsWith("dB")).count()
                == 3);
    List<String> remarks = pilot.remarks("Takes");
    String verdict = pilot.text("Verdict on the model");
    assertThat(verdict).contains(remarks.get(0).replace("fitted, ", ""));
    pilot.menu("HTML report…");
    pilot.answer(folder.resolve("report"));
    assertThat(folder.resolve("report/index.html")).content().contains("pluck-4");
    List<Object> shown = Reopening.shown(pilot, TABS);
    pilot.resize(1100, 700);
    pilot.close();
    Map<Path, Object> stored = Reopening.storedFiles(study);

    pilot = new Pilot(folder, study);
    assertThat(pilot.openedSize).isEqualTo(new Dimension(1100, 700));
    pilot.until("the list is as it was", () -> pilot.remarksNow("Takes").equals(remarks));
    pilot.settle();
    assertThat(pilot.text("Open files")).contains("monday-refined.model");
    assertThat(pilot.text("Verdict on the model")).isEqualTo(verdict);
    Reopening.assertSame(Reopening.shown(pilot, TABS), shown);
    assertThat(pilot.frame.desk.findings)
        .as("the study was not analysed")
        .extracting("kept")
        .isNull();
    assertThat(Reopening.storedFiles(study))
        .as("nothing was computed and written again")
        .isNotEmpty()
        .isEqualTo(stored);
    assertThat(pilot.plotTitles().get(1)).startsWith("Partial 4 on pickup");
    pilot.tab("Fit");
    assertThat(pilot.table("The study's log").column("Step"))
        .containsExactly("comparison", "fit", "exclusion", "recording", "exclusion", "recording");
    pilot.look("fit-reopened");
    pilot.row("Takes", 3);
    JTextField note = pilot.find(JTextField.class, "Note on the take");
    assertThat(Pilot.<String>read(note::getText)).isEqualTo("door slammed, 1 2 3");
    pilot.tab("Record");
    pilot.settle();
    assertThat(Pilot.read(pilot.find(JComboBox.class, "Rig file")::getSelectedItem).toString())
        .contains(rig.toString());
    damageTheStore(shown);
    pilot.close();
  }

  /** One changed letter among the samples leaves a file that still parses. */
  private void damageTheStore(List<Object> shown) throws IOException {
    for (Path file : Reopening.storedFiles(study).keySet()) {
      byte[] bytes = Files.readAllBytes(file);
      int at = new String(bytes, StandardCharsets.ISO_8859_1).indexOf("\"played\"");
      if (at >= 0) {
        bytes[at + 40_000] = (byte) (bytes[at + 40_000] == 'Q' ? 'R' : 'Q');
        Files.write(file, bytes);
      }
    }
    Map<Path, Object> damaged = Reopening.storedFiles(study);
    pilot.tab("Compare");
    pilot.settle();
    pilot.row("Takes", 0);
    pilot.settle();
    Reopening.assertSame(Reopening.shown(pilot, TABS), shown);
    assertThat(Reopening.storedFiles(study))
        .containsOnlyKeys(damaged.keySet())
        .isNotEqualTo(damaged);
  }

  private void makeRig() throws IOException {
    pilot.press("New rig");
    pilot.type("Name of the rig", "Bench \"A\"");
    pilot.type("Rate (Hz)", "fast");
    pilot.until(
        "the rate is refused",
        () -> pilot.textNow("What is wrong with the rig").contains("Rate (Hz)"));
    pilot.type("Rate (Hz)", "8000");
    pilot.choose("Planted fault", 3);
    pilot.tab("String and pickups");
    pilot.type("Pickup positions, as fractions of the length", "0,25; 0,5; 0,75");
    pilot.until(
        "the hidden partials are named",
        () -> pilot.textNow("What the pickups see").contains("partials 4, 8, 12"));
    pilot.type("Length (mm)", "648");
    pilot.type("Mass (g/m)", "2.2");
    pilot.type("Pitch (note or Hz)", "D3");
    pilot.look("rig-pickups");
    PickupCanvas canvas = pilot.all(PickupCanvas.class).get(0);
    pilot.drag(
        canvas,
        () -> new Point2D.Double(canvas.xOf(0.25), 50),
        () -> new Point2D.Double(canvas.xOf(0.15), 50));
    pilot.press("Suggest better positions");
    pilot.until(
        "all partials are seen", () -> pilot.textNow("What the pickups see").contains("see each"));
    pilot.tab("Plan");
    pilot.type("Length of a take (s)", "1,2");
    pilot.look("rig-plan");
    pilot.tab("Input and trigger");
    pilot.choose("Audio input", 1);
    pilot.tab("Motion board");
    pilot.press("A carriage moves the plucker");
    pilot.until(
        "the millimetres are asked for",
        () -> pilot.textNow("What is wrong with the rig").contains("Plucker at 0"));
    pilot.look("rig-motion");
    pilot.tab("Input and trigger");
    pilot.choose("Audio input", 0);
    pilot.press("Check the wiring");
    pilot.until(
        "the wiring is checked", () -> pilot.textNow("Wiring").startsWith("The wiring is right"));
    pilot.press("Monitor");
    Scopes scopes = pilot.all(Scopes.class).get(0);
    pilot.until("the meters move", () -> scopes.levelDb(2) > -120);
    pilot.click(scopes, () -> new Point2D.Double(scopes.xOf(-45), 60));
    pilot.look("rig-input");
    pilot.press("Save the rig…");
    pilot.answer(rig);
    RigSetup saved = RigFile.load(rig);
    assertThat(saved.name()).isEqualTo("Bench \"A\"");
    assertThat(saved.trigger().thresholdDb()).isEqualTo(-45);
    assertThat(saved.string().rig().pickupPositions().get(0)).isCloseTo(0.15, within(0.041));
  }

  private void record() throws IOException {
    assertThat(pilot.remarks("Takes")).containsExactly("to do", "to do", "to do", "to do");
    pilot.press("Record the plan");
    pilot.until(
        "a take is judged while the others are recorded",
        () -> pilot.remarksNow("Takes").get(0).equals("good"));
    pilot.look("record-string");
    pilot.settle();
    pilot.until(
        "all are judged",
        () -> pilot.remarksNow("Takes").equals(List.of("good", "good", "good", "good")));
    pilot.row("Takes", 1);
    assertThat(pilot.text("Verdict")).startsWith("One pluck near 147 Hz");
    CapturedSound.plugIn();
    pilot.press("Hear");
    pilot.until(
        "it sounds", () -> CapturedSound.heard().stream().anyMatch(sample -> sample > 10_000));
    pilot.type("Note on the take", "door slammed, 1 2 3");
    pilot.press("Exclude");
    pilot.settle();
    assertThat(pilot.remarks("Takes")).containsExactly("good", "to do", "good", "good", "excluded");
    pilot.tab("Fit");
    pilot.row("Takes", 0);
    pilot.press("Redo");
    pilot.until(
        "the old take is set aside",
        () -> pilot.frame.desk.workspace.study().orElseThrow().excluded().size() == 2);
    assertThat(Study.open(study).takes())
        .extracting(Take::id)
        .containsExactly("pluck-3", "pluck-4", "pluck-1-2");
    assertThat(study.resolve("takes/pluck-2.wav")).exists();
  }

  private void measure() throws IOException {
    pilot.tab("Measure");
    pilot.row("Takes", 0);
    pilot.settle();
    assertThat(pilot.facts("F0").get(0)).matches("146\\.\\d+ ± 0\\.\\d+ Hz \\(spread 0\\.\\d+\\)");
    assertThat(pilot.facts("Tension").get(0)).startsWith("79.");
    pilot.look("measure-pitch");
    pilot.tab("Spectra");
    pilot.look("measure-spectra");
    pilot.tab("Partials and decays");
    PlotPanel decays = pilot.find(PlotPanel.class, "Decay time of each partial");
    pilot.point(
        decays,
        () -> new Point2D.Double(decays.pixelOf(5.2), decays.getScreenDataArea().getCenterY()));
    assertThat(Pilot.read(decays::readOut))
        .matches("(?s)Partial number  5\\n.*Plane 1  [\\d.]+ ± [\\d.]+.*");
    pilot.look("measure-partials");
    pilot.tab("Tables");
    pilot.settle();
    pilot.table("Measured").sortBy("Level (dB)");
    List<Object> levels = pilot.table("Measured").column("Level (dB)");
    assertThat(levels)
        .hasSizeGreaterThan(10)
        .isSortedAccordingTo(Comparator.comparingDouble(level -> ((Number) level).doubleValue()));
    List<String> copied = pilot.table("Measured").copied();
    assertThat(copied)
        .hasSize(levels.size() + 1)
        .first()
        .asString()
        .startsWith("Partial\tFrequency (Hz)\t");
    assertThat(copied.get(1)).contains("\t" + CsvTable.line(levels.get(0)).strip());
    pilot.look("measure-tables");
    pilot.press("Pickups");
    assertThat(pilot.table("Measured").column("Pickup")).containsExactly(1, 2, 3);
    pilot.tab("Takes and warnings");
    assertThat(pilot.table("Each take").column("Take"))
        .containsExactlyInAnyOrder("pluck-1-2", "pluck-3", "pluck-4");
    pilot.look("measure-warnings");
  }

  private void diagnose() throws IOException {
    pilot.row("Takes", 0);
    pilot.settle();
    assertThat(pilot.text("Verdict on the model")).contains("in partial 4");
    pilot.tab("Error map");
    CellPanel map = pilot.all(CellPanel.class).get(0);
    pilot.click(map, () -> Pilot.middleOf(map.boundsOf(map.grid.cells().get(0))));
    assertThat(pilot.plotTitles()).contains("Partial 1 on pickup 1");
    CellChart.Cell ringed =
        map.grid.cells().stream().filter(CellChart.Cell::ringed).findFirst().orElseThrow();
    pilot.click(map, () -> Pilot.middleOf(map.boundsOf(ringed)));
    assertThat(pilot.plotTitles())
        .contains("Partial " + map.grid.columnOf(ringed) + " on pickup " + map.grid.rowOf(ringed));
    CellChart.Cell most =
        Collections.max(
            map.grid.cells(), Comparator.comparingDouble(cell -> (double) cell.value()));
    pilot.click(map, () -> Pilot.middleOf(map.boundsOf(most)));
    assertThat(pilot.plotTitles().get(1)).startsWith("Partial 4 on pickup");
    pilot.look("error-map");
  }

  private void saveFigure() throws IOException {
    Pilot.act(Theme.DARK::install);
    PlotPanel levels = pilot.all(PlotPanel.class).get(1);
    pilot.click(levels, () -> Pilot.middleOf(levels.getScreenDataArea()));
    pilot.menu("Save plot as PNG…");
    pilot.type("Width (mm)", "127");
    pilot.type("Height (mm)", "63,5");
    pilot.type("Dots per inch", "200");
    pilot.press("Choose the file…");
    pilot.answer(pilot.folder.resolve("partial"));
    BufferedImage figure = ImageIO.read(pilot.folder.resolve("partial.png").toFile());
    assertThat(List.of(figure.getWidth(), figure.getHeight(), figure.getRGB(1, 1)))
        .containsExactly(1000, 500, Color.WHITE.getRGB());
    assertThat(Pilot.read(levels.getChart()::getBackgroundPaint)).isNotEqualTo(Color.WHITE);
    Pilot.act(Theme.LIGHT::install);
  }
}
