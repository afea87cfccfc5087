package org.monochord.viewer.window.compare;

import java.awt.BorderLayout;
import java.awt.Component;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import javax.swing.Action;
import javax.swing.Box;
import javax.swing.ButtonGroup;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JPanel;
import javax.swing.JToggleButton;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;
import org.monochord.viewer.window.controls.Choice;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.Jobs;
import org.monochord.viewer.window.desk.Messages;
import org.monochord.viewer.window.play.Audition;
import org.monochord.viewer.window.plots.Lane;
import org.monochord.viewer.window.plots.Source;
import org.monochord.viewer.window.plots.Span;
import org.monochord.viewer.window.plots.TimeAxis;

/**
 * The listening bar: play and stop, and the switch between versions at the same playing position.
 */
public final class Transport extends JPanel {
  private static final int REFRESH_MILLIS = 33;

  /** The measurement peaks here, and the other versions get the same gain, so levels compare. */
  private static final double PEAK = 0.7;

  private final Jobs.Queue playing;
  private final Messages messages;
  private final Runnable onLane;
  private final Action play = Ui.action("Listen or stop", "SPACE", this::toggle);
  private final JButton playButton = Ui.primary("Listen", this::toggle);
  private final List<Version> versions =
      List.of(
          new Version("Measured", "1", 0, Source.MEASURED),
          new Version("Model", "2", 0, Source.MODEL),
          new Version("Residual", "3", 0, Source.RESIDUAL),
          new Version("Second model", "4", 1, Source.MODEL),
          new Version("Second residual", "5", 1, Source.RESIDUAL));
  private final Choice<String> lane =
      new Choice<>("Lane to hear", name -> name, List.of(), this::laneChosen);
  private final Choice<Integer> boost =
      new Choice<>(
          "Gain of the residual",
          db -> "Residual +" + db + " dB",
          List.of(0, 20, 40),
          this::retune);
  private final JCheckBox loop = new JCheckBox("Loop");
  private final Timer follow = new Timer(REFRESH_MILLIS, event -> followSound());
  private List<TakeResult> results = List.of();
  private @Nullable TimeAxis time;
  private @Nullable Audition audition;

  /** One thing to hear: a source of the first or the second model. */
  private final class Version {
    final int model;
    final Source source;
    final Action action;
    final JToggleButton button;

    Version(String name, String key, int model, Source source) {
      this.model = model;
      this.source = source;
      button = Ui.tool(new JToggleButton(name));
      button.setToolTipText("Key " + key);
      button.addActionListener(event -> retune());
      action = Ui.action("Hear the " + name.toLowerCase(Locale.ROOT), key, () -> button.doClick(0));
    }

    boolean exists() {
      return model < results.size()
          && results.get(model).lanes().get(0).traces().containsKey(source);
    }
  }

  Transport(Desk desk, Runnable onLane) {
    super(new BorderLayout());

    messages = desk.messages;
    this.onLane = onLane;
    playing = desk.jobs.queue();
    setOpaque(false);
    ButtonGroup group = new ButtonGroup();
    versions.forEach(version -> group.add(version.button));
    playButton.setToolTipText("Space plays the selection, or from the playhead");
    Stream.of(playButton, loop, lane, boost).forEach(part -> part.setRequestFocusEnabled(false));
    loop.setOpaque(false);
    add(
        Ui.row(
            playButton,
            Ui.row(versions.stream().map(version -> version.button).toArray(Component[]::new)),
            Box.createHorizontalGlue(),
            loop,
            boost,
            lane));
    Ui.onShowing(
        this,
        () -> {
          stop();
          enableParts();
        });
    enableParts();
  }

  public List<Action> actions() {
    return Stream.concat(Stream.of(play), versions.stream().map(version -> version.action))
        .toList();
  }

  /** The index, among a result's audible lanes, of the one that is heard. */
  int laneIndex() {
    return Math.max(0, lane.getSelectedIndex());
  }

  public void load(List<TakeResult> newResults, @Nullable TimeAxis newTime) {
    stop();
    results = newResults;
    time = newTime;
    if (!results.isEmpty()) {
      lane.offer(results.get(0).audible().stream().map(Lane::name).toList());
      if (!chosen().exists() || !chosen().button.isSelected()) {
        versions.get(0).button.setSelected(true);
      }
      versions.forEach(version -> version.button.setVisible(version.exists()));
      boost.setVisible(versions.get(2).exists());
    }
    enableParts();
  }

  private void enableParts() {
    boolean ready = isShowing() && !results.isEmpty();
    play.setEnabled(ready);
    playButton.setEnabled(ready);
    versions.forEach(version -> version.action.setEnabled(ready && version.exists()));
  }

  private void toggle() {
    TimeAxis axis = time;
    if (audition != null || axis == null) {
      stop();
      return;
    }
    double from = axis.playheadSeconds() < axis.whole().to() - 0.01 ? axis.playheadSeconds() : 0;
    Span span = axis.selection().orElse(new Span(from, axis.whole().to()));
    messages.clear();
    Audition started = new Audition(sound(), span, loop.isSelected());
    audition = started;
    playButton.setText("Stop");
    follow.start();
    playing
        .replace("", started::play, ended -> axis.movePlayhead(span.from()))
        .whenOver(
            () -> {
              if (started.equals(audition)) {
                stopped();
              }
            });
  }

  private void stop() {
    playing.cancel();
    stopped();
  }

  private void stopped() {
    audition = null;
    follow.stop();
    playButton.setText("Listen");
  }

  private void followSound() {
    if (time != null && audition != null) {
      time.movePlayhead(audition.heardSeconds());
    }
  }

  private void laneChosen() {
    retune();
    onLane.run();
  }

  private void retune() {
    if (audition != null) {
      audition.switchTo(sound());
    }
  }

  private Version chosen() {
    return versions.stream()
        .filter(version -> version.button.isSelected())
        .findFirst()
        .orElse(versions.get(0));
  }

  private Audition.Sound sound() {
    Version version = chosen();
    TakeResult result = results.get(version.model);
    double peak =
        result.lanes().stream().mapToDouble(each -> each.first().peak()).max().orElseThrow();
    double boostDb = version.source == Source.RESIDUAL ? boost.chosen().orElse(0) : 0;
    return new Audition.Sound(
        Objects.requireNonNull(result.audible().get(laneIndex()).traces().get(version.source)),
        peak > 0 ? PEAK / peak * Math.pow(10, boostDb / 20) : 1);
  }
}
