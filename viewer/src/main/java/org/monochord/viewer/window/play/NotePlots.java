package org.monochord.viewer.window.play;

import java.awt.GridLayout;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.swing.JPanel;
import org.monochord.core.signal.Signal;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.Jobs;
import org.monochord.viewer.window.plots.Lane;
import org.monochord.viewer.window.plots.Source;
import org.monochord.viewer.window.plots.SpectrogramPanel;
import org.monochord.viewer.window.plots.TimeAxis;
import org.monochord.viewer.window.plots.Trace;
import org.monochord.viewer.window.plots.WaveformPanel;

/** The waveform and the spectrogram of the note that was played last. */
final class NotePlots extends JPanel {
  static final double SECONDS = 3;
  private static final double HIGHEST_HZ = 8000;

  private final Desk desk;
  private final Jobs.Queue rendering;
  private final Jobs.Queue spectrograms;
  private final String channel;

  /** {@code channel} is what one of several is called. */
  NotePlots(Desk desk, Jobs.Queue rendering, String invitation, String channel) {
    super(new GridLayout(1, 0));
    this.desk = desk;
    this.rendering = rendering;
    this.channel = channel;
    spectrograms = desk.jobs.queue();
    setOpaque(false);
    add(Ui.empty("", invitation));
  }

  /** Renders a note in the background. The name is that of a saved plot. */
  void show(String name, String title, Supplier<Signal> note) {
    rendering.replace("", job -> Trace.of(note.get()), traces -> draw(name, title, traces));
  }

  private void draw(String name, String title, List<Trace> traces) {
    Trace trace = traces.get(0);
    List<Lane> lanes =
        IntStream.range(0, traces.size())
            .mapToObj(
                c ->
                    Lane.of(
                        traces.size() == 1 ? "Whole note" : channel + " " + (c + 1),
                        Source.MODEL,
                        traces.get(c)))
            .toList();
    TimeAxis time = new TimeAxis(trace);
    WaveformPanel waveform =
        new WaveformPanel(
            desk,
            WaveformPanel.heading(name, title + " (full scale = 1)", lanes),
            time,
            lanes,
            EnumSet.of(Source.MODEL),
            lane -> lanes);
    waveform.getChart().removeLegend();
    removeAll();
    add(waveform);
    SpectrogramPanel spectrogram =
        new SpectrogramPanel(
            desk,
            name,
            time,
            lanes.get(0),
            Math.min(HIGHEST_HZ, trace.rateHz() / 2.0),
            spectrograms);
    spectrogram.setFraming(desk.spectrograms.framing());
    add(spectrogram);
    revalidate();
  }
}
