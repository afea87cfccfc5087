package org.monochord.viewer.window.play;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.util.EnumSet;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Text;
import org.monochord.core.rig.Pickup;
import org.monochord.core.rig.Pluck;
import org.monochord.models.strings.StringModel;
import org.monochord.viewer.window.controls.Choice;
import org.monochord.viewer.window.controls.Toolbar;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.Jobs;
import org.monochord.viewer.window.plots.Audition;
import org.monochord.viewer.window.plots.Lane;
import org.monochord.viewer.window.plots.Source;
import org.monochord.viewer.window.plots.Span;
import org.monochord.viewer.window.plots.TimeAxis;
import org.monochord.viewer.window.plots.Trace;
import org.monochord.viewer.window.plots.WaveformPanel;

/**
 * Plucks a string model: its sound at once, and its motion slowed down beside the pickup's output.
 */
final class StringPlay extends JPanel {
  private static final double SOUND_SECONDS = 4;
  private static final int PERIODS_SHOWN = 12;
  private static final int FRAME_MILLIS = 20;
  private static final double PEAK = 0.5;

  private final Desk desk;
  private final StringModel model;
  private final double periodSeconds;
  private final StringCanvas canvas;
  private final Choice<Integer> pickup;
  private final Choice<Double> pace;
  private final JButton pause = Ui.button("Pause", this::togglePause);
  private final JLabel sound = Ui.named(Ui.muted(""), "Sound");
  private final JPanel output = Ui.clear(new BorderLayout());
  private final Timer frames = new Timer(FRAME_MILLIS, event -> advance());
  private final Jobs.Queue rendering;
  private final Jobs.Queue playing;
  private StringCanvas.Pull lastPull = new StringCanvas.Pull(0.2, 1);
  private @Nullable Plucked plucked;
  private @Nullable TimeAxis time;
  private long lastFrameNanos;

  private record Plucked(
      StringCanvas.Pull pull, List<Trace> pickups, DoubleFunction<double[]> motion) {}

  StringPlay(Desk desk, StringModel model, Jobs.Queue rendering, Jobs.Queue playing) {
    super(new BorderLayout());
    this.desk = desk;
    this.model = model;
    this.rendering = rendering;
    this.playing = playing;
    periodSeconds = 1 / model.description().f0Hz();
    List<Pickup> pickups = model.description().pickups();
    canvas = new StringCanvas(pickups, this::halt, this::pluck);
    pickup =
        new Choice<>(
            "Pickup to hear",
            index -> "Pickup " + (index + 1),
            IntStream.range(0, pickups.size()).boxed().toList(),
            this::showOutput);
    pace =
        new Choice<>(
            "Slow motion",
            seconds -> Text.format("%.0f times slower", seconds / periodSeconds),
            List.of(8.0, 4.0, 2.0, 1.0, 0.5),
            () -> {});
    pace.choose(2.0);
    JPanel top = Ui.card(canvas);
    top.add(
        new Toolbar(Ui.primary("Pluck", () -> pluck(lastPull)), pause, pace, pickup, sound),
        BorderLayout.SOUTH);
    JPanel bottom = Ui.card(output);
    bottom.setPreferredSize(UIScale.scale(new Dimension(0, 210)));
    JPanel both = Ui.around(top);
    both.add(bottom, BorderLayout.SOUTH);
    add(both);
    output.add(Ui.empty("", "The pickup's output appears here after a pluck."));
    pause.setEnabled(false);
    Ui.onShowing(
        this,
        () -> {
          if (!isShowing()) {
            halt();
          }
        });
  }

  private void pluck(StringCanvas.Pull pull) {
    lastPull = pull;
    Pluck shape =
        Pluck.triangle(pull.position(), pull.height(), model.pluckAt(pull.position()).width());
    rendering.replace(
        "",
        job ->
            new Plucked(
                pull,
                Trace.of(model.render(shape, soundSeconds(shape), model.description().rateHz())),
                model.voice().motion(shape, PERIODS_SHOWN * periodSeconds)),
        this::begin);
  }

  /** The paper's network is not passive, so it is played only for as long as it stays bounded. */
  private double soundSeconds(Pluck shape) {
    return Math.max(
        PERIODS_SHOWN * periodSeconds,
        Math.min(SOUND_SECONDS, model.voice().boundedSeconds(shape, SOUND_SECONDS)));
  }

  private void begin(Plucked result) {
    plucked = result;
    time = null;
    showOutput();
    Trace heard = result.pickups().get(pickup.getSelectedIndex());
    // A softer pluck stays softer: the gain is the one that a pluck of height 1 would get.
    double peak =
        result.pickups().stream().mapToDouble(Trace::peak).max().orElseThrow()
            / Math.abs(result.pull().height());
    Audition audition =
        new Audition(
            new Audition.Sound(heard, peak > 0 ? PEAK / peak : 1),
            new Span(0, heard.seconds()),
            false);
    sound.setText("");
    playing
        .replace("", audition::play, ended -> {})
        .onFailure(reason -> sound.setText("There is no sound output, so the pluck is silent."));
    pause.setEnabled(true);
    setMoving(isShowing());
  }

  private void showOutput() {
    int index = pickup.getSelectedIndex();
    canvas.markPickup(index);
    Plucked now = plucked;
    if (now == null) {
      return;
    }
    List<Lane> lanes =
        List.of(Lane.of("Pickup " + (index + 1), Source.MODEL, now.pickups().get(index)));
    TimeAxis axis = new TimeAxis(lanes.get(0).first());
    axis.show(new Span(0, PERIODS_SHOWN * periodSeconds));
    axis.onMarks(() -> showMotion(now, axis.playheadSeconds()));
    axis.movePlayhead(time == null ? 0 : time.playheadSeconds());
    time = axis;
    WaveformPanel panel =
        new WaveformPanel(
            desk,
            WaveformPanel.heading(
                "pluck",
                Text.format("Plucked at %.3f: voltage (full scale = 1)", now.pull().position()),
                lanes),
            axis,
            lanes,
            EnumSet.of(Source.MODEL),
            lane -> lanes);
    panel.getChart().removeLegend();
    Ui.fill(output, panel);
  }

  private void showMotion(Plucked now, double playheadSeconds) {
    double seconds = Math.min(PERIODS_SHOWN * periodSeconds, playheadSeconds);
    canvas.display(
        now.motion().apply(seconds), Text.format("%.2f ms after the release", 1000 * seconds));
  }

  private void advance() {
    long now = System.nanoTime();
    if (time != null) {
      double periods = (now - lastFrameNanos) / 1e9 / pace.chosen().orElseThrow();
      time.movePlayhead(
          (time.playheadSeconds() + periods * periodSeconds) % (PERIODS_SHOWN * periodSeconds));
    }
    lastFrameNanos = now;
  }

  private void togglePause() {
    setMoving(!frames.isRunning());
  }

  private void halt() {
    playing.cancel();
    setMoving(false);
  }

  private void setMoving(boolean moving) {
    lastFrameNanos = System.nanoTime();
    pause.setText(moving ? "Pause" : "Go on");
    if (moving) {
      frames.start();
    } else {
      frames.stop();
    }
  }
}
