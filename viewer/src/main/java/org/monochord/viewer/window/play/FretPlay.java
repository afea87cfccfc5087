package org.monochord.viewer.window.play;

import java.awt.BorderLayout;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import org.monochord.core.Text;
import org.monochord.core.frets.Fret;
import org.monochord.core.notes.Notes;
import org.monochord.models.frets.FretsModel;
import org.monochord.models.play.LivePlayer;
import org.monochord.viewer.window.controls.Form;
import org.monochord.viewer.window.controls.Toolbar;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.Jobs;

/** Plays a model of frets from the fretboard on the screen, and shows the last note. */
final class FretPlay extends JPanel implements PianoKeys.Listener {
  private final FretsModel model;
  private final LiveSound live;
  private final NotePlots plots;
  private final FretboardCanvas board;
  private final JSlider velocity;

  FretPlay(Desk desk, FretsModel model, Jobs.Queue rendering, LiveSound live) {
    super(new BorderLayout());
    this.model = model;
    this.live = live;
    plots =
        new NotePlots(desk, rendering, "Click a fret to hear it and to see its sound.", "Pickup");
    board = new FretboardCanvas(model, this::pluck);
    velocity =
        Ui.named(
            new JSlider(1, Notes.MIDI_MAX, model.frets().get(0).velocities().get(0)), "Velocity");
    velocity.setOpaque(false);
    JLabel label = Ui.muted("Velocity " + velocity.getValue());
    velocity.addChangeListener(event -> label.setText("Velocity " + velocity.getValue()));
    LetterKeys.attach(board, this);
    JPanel neck = Ui.card(board);
    neck.add(
        new Form()
            .with(new Toolbar(Ui.button("Damp the strings", this::damp), velocity, label))
            .with(
                Ui.note(
                    "Click a fret, or drag across the strings. The letters from A to L play too,"
                        + " and Z and X change their octave. A blue dot marks a fitted fret, and"
                        + " the others are derived.")),
        BorderLayout.NORTH);
    JPanel both = Ui.around(Ui.card(plots));
    both.add(neck, BorderLayout.SOUTH);
    add(both);
  }

  @Override
  public void pressed(int note, int ignoredVelocity) {
    if (model.board(0).hasNote(note)) {
      pluck(model.board(0).usualFret(note));
    }
  }

  @Override
  public void released(int note) {
    live.send(player -> player.noteOff(note));
  }

  /** The string rings on until it is plucked again or damped. */
  private void pluck(Fret fret) {
    int strength = velocity.getValue();
    int string = model.strings().indexOf(fret.sounding(fret.openNote()));
    live.send(player -> player.pluck(string, fret.note(), strength));
    board.mark(fret);
    plots.show(
        Notes.name(fret.note()) + "-v" + strength,
        Text.format(
            "%s on %s at velocity %d, %s",
            Notes.name(fret.note()),
            fret.name(),
            strength,
            model.fitted(fret).isPresent() ? "fitted" : "derived"),
        () ->
            model.render(
                fret, strength, 0, Double.POSITIVE_INFINITY, NotePlots.SECONDS, model.rateHz()));
  }

  private void damp() {
    live.send(LivePlayer::allNotesOff);
    board.clear();
  }
}
