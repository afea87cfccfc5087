package org.monochord.viewer.window.play;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.GridLayout;
import java.util.ArrayList;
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
import org.monochord.core.study.Study;
import org.monochord.models.strings.StringDescription;
import org.monochord.models.strings.StringModel;
import org.monochord.models.strings.Variation;
import org.monochord.viewer.chart.Figure;
import org.monochord.viewer.window.controls.Choice;
import org.monochord.viewer.window.controls.Toolbar;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.Jobs;
import org.monochord.viewer.window.desk.OpenModel;
import org.monochord.viewer.window.desk.Saving;
import org.monochord.viewer.window.plots.Audition;
import org.monochord.viewer.window.plots.Lane;
import org.monochord.viewer.window.plots.PlotPanel;
import org.monochord.viewer.window.plots.Source;
import org.monochord.viewer.window.plots.Span;
import org.monochord.viewer.window.plots.TimeAxis;
import org.monochord.viewer.window.plots.WaveformPanel;

/**
 * Plucks a string model: its sound at once, and its motion slowed down beside the pickup's output.
 * Sliders change the string, and its spectrum and partials are then drawn over the fitted one's.
 */
final class StringPlay extends JPanel {
  private static final int FRAME_MILLIS = 20;

  /** What the output holds, which is how late a slider's change is heard. */
  private static final double BUFFER_SECONDS = 0.04;

  /**
   * A change goes into the note that sounds. Once that is this old, the string is plucked again.
   */
  private static final double REPLUCK_SECONDS = 1;

  private final Desk desk;
  private final StringModel model;
  private final String name;
  private final VariationForm form;
  private final JPanel plots = Ui.clear(new GridLayout(1, 0));
  private final List<PlotPanel> comparisons = new ArrayList<>();
  private final Jobs.Queue drawing;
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
  private @Nullable PluckedString plucked;
  private @Nullable Audition audition;
  private @Nullable TimeAxis time;
  private long lastFrameNanos;

  /** A slider moves faster than a sound is made, so one is finished before the newest is begun. */
  private boolean busy;

  private boolean stale;

  private record Drawn(DoubleFunction<double[]> motion, List<Figure> comparisons) {}

  StringPlay(Desk desk, OpenModel open, Jobs.Queue rendering, Jobs.Queue playing) {
    super(new BorderLayout());
    this.desk = desk;
    model = open.as(StringModel.class).orElseThrow();
    name = open.name();
    drawing = desk.jobs.queue();
    form = new VariationForm(model.description(), wire(), this::vary, this::save);
    this.rendering = rendering;
    this.playing = playing;

    List<Pickup> pickups = model.description().pickups();
    canvas = new StringCanvas(pickups, this::halt, this::pluck);
    pickup =
        new Choice<>(
            "Pickup to hear",
            index -> "Pickup " + (index + 1),
            IntStream.range(0, pickups.size()).boxed().toList(),
            this::hearPickup);
    pace =
        new Choice<>(
            "Slow motion",
            seconds -> Text.format("%.0f times slower", seconds * model.description().f0Hz()),
            List.of(8.0, 4.0, 2.0, 1.0, 0.5),
            () -> {});
    pace.choose(2.0);
    JPanel top = Ui.card(canvas);
    Toolbar tools = new Toolbar(Ui.primary("Pluck", () -> pluck(lastPull)), pause, pace, pickup);
    top.add(tools, BorderLayout.SOUTH);
    plots.add(output);
    JPanel bottom = Ui.card(plots);
    bottom.setPreferredSize(UIScale.scale(new Dimension(0, 210)));
    JPanel both = Ui.around(top);
    both.add(bottom, BorderLayout.SOUTH);
    if (model.voice().isStiff()) {
      JPanel side = Ui.clear(new BorderLayout());
      side.add(form, BorderLayout.NORTH);
      both.add(Ui.sidebar(side, 260), BorderLayout.EAST);
      tools.add(form.buttons());
      canvas.onPickupMoved(
          (index, position) -> {
            pickup.choose(index);
            canvas.markPickup(index);
            form.movePickup(index, position);
          });
    }
    tools.add(sound);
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

  /** A model of format 1 or 2 has no length and mass of its own, but its study's rig may. */
  private StringDescription.@Nullable Wire wire() {
    StringDescription.Wire own = model.description().wire();
    return own != null
        ? own
        : desk.workspace
            .study()
            .filter(
                study ->
                    Variation.warningsFor(model.provenance()).isEmpty()
                        && study.takes().stream().anyMatch(model.provenance()::wasFittedTo))
            .map(Study::rig)
            .map(StringDescription.Wire::of)
            .orElse(null);
  }

  private void pluck(StringCanvas.Pull pull) {
    lastPull = pull;
    audition = null;
    time = null;
    render();
  }

  private void vary() {
    canvas.place(form.variation().appliedTo(model.description().pickups()));
    render();
  }

  private void hearPickup() {
    canvas.markPickup(pickup.getSelectedIndex());
    if (plucked != null) {
      render();
    }
  }

  private void save() {
    Saving.ask(
        desk,
        name.replaceFirst("\\.model$", "") + "-varied.model",
        () -> {
          Variation change = form.variation();
          return (file, progress) -> model.varied(change, name).save(file);
        });
  }

  private void render() {
    stale = busy;
    if (busy) {
      return;
    }
    busy = true;
    Variation change = form.variation();
    int heard = pickup.getSelectedIndex();
    Pluck shape =
        Pluck.triangle(
            lastPull.position(), lastPull.height(), model.pluckAt(lastPull.position()).width());
    rendering
        .replace(
            "",
            job -> PluckedString.of(model, change, shape, heard),
            result -> {
              hear(result);
              drawing.replace(
                  "",
                  job -> draw(result, !change.equals(Variation.NONE)),
                  drawn -> show(result, drawn));
              rendered();
            })
        .onFailure(
            reason -> {
              desk.status.say(reason);
              rendered();
            });
  }

  private void rendered() {
    busy = false;
    if (stale) {
      render();
    }
  }

  private void hear(PluckedString result) {
    plucked = result;
    Audition.Sound heard = new Audition.Sound(result.trace(), result.gain());
    if (audition != null
        && audition.heardSeconds() < Math.min(REPLUCK_SECONDS, result.trace().seconds() / 2)) {
      audition.switchTo(heard);
    } else if (isShowing()) {
      Audition next = new Audition(heard, new Span(0, result.trace().seconds()), false);
      audition = next;
      sound.setText("");
      playing
          .replace("", job -> next.play(job, BUFFER_SECONDS), ended -> {})
          .onFailure(reason -> sound.setText("There is no sound output, so the pluck is silent."));
    }
  }

  private Drawn draw(PluckedString now, boolean compares) {
    return new Drawn(
        now.model().voice().motion(now.pluck(), now.shownSeconds()),
        compares
            ? VariationCharts.of(
                model,
                PluckedString.sound(model, now.pluck(), now.pickup(), 1),
                now.model(),
                now.sound())
            : List.of());
  }

  private void show(PluckedString now, Drawn drawn) {
    if (time == null) {
      pause.setEnabled(true);
      setMoving(isShowing());
    }
    showOutput(now, drawn.motion());
    comparisons.forEach(plots::remove);
    comparisons.clear();
    drawn
        .comparisons()
        .forEach(figure -> comparisons.add(new PlotPanel(desk, figure.name(), figure.chart())));
    comparisons.forEach(plots::add);
    plots.revalidate();
    plots.repaint();
  }

  private void showOutput(PluckedString now, DoubleFunction<double[]> motion) {
    List<Lane> lanes = List.of(Lane.of("Pickup " + (now.pickup() + 1), Source.MODEL, now.trace()));
    TimeAxis axis = new TimeAxis(lanes.get(0).first());
    axis.show(new Span(0, now.shownSeconds()));
    axis.onMarks(() -> showMotion(motion, Math.min(now.shownSeconds(), axis.playheadSeconds())));
    axis.movePlayhead(time == null ? 0 : time.playheadSeconds());
    time = axis;
    WaveformPanel panel =
        new WaveformPanel(
            desk,
            WaveformPanel.heading(
                "pluck",
                Text.format(
                    "Plucked at %.3f: voltage (full scale = 1)",
                    now.pluck().outline().positions()[0]),
                lanes),
            axis,
            lanes,
            EnumSet.of(Source.MODEL),
            lane -> lanes);
    panel.getChart().removeLegend();
    Ui.fill(output, panel);
  }

  private void showMotion(DoubleFunction<double[]> motion, double seconds) {
    canvas.display(motion.apply(seconds), Text.format("%.2f ms after the release", 1000 * seconds));
  }

  private void advance() {
    long now = System.nanoTime();
    if (time != null && plucked != null) {
      double seconds =
          (now - lastFrameNanos) / 1e9 / pace.chosen().orElseThrow() / model.description().f0Hz();
      time.movePlayhead((time.playheadSeconds() + seconds) % plucked.shownSeconds());
    }
    lastFrameNanos = now;
  }

  private void togglePause() {
    setMoving(!frames.isRunning());
  }

  private void halt() {
    playing.cancel();
    audition = null;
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
