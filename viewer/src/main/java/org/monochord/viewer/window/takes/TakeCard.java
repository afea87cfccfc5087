package org.monochord.viewer.window.takes;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BasicStroke;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.IntStream;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.JTextField;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Text;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.viewer.window.controls.Form;
import org.monochord.viewer.window.controls.Paragraph;
import org.monochord.viewer.window.controls.Theme;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.Jobs;
import org.monochord.viewer.window.plots.Audition;
import org.monochord.viewer.window.plots.Span;
import org.monochord.viewer.window.plots.Trace;
import org.monochord.viewer.window.plots.TracePainter;

/** The selected take: its waveform and sound, its verdict, and the engineer's note on it. */
final class TakeCard extends JPanel {
  private static final int WAVE_HEIGHT = 44;
  private static final int TYPING_MILLIS = 600;
  private static final double PEAK = 0.7;

  final JButton hear = Ui.small(Ui.button("Hear", this::hear));

  /** Changes of the study are made in the order in which they were asked for. */
  final Jobs.Queue saving;

  private final Desk desk;
  private final Jobs.Queue reading;
  private final Jobs.Queue playing;

  private final Paragraph verdict = Ui.named(new Paragraph(""), "Verdict");
  private final JTextField note = Ui.named(Ui.field("A note on this take"), "Note on the take");
  private final Timer typed = new Timer(TYPING_MILLIS, event -> saveNote());
  private final Wave wave = new Wave();
  private @Nullable Shown shown;
  private @Nullable Trace trace;
  private boolean sounding;
  private boolean unsaved;

  private record Shown(Path study, Take take) {}

  TakeCard(Desk desk) {
    super(new BorderLayout());
    this.desk = desk;
    reading = desk.jobs.queue();
    playing = desk.jobs.queue();
    saving = desk.jobs.queue();
    setOpaque(false);
    wave.setPreferredSize(UIScale.scale(new Dimension(1, WAVE_HEIGHT)));
    add(
        new Form()
            .with(Ui.named(wave, "Waveform of the take"))
            .with(Ui.lines(3, verdict))
            .with(note));
    typed.setRepeats(false);
    Ui.onTyping(
        note,
        () -> {
          unsaved = true;
          typed.restart();
        });
    note.addActionListener(event -> saveNote());
    desk.onClosing(this::saveNote);
    hear.setEnabled(false);
  }

  void show(Study study, @Nullable Take take, String words) {
    verdict.setText(take == null ? words : words + origin(take));
    // A recorder holds the study's index.
    note.setEnabled(take != null && !desk.workspace.isRecording());
    Shown wanted = take == null ? null : new Shown(study.folder(), take);
    if (Objects.equals(wanted, shown)) {
      return;
    }
    saveNote();
    shown = wanted;
    note.setText(take == null ? "" : study.logbook().remarks().getOrDefault(take.id(), ""));
    unsaved = false;
    playing.cancel();
    reading.cancel();
    setTrace(null);
    if (take != null) {
      // The verdict tells of a take that cannot be read.
      reading
          .replace(
              "",
              job -> desk.findings.reading(take, () -> loudest(study.read(take))),
              this::setTrace)
          .onFailure(reason -> {});
    }
  }

  /** Saves what has been typed since the last time. */
  void saveNote() {
    Shown now = shown;
    String text = note.getText();
    if (now != null && unsaved) {
      unsaved = false;
      saving.follow(
          "",
          () -> {},
          job -> Study.remark(now.study, now.take.id(), text),
          desk.workspace::update);
    }
  }

  private static String origin(Take take) {
    return (take.transpose() == null ? "" : Text.format(" Transposed by %+d.", take.transpose()))
        + (take.read() == null ? "" : "\n" + String.join(" ", take.read().sentences()));
  }

  private static Trace loudest(Signal take) {
    Signal channel =
        IntStream.range(0, take.channelCount())
            .mapToObj(c -> take.select(c).centred())
            .max(Comparator.comparingDouble(Signal::energy))
            .orElseThrow();
    return Trace.of(channel).get(0);
  }

  private void setTrace(@Nullable Trace read) {
    trace = read;
    hear.setEnabled(read != null);
    wave.repaint();
  }

  private void hear() {
    if (sounding || trace == null) {
      playing.cancel();
      return;
    }
    Audition audition =
        new Audition(
            new Audition.Sound(trace, trace.peak() > 0 ? PEAK / trace.peak() : 1),
            new Span(0, trace.seconds()),
            false);
    setSounding(true);
    playing.replace("", audition::play, ended -> {}).whenOver(() -> setSounding(false));
  }

  private void setSounding(boolean now) {
    sounding = now;
    hear.setText(now ? "Hush" : "Hear");
  }

  private final class Wave extends JPanel {
    Wave() {
      setOpaque(false);
    }

    @Override
    protected void paintComponent(Graphics graphics) {
      Graphics2D g = Ui.smooth(graphics);
      g.setColor(Theme.faded(Theme.rule(), 90));
      g.fillRoundRect(0, 0, getWidth(), getHeight(), 6, 6);
      if (trace != null) {
        TracePainter.paint(
            g,
            new Rectangle(getSize()),
            new Span(0, trace.seconds()),
            Math.max(1e-9, 1.1 * trace.peak()),
            trace,
            Theme.accent(),
            new BasicStroke(1));
      }
      g.dispose();
    }
  }
}
