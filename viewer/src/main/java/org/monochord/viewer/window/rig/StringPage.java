package org.monochord.viewer.window.rig;

import java.util.List;
import java.util.Objects;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import org.monochord.core.InputException;
import org.monochord.core.notes.Notes;
import org.monochord.core.rig.PickupLayout;
import org.monochord.core.rig.Rig;
import org.monochord.core.rig.RigSetup;
import org.monochord.viewer.window.controls.Form;
import org.monochord.viewer.window.controls.Paragraph;
import org.monochord.viewer.window.controls.Ui;

/** The string and its pickups, with the partials that they cannot see. */
final class StringPage {
  private static final double USUAL_REPEATABILITY_DB = 20;

  final Form form = new Form();

  private final RigSetup.StringRig start;
  private final Setting positions;
  private final Setting gains;
  private final Setting pitch;
  private final Setting length;
  private final Setting mass;
  private final JCheckBox sliding;
  private final PickupCanvas canvas;
  private final Paragraph sight = Ui.named(new Paragraph(""), "What the pickups see");
  private final JButton suggest = Ui.button("Suggest better positions", this::suggest);
  private List<Double> shown = List.of();

  StringPage(RigSetup.StringRig start, Runnable onChange) {
    this.start = start;
    Rig rig = start.rig();
    positions =
        new Setting(
            "Pickup positions, as fractions of the length", rig.pickupPositions(), "", onChange);
    gains = new Setting("Calibrated gains", rig.pickupGains(), "not known", onChange);
    pitch =
        new Setting(
            "Pitch (note or Hz)",
            start.pitchHz() == null ? null : spell(start.pitchHz()),
            "any",
            onChange);
    length = new Setting("Length (mm)", rig.lengthMm(), "not known", onChange);
    mass = new Setting("Mass (g/m)", rig.massGPerM(), "not known", onChange);
    sliding =
        Ui.check(
            "One pickup slides to each position in turn, beside a fixed reference",
            start.hasSlidingPickup(),
            onChange);
    canvas = new PickupCanvas(positions::set);
    form.with(canvas).with(Ui.line(Ui.lines(2, sight), suggest));
    form.fields(positions.field);
    form.fields(pitch.field, length.field, mass.field, gains.field);
    form.with(sliding);
  }

  RigSetup.StringRig string(String name, int takes, List<Double> pluckPositions) {
    Double pitchHz =
        pitch.text().matches("[A-Ga-g].*")
            ? Double.valueOf(Notes.frequencyHz(pitch.parsed(Notes::parse)))
            : pitch.numberOrNull();
    return new RigSetup.StringRig(
        new Rig(
            name,
            positions.numbers(),
            gains.numbers(),
            start.rig().string(),
            length.numberOrNull(),
            mass.numberOrNull()),
        pitchHz,
        sliding.isSelected()
            ? Objects.requireNonNullElse(start.leastRepeatabilityDb(), USUAL_REPEATABILITY_DB)
            : null,
        takes,
        pluckPositions,
        start.frets());
  }

  /** Draws the positions as they are typed, whatever is wrong elsewhere in the rig. */
  void follow() {
    try {
      shown = new Rig("", positions.numbers()).pickupPositions();
    } catch (InputException halfTyped) {
      shown = List.of();
    }
    canvas.display(shown);
    suggest.setEnabled(!shown.isEmpty());
    List<Integer> hidden = PickupLayout.hidden(shown, PickupLayout.PARTIALS);
    sight.setText(
        shown.isEmpty()
            ? ""
            : hidden.isEmpty()
                ? "The pickups see each of the first " + PickupLayout.PARTIALS + " partials."
                : "The pickups cannot see "
                    + PickupLayout.name(hidden)
                    + ": each sits near a node.");
  }

  private void suggest() {
    List<Double> better = PickupLayout.improved(shown);
    if (better.equals(shown)) {
      sight.setText(sight.getText().replaceFirst(" No small.*", "") + " No small move would help.");
    } else {
      positions.set(better);
    }
  }

  private static Object spell(double pitchHz) {
    int note = (int) Math.round(Notes.cents(pitchHz, Notes.frequencyHz(0)) / 100);
    return Notes.frequencyHz(note) == pitchHz ? Notes.name(note) : pitchHz;
  }
}
