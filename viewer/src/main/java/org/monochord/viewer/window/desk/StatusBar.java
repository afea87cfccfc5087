package org.monochord.viewer.window.desk;

import java.awt.BorderLayout;
import java.util.Optional;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.Timer;
import org.monochord.viewer.window.controls.Ui;

/** The bottom line: the work in hand with its progress, or else the last thing that was done. */
public final class StatusBar extends JPanel {
  private static final int REFRESH_MILLIS = 150;

  private final Jobs jobs;
  private final JLabel text = Ui.named(Ui.muted(" "), "Status");
  private final JProgressBar bar = new JProgressBar(0, 1000);
  private final JButton cancel = Ui.tool(Ui.button("Cancel", () -> shown().ifPresent(Job::cancel)));
  private String last = "Ready";

  StatusBar(Jobs jobs) {
    super(new BorderLayout());
    this.jobs = jobs;
    bar.setMaximumSize(bar.getPreferredSize());
    add(Ui.line(text, bar, Ui.named(cancel, "Cancel the work in hand")));
    Ui.padded(this, 2, 18);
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
    double share = job.map(Job::share).orElse(0.0);
    bar.setIndeterminate(Double.isNaN(share));
    bar.setValue((int) (bar.getMaximum() * share));
    bar.setVisible(job.isPresent());
    cancel.setVisible(job.filter(shown -> !shown.mustFinish()).isPresent());
  }
}
