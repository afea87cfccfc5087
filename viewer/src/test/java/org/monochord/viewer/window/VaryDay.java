package org.monochord.viewer.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Point2D;
import java.nio.file.Path;
import java.util.List;
import javax.swing.JComboBox;
import javax.swing.JSlider;
import org.monochord.analysis.strings.StringImport;
import org.monochord.core.Progress;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.rig.Rig;
import org.monochord.core.signal.Signal;
import org.monochord.core.signal.Spectrum;
import org.monochord.core.study.Study;
import org.monochord.models.strings.StringModel;
import org.monochord.testkit.ModalString;
import org.monochord.viewer.window.play.StringCanvas;
import org.monochord.workflow.FitSettings;
import org.monochord.workflow.Workflow;

/** A fitted string is changed in the Play view, heard, and saved. */
final class VaryDay implements Scenario {
  @Override
  public void run(Path folder) throws Exception {
    CapturedSound.plugIn();
    Pilot pilot = new Pilot(folder, fit(folder));
    pilot.tab("Play");
    assertThat(pilot.text("Tension value")).isEqualTo("65.4 N, × 1.00");

    // Half-way to four times the tension is twice the tension.
    JSlider tension = pilot.find(JSlider.class, "Tension");
    int before = CapturedSound.heard().size();
    Pilot.act(() -> tension.setValue(tension.getMaximum() / 2));
    assertThat(pilot.text("Tension value")).isEqualTo("130.9 N, × 2.00");
    assertThat(pilot.text("F0 and B")).startsWith("F0 311.1");
    pilot.until("it sounds", () -> CapturedSound.heard().size() > before + 4096);
    Signal heard =
        Signal.of(
            8000,
            CapturedSound.heard().subList(before, before + 4096).stream()
                .mapToDouble(Short::doubleValue)
                .toArray());
    assertThat(Spectrum.of(heard, 0, 4096).peakNear(280, 100, 0).frequencyHz())
        .isCloseTo(311.1, within(1.0));
    pilot.until("the plots are drawn", () -> pilot.frame.desk.jobs.running().isEmpty());
    assertThat(pilot.plotTitles()).contains("Spectrum", "Partials, first plane");

    StringCanvas string = pilot.all(StringCanvas.class).get(0);
    pilot.drag(
        string,
        () -> new Point2D.Double(string.xOf(0.25), string.pickupY()),
        () -> new Point2D.Double(string.xOf(0.31), string.pickupY()));
    pilot.settle();
    assertThat(Pilot.read(pilot.find(JComboBox.class, "Pickup to hear")::getSelectedIndex))
        .isEqualTo(1);
    pilot.look("play-varied");
    pilot.press("Save as…");
    pilot.answer(folder.resolve("taut.model"));
    StringModel saved = StringModel.load(folder.resolve("taut.model"));
    assertThat(saved.description().f0Hz()).isCloseTo(311.1, within(0.1));
    assertThat(saved.description().pickups().get(1).position()).isCloseTo(0.31, within(0.003));

    pilot.press("Reset");
    pilot.until("the plots are redrawn", () -> pilot.frame.desk.jobs.running().isEmpty());
    assertThat(pilot.text("Tension value")).isEqualTo("65.4 N, × 1.00");
    assertThat(pilot.plotTitles()).hasSize(1);
    pilot.close();
  }

  private static Path fit(Path folder) {
    Path take = folder.resolve("pluck.wav");
    AudioFiles.write(
        take,
        Signal.of(
            8000, new ModalString(ModalString.Kind.CLEAN, 8000, 220, 6e-5, 0.7).pluck(0.21, 1)));
    Rig rig = new Rig("", Rig.assumed(7).pickupPositions(), List.of(), "", 650.0, 0.8);
    Study study = StringImport.plucks(folder.resolve("study"), List.of(take), rig).study();
    Path model = folder.resolve("string.model");
    Workflow.fit(study, FitSettings.DEFAULT, model, Progress.NONE);
    return model;
  }
}
