package org.monochord.viewer.window;

import java.awt.AWTError;
import java.awt.AWTEvent;
import java.awt.EventQueue;
import java.awt.GraphicsEnvironment;
import java.awt.Toolkit;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import javax.swing.SwingUtilities;
import org.apiguardian.api.API;
import org.monochord.core.InputException;
import org.monochord.viewer.window.controls.Theme;
import org.monochord.viewer.window.desk.Messages;
import org.monochord.viewer.window.desk.Preferences;
import org.monochord.viewer.window.frame.MainFrame;

/** The workstation window, in which a study is recorded, fitted, compared and played. */
@API(status = API.Status.INTERNAL)
public final class Workstation {
  private Workstation() {}

  /**
   * Shows the window, and returns when it has been closed and any rig has been stopped.
   *
   * @param files what to open: a study and up to two models, in any order
   * @throws InputException if there is no display
   */
  public static void run(List<Path> files) {
    requireDisplay();
    Preferences preferences = Preferences.read(Preferences.file());
    Theme.prepare();
    CountDownLatch closing = new CountDownLatch(1);
    MainFrame frame =
        CompletableFuture.supplyAsync(
                () -> open(preferences, files, closing), SwingUtilities::invokeLater)
            .join();
    // Ctrl-C in the terminal must leave the rig as safe as closing the window does.
    Thread onExit = new Thread(frame.desk.jobs::close);
    Runtime.getRuntime().addShutdownHook(onExit);
    try {
      closing.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    frame.desk.jobs.close();
    SwingUtilities.invokeLater(frame::dispose);
  }

  private static MainFrame open(Preferences preferences, List<Path> files, CountDownLatch closing) {
    preferences.theme().install();
    MainFrame frame = new MainFrame(preferences);
    frame.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosing(WindowEvent event) {
            if (frame.desk.mayClose()) {
              frame.setEnabled(false);
              closing.countDown();
            }
          }
        });
    Toolkit.getDefaultToolkit()
        .getSystemEventQueue()
        .push(
            new EventQueue() {
              @Override
              protected void dispatchEvent(AWTEvent event) {
                try {
                  super.dispatchEvent(event);
                } catch (RuntimeException | OutOfMemoryError e) {
                  frame.desk.messages.error(Messages.explain(e));
                }
              }
            });
    frame.setVisible(true);
    frame.opener.open(files);
    return frame;
  }

  private static void requireDisplay() {
    String remedy =
        " Run it on a desktop, or use `monochord compare MODEL STUDY -o DIR`, which writes the same"
            + " plots as a web page.";
    try {
      if (GraphicsEnvironment.isHeadless()) {
        throw new InputException(
            "There is no display, or this Java has no support for one, so the window cannot open."
                + remedy);
      }
      GraphicsEnvironment.getLocalGraphicsEnvironment().getDefaultScreenDevice();
    } catch (AWTError | LinkageError e) {
      throw new InputException(
          "There is no display that can be reached ("
              + e.getMessage()
              + "), so the window cannot open."
              + remedy,
          e);
    }
  }
}
