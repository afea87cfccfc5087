package org.monochord.viewer.window.play;

import java.awt.BorderLayout;
import java.util.function.Consumer;
import javax.swing.JCheckBox;
import javax.swing.JPanel;
import org.monochord.core.Text;
import org.monochord.core.notes.Notes;
import org.monochord.models.piano.Keystroke;
import org.monochord.models.piano.PianoModel;
import org.monochord.models.play.LivePlayer;
import org.monochord.viewer.window.controls.Form;
import org.monochord.viewer.window.controls.Toolbar;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.Jobs;

/** Plays a piano model from the keyboard on the screen, and shows the last note. */
final class PianoPlay extends JPanel implements PianoKeys.Listener {

  private final PianoModel model;

  private final LiveSound live;
  private final NotePlots plots;
  private final JCheckBox pedal = new JCheckBox("Sustain pedal");

  PianoPlay(Desk desk, PianoModel model, Jobs.Queue rendering, LiveSound live) {
    super(new BorderLayout());

    this.model = model;

    this.live = live;
    plots =
        new NotePlots(
            desk, rendering, "Click a key to hear it and to see its sound.", "Microphone");
    pedal.setOpaque(false);
    Consumer<LivePlayer> pedalling = player -> player.sustain(pedal.isSelected());
    pedal.addActionListener(event -> live.send(pedalling));
    live.onOpen(pedalling);
    JPanel keys = Ui.card(new PianoKeys(note -> model.key(note).isPresent(), this));
    keys.add(
        new Form()
            .with(new Toolbar(pedal))
            .with(
                Ui.note(
                    "Click a key, nearer its front for more force, or play the letters from A to L;"
                        + " Z and X change the octave. A dot marks a fitted key, and the others are"
                        + " derived.")),
        BorderLayout.NORTH);

    JPanel both = Ui.around(Ui.card(plots));
    both.add(keys, BorderLayout.SOUTH);
    add(both);
  }

  @Override
  public void pressed(int note, int velocity) {
    live.send(player -> player.noteOn(note, velocity));
    plots.show(
        Notes.name(note) + "-v" + velocity,
        Text.format(
            "%s at velocity %d, %s key",
            Notes.name(note), velocity, model.key(note).isPresent() ? "fitted" : "derived"),
        () -> model.render(Keystroke.of(note, velocity), NotePlots.SECONDS));
  }

  @Override
  public void released(int note) {
    live.send(player -> player.noteOff(note));
  }
}
