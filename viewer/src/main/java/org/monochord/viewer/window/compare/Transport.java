package org.monochord.viewer.window.compare;

import java.awt.BorderLayout;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.Action;
import javax.swing.ButtonGroup;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JPanel;
import javax.swing.JToggleButton;
import javax.swing.Timer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.core.audio.AudioFiles;
import org.monochord.viewer.window.controls.Choice;
import org.monochord.viewer.window.controls.Toolbar;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.Jobs;
import org.monochord.viewer.window.desk.Saving;
import org.monochord.viewer.window.plots.Audition;
import org.monochord.viewer.window.plots.Lane;
import org.monochord.viewer.window.plots.Source;
import org.monochord.viewer.window.plots.Span;
import org.monochord.viewer.window.plots.TimeAxis;
import org.monochord.viewer.window.plots.Trace;

/**
 * The listening bar: the lane that the plots follow, play and stop, and the switch between versions
 * at the same playing position.
 */
@API(status = API.Status.INTERNAL)
public final class Transport extends JPanel {
  private static final int REFRESH_MILLIS = 33;

  /** The measurement peaks here, and the other versions get the same gain, so levels compare. */
  private static final double PEAK = 0.7;

  private static final String ALL = "All channels";

  private final Desk desk;
  private final Jobs.Queue playing;
  private final Runnable onLane;
  private final Action play = Ui.action("Listen or stop", "SPACE", this::toggle);
  private final JButton playButton = Ui.primary("Listen", this::toggle);
  private final List<Version> versions = Arrays.stream(Source.values()).map(Version::new).toList();
  private final Choice<String> lane =
      new Choice<>("Channel", name -> name, List.of(), this::laneChosen);
  private final Choice<Integer> boost =
      new Choice<>(
          "Gain of the residual", db -> "+" + db + " dB", List.of(0, 20, 40), this::retune);
  private final JCheckBox loop = Ui.check("Loop", false, () -> {});
  private final Timer follow = new Timer(REFRESH_MILLIS, event -> followSound());
  private @Nullable TakeTabs take;
  private @Nullable Audition audition;

  /** One thing to hear. */
  private final class Version {
    final Source source;
    final Action action;
    final JToggleButton button;

    Version(Source source) {
      this.source = source;
      String key = String.valueOf(List.of(Source.values()).indexOf(source) + 1);
      button = Ui.tool(new JToggleButton(source.label()));
      button.setToolTipText("Key " + key);
      button.addActionListener(event -> retune());
      action = Ui.action("Hear: " + source.label(), key, () -> button.doClick(0));
    }

    boolean exists() {
      return take != null && take.merged.lanes().get(0).traces().containsKey(source);
    }
  }

  Transport(Desk desk, Runnable onLane) {
    super(new BorderLayout());
    this.desk = desk;
    this.onLane = onLane;
    playing = desk.jobs.queue();
    setOpaque(false);
    playButton.setToolTipText("Space plays the selection, or from the playhead");
    boost.setToolTipText("How much louder a residual is played");
    lane.setToolTipText("The plots and the sound follow this channel");
    Stream.of(playButton, lane, boost).forEach(part -> part.setRequestFocusEnabled(false));
    Toolbar bar = new Toolbar(lane, playButton);
    ButtonGroup group = new ButtonGroup();
    versions.forEach(
        version -> {
          group.add(version.button);
          bar.add(version.button);
        });
    bar.add(boost);
    bar.add(loop);
    add(bar);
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

  /** The index of the chosen lane among the audible ones, or nothing for all channels. */
  OptionalInt lane() {
    List<Lane> lanes = take == null ? List.of() : take.merged.audible();
    return IntStream.range(0, lanes.size())
        .filter(i -> lane.chosen().equals(Optional.of(lanes.get(i).name())))
        .findFirst();
  }

  void load(@Nullable TakeTabs opened) {
    stop();
    take = opened;
    if (opened != null) {
      lane.offer(
          Stream.concat(
                  Stream.of(ALL).filter(all -> opened.merged.lanes().size() > 1),
                  opened.merged.audible().stream().map(Lane::name))
              .toList());
      if (!chosen().exists() || !chosen().button.isSelected()) {
        versions.get(0).button.setSelected(true);
      }
      versions.forEach(version -> version.button.setVisible(version.exists()));
      boost.setVisible(opened.merged.hasModel());
    }
    enableParts();
  }

  /** Tells whether it shows, with a take to hear. */
  public boolean isReady() {
    return isShowing() && take != null;
  }

  private void enableParts() {
    boolean ready = isReady();
    play.setEnabled(ready);

    playButton.setEnabled(ready);
    versions.forEach(version -> version.action.setEnabled(ready && version.exists()));
  }

  private void toggle() {
    if (audition != null || take == null) {
      stop();
      return;
    }
    TimeAxis axis = take.time;
    double from = axis.playheadSeconds() < axis.whole().to() - 0.01 ? axis.playheadSeconds() : 0;
    Span span = axis.selection().orElse(new Span(from, axis.whole().to()));
    desk.messages.clear();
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

  /**
   * Saves the chosen version and channels at their true level: the selection, or else the whole
   * take.
   */
  public void saveAudio() {
    TakeTabs open = Objects.requireNonNull(take);
    Source source = chosen().source;
    List<Trace> traces =
        (lane().isPresent()
                ? List.of(open.merged.audible().get(lane().getAsInt()))
                : open.merged.lanes())
            .stream().map(each -> traceOf(each, source)).toList();
    Span span = open.time.selection().orElse(open.time.whole());
    Saving.ask(
        desk,
        open.takeName + "-" + source.label().toLowerCase(Locale.ROOT).replace(' ', '-') + ".wav",
        () -> (file, progress) -> AudioFiles.write(file, Trace.signalOf(traces, span)));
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
    if (take != null && audition != null) {
      take.time.movePlayhead(audition.heardSeconds());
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

  /** Of all channels, the first is heard. */
  private Audition.Sound sound() {
    Source source = chosen().source;
    TakeResult result = Objects.requireNonNull(take).merged;
    double peak =
        result.lanes().stream().mapToDouble(each -> each.first().peak()).max().orElseThrow();
    double boostDb = source.isResidual() ? boost.chosen().orElse(0) : 0;
    return new Audition.Sound(
        traceOf(result.audible().get(lane().orElse(0)), source),
        peak > 0 ? PEAK / peak * Math.pow(10, boostDb / 20) : 1);
  }

  private static Trace traceOf(Lane lane, Source source) {
    Trace trace = lane.traces().get(source);
    if (trace == null) {
      throw new InputException(
          "The second model has no "
              + lane.name().toLowerCase(Locale.ROOT)
              + ". Choose another channel.");
    }
    return trace;
  }
}
