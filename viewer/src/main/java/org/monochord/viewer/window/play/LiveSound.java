package org.monochord.viewer.window.play;

import com.formdev.flatlaf.FlatClientProperties;
import java.awt.BorderLayout;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import org.monochord.acquisition.device.Device;
import org.monochord.acquisition.device.Devices;
import org.monochord.acquisition.device.MidiInput;
import org.monochord.core.Text;
import org.monochord.models.play.LivePlayer;
import org.monochord.models.play.PieceRenderer;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.Job;
import org.monochord.viewer.window.desk.Jobs;
import org.monochord.viewer.window.desk.OpenModel;
import org.monochord.workflow.Workflow;

/**
 * Holds the sound output for a model that is played live, from the screen's keys or a MIDI input.
 * It holds it only while it shows, so that other views and programs can have it.
 */
final class LiveSound extends JPanel {
  private static final long POLL_NANOS = 50_000_000;

  /** Twice the buffer of {@code play}, since the window draws while it sounds. */
  private static final LivePlayer.Settings PROMPT =
      new LivePlayer.Settings(48_000, 512, PieceRenderer.DEFAULT_VOICES, 0);

  private final Desk desk;
  private final Jobs.Queue playing;
  private final Jobs.Queue listing;
  private final JComboBox<String> input = Ui.named(new JComboBox<>(), "MIDI input");
  private final JCheckBox connected = Ui.check("Play from a MIDI input", false, this::reopen);
  private final JLabel state = Ui.named(Ui.muted(""), "Sound");
  private @Nullable OpenModel model;
  private Consumer<LivePlayer> greeting = live -> {};
  private volatile @Nullable LivePlayer player;

  LiveSound(Desk desk) {
    this.desk = desk;
    playing = desk.jobs.queue();
    listing = desk.jobs.queue();
    input.setEditable(true);
    input.setRenderer(Ui.renderer(name -> name));
    input.setPrototypeDisplayValue("The name of a port, or a path");
    input.setToolTipText("A MIDI port, or the path of a serial port, device file or pipe");
    input.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, "A port, or a device's path");
    setLayout(new BorderLayout());
    setOpaque(false);
    add(Ui.row(connected, input, state));
    Ui.onShowing(this, this::reopen);
  }

  void follow(@Nullable OpenModel shown) {
    model = shown;
    greeting = live -> {};
    reopen();
  }

  /** Sets up each player that is opened from now on, as with a pedal that is already down. */
  void onOpen(Consumer<LivePlayer> setUp) {
    greeting = setUp;
  }

  /** Does nothing while the output is closed. */
  void send(Consumer<LivePlayer> message) {
    LivePlayer live = player;
    if (live != null) {
      message.accept(live);
    }
  }

  private void reopen() {
    playing.cancel();
    input.setEnabled(!connected.isSelected());
    OpenModel open = model;
    say("");
    if (open == null || !isShowing()) {
      return;
    }
    listing.replace("", job -> Devices.midiInputs(), this::offer).onFailure(reason -> {});
    String port = connected.isSelected() ? input.getEditor().getItem().toString().strip() : null;
    // A single string is plucked on the screen without the live engine.
    if (port == null && !open.instrument().hasNotes()) {
      return;
    }
    say("Opening the sound output…");
    playing
        .replace("", job -> hold(open, port, job), ended -> disconnect("The MIDI input has ended."))
        .onFailure(
            reason -> {
              if (port != null) {
                desk.messages.error(reason);
                disconnect("");
              } else {
                say("No sound: the keys are silent.");
                state.setToolTipText(" " + reason);
              }
            });
  }

  private void offer(List<Device> ports) {
    String typed = input.getEditor().getItem().toString();
    input.removeAllItems();
    ports.forEach(port -> input.addItem(port.name()));
    if (!typed.isBlank()) {
      input.setSelectedItem(typed);
    }
  }

  private void disconnect(String why) {
    connected.setSelected(false);
    reopen();
    desk.status.say(why.isEmpty() ? "Ready" : why);
  }

  /** Returns when it is cancelled, or when the input has ended. */
  private Job hold(OpenModel open, @Nullable String port, Job job) {
    try (MidiInput midi = port == null ? null : MidiInput.open(port, null);
        LivePlayer live =
            LivePlayer.open(
                Workflow.playable(open.file(), 0),
                midi == null ? LivePlayer.Settings.RELAXED : PROMPT)) {
      player = live;
      if (midi != null) {
        midi.listen(live::receive);
      }
      String told = null;
      while (!job.isCancelled() && (midi == null || !midi.hasEnded())) {
        live.check();
        String news = midi == null ? "" : newsOf(live.summary());
        if (!news.equals(told)) {
          boolean first = told == null;
          told = news;
          SwingUtilities.invokeLater(() -> tell(job, news, first));
        }
        LockSupport.parkNanos(POLL_NANOS);
      }
      // Closing waits for the sound thread, which an interrupted thread could not.
      Thread.interrupted();
      return job;
    } finally {
      player = null;
    }
  }

  private static String newsOf(LivePlayer.Summary played) {
    return Text.count(played.notes(), "note")
        + " played"
        + (played.dropOuts() > 0 ? ", " + Text.count(played.dropOuts(), "drop-out") : "")
        + (played.clippedFrames() > 0 ? ", clipped" : "");
  }

  private void tell(Job job, String news, boolean first) {
    if (playing.isLatest(job)) {
      say(news);
      if (first) {
        send(greeting);
      }
    }
  }

  private void say(String text) {
    state.setText(text);
    state.setVisible(!text.isEmpty());
  }
}
