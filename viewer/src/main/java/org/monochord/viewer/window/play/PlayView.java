package org.monochord.viewer.window.play;

import java.awt.BorderLayout;
import java.util.List;
import java.util.Objects;
import javax.swing.JComponent;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;
import org.monochord.models.frets.FretsModel;
import org.monochord.models.piano.PianoModel;
import org.monochord.viewer.window.controls.Choice;
import org.monochord.viewer.window.controls.Toolbar;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.Jobs;
import org.monochord.viewer.window.desk.OpenModel;
import org.monochord.viewer.window.desk.Opener;
import org.monochord.viewer.window.desk.View;

/** Plays the open model: a string to pluck, a fretboard or a keyboard. */
public final class PlayView extends JPanel {
  private final Desk desk;
  private final JPanel nothing;
  private final Jobs.Queue rendering;
  private final Jobs.Queue playing;
  private final Choice<OpenModel> which =
      new Choice<>("Model to play", OpenModel::title, List.of(), this::refresh);
  private final LiveSound live;
  private final Toolbar chooser;
  private final JPanel stage = Ui.clear(new BorderLayout());
  private @Nullable OpenModel shown;

  public PlayView(Desk desk, Opener opener) {
    super(new BorderLayout());
    this.desk = desk;
    rendering = desk.jobs.queue();
    playing = desk.jobs.queue();
    live = new LiveSound(desk);
    chooser = new Toolbar(which, live);
    nothing =
        Ui.empty(
            "Nothing to play yet",
            "Open a model, or fit one to a study.",
            Ui.primary("Open model…", opener::chooseModel),
            Ui.button("Fit", () -> desk.goTo(View.FIT)));
    stage.add(nothing);
    JPanel all = Ui.around(stage);
    all.add(chooser, BorderLayout.NORTH);
    add(all);
    desk.workspace.onChange(
        () -> {
          which.offer(desk.workspace.models());
          refresh();
        });
    Ui.onShowing(this, this::refresh);
  }

  private void refresh() {
    which.setVisible(which.getItemCount() > 1);
    chooser.setVisible(which.getItemCount() > 0);
    OpenModel model = which.chosen().orElse(null);
    if (Objects.equals(model, shown) || !isShowing()) {
      return;
    }
    shown = model;
    rendering.cancel();
    live.follow(model);
    Ui.fill(stage, nothing);
    if (model != null) {
      Ui.fill(stage, player(model));
    }
  }

  private JComponent player(OpenModel model) {
    return switch (model.instrument()) {
      case STRING -> new StringPlay(desk, model, rendering, playing);
      case FRETS -> new FretPlay(desk, model.as(FretsModel.class).orElseThrow(), rendering, live);
      case PIANO ->
          model
              .as(PianoModel.class)
              .filter(piano -> !piano.keys().isEmpty())
              .<JComponent>map(piano -> new PianoPlay(desk, piano, rendering, live))
              .orElseGet(
                  () ->
                      Ui.empty(
                          model.name() + " has only chords",
                          "Fit a study with single notes to play its keys."));
    };
  }
}
