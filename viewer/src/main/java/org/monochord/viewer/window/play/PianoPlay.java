package org.monochord.viewer.window.play;

import java.awt.BorderLayout;
import java.awt.GridLayout;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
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
import org.monochord.viewer.window.plots.Lane;
import org.monochord.viewer.window.plots.Source;
import org.monochord.viewer.window.plots.SpectrogramPanel;
import org.monochord.viewer.window.plots.TimeAxis;
import org.monochord.viewer.window.plots.Trace;
import org.monochord.viewer.window.plots.WaveformPanel;

/** Plays a piano model from the keyboard on the screen, and shows the last note. */
final class PianoPlay extends JPanel implements PianoKeys.Listener {
  private static final double SHOWN_SECONDS = 3;
  private static final double HIGHEST_HZ = 8000;

  private final Desk desk;
  private final PianoModel model;
  private final Jobs.Queue rendering;
  private final LiveSound live;
  private final JPanel plots = Ui.clear(new GridLayout(1, 0));
  private final JCheckBox pedal = new JCheckBox("Sustain pedal");

  private final Jobs.Queue spectrograms;

  PianoPlay(Desk desk, PianoModel model, Jobs.Queue rendering, LiveSound live) {
    super(new BorderLayout());
    this.desk = desk;
    this.model = model;
    this.rendering = rendering;
    this.live = live;
    spectrograms = desk.jobs.queue();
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
    plots.add(Ui.empty("", "Click a key to hear it and to see its sound."));
    JPanel both = Ui.around(Ui.card(plots));
    both.add(keys, BorderLayout.SOUTH);
    add(both);
  }

  @Override
  public void pressed(int note, int velocity) {
    live.send(player -> player.noteOn(note, velocity));
    rendering.replace(
        "",
        job -> Trace.of(model.render(Keystroke.of(note, velocity), SHOWN_SECONDS)),
        traces -> show(note, velocity, traces));
  }

  @Override
  public void released(int note) {
    live.send(player -> player.noteOff(note));
  }

  private void show(int note, int velocity, List<Trace> traces) {
    Trace trace = traces.get(0);
    String name = Notes.name(note) + "-v" + velocity;
    List<Lane> lanes =
        IntStream.range(0, traces.size())
            .mapToObj(
                c ->
                    Lane.of(
                        traces.size() == 1 ? "Whole note" : "Microphone " + (c + 1),
                        Source.MODEL,
                        traces.get(c)))
            .toList();
    TimeAxis time = new TimeAxis(trace);
    String title =
        Text.format(
            "%s at velocity %d, %s key (full scale = 1)",
            Notes.name(note), velocity, model.key(note).isPresent() ? "fitted" : "derived");
    WaveformPanel waveform =
        new WaveformPanel(
            desk,
            WaveformPanel.heading(name, title, lanes),
            time,
            lanes,
            EnumSet.of(Source.MODEL),
            lane -> lanes);
    waveform.getChart().removeLegend();
    plots.removeAll();
    plots.add(waveform);
    SpectrogramPanel spectrogram =
        new SpectrogramPanel(
            desk,
            name,
            time,
            lanes.get(0),
            Math.min(HIGHEST_HZ, trace.rateHz() / 2.0),
            spectrograms);
    spectrogram.setFraming(desk.spectrograms.framing());
    plots.add(spectrogram);
    plots.revalidate();
  }
}
