package org.monochord.viewer.window.desk;

import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.util.Optional;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.Timer;
import org.monochord.viewer.window.controls.Ui;

/**
 * The bottom line: a message, the work in hand, or else the last thing that was done. Its height is
 * fixed.
 */
public final class StatusBar extends JPanel {
  private static final int REFRESH_MILLIS = 150;

  private final Jobs jobs;
  private final Messages messages;
  private final JLabel text = Ui.named(Ui.muted(" "), "Status");
  private final JProgressBar bar = new JProgressBar(0, 1000);
  private final JButton cancel =
      Ui.small(Ui.button("Cancel", () -> shown().ifPresent(Job::cancel)));
  private String last = "Ready";

  StatusBar(Jobs jobs, Messages messages) {
    super(new BorderLayout());
    this.jobs = jobs;
    this.messages = messages;
    bar.setMaximumSize(bar.getPreferredSize());
    JPanel words = Ui.clear(new GridBagLayout());
    GridBagConstraints whole = new GridBagConstraints();
    whole.fill = GridBagConstraints.BOTH;
    whole.weightx = 1;
    whole.weighty = 1;
    words.add(Ui.padded(text, 0, 10), whole);
    words.add(messages, whole);
    words.setPreferredSize(new Dimension(1, messages.getPreferredSize().height));
    messages.addComponentListener(
        new ComponentAdapter() {
          @Override
          public void componentShown(ComponentEvent event) {
            refresh();
          }

          @Override
          public void componentHidden(ComponentEvent event) {
            refresh();
          }
        });
    add(Ui.line(words, bar, Ui.named(cancel, "Cancel the work in hand")));
    Ui.padded(this, 3, 8);
    setPreferredSize(getPreferredSize());
    Timer timer = new Timer(REFRESH_MILLIS, event -> refresh());
    Ui.onShowing(
        this,
        () -> {
          if (isShowing()) {
            timer.start();
          } else {
            timer.stop();
          }
        });
    refresh();
  }

  public void say(String message) {
    last = message;
    refresh();
  }

  private Optional<Job> shown() {
    return jobs.running().stream().filter(Job::isShown).reduce((older, newer) -> newer);
  }

  private void refresh() {
    Optional<Job> job = shown();
    text.setText(job.map(Job::status).orElse(last));
    text.setVisible(!messages.isVisible());
    double share = job.map(Job::share).orElse(0.0);
    bar.setIndeterminate(Double.isNaN(share));
    bar.setValue((int) (bar.getMaximum() * share));
    bar.setVisible(job.isPresent());
    cancel.setVisible(job.filter(shown -> !shown.mustFinish()).isPresent());
  }
}
