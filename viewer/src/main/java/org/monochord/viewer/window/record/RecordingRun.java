package org.monochord.viewer.window.record;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import org.monochord.acquisition.Recorder;
import org.monochord.acquisition.Step;
import org.monochord.core.Text;
import org.monochord.core.rig.RigSetup;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Take;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.plots.Scopes;

/**
 * One run of a plan, as the event thread knows it. The recorder's news is carried over to that
 * thread.
 */
final class RecordingRun implements Recorder.Listener {
  private final Desk desk;
  private final Scopes scopes;
  private final Runnable onNews;
  private final Runnable onStored;
  private final Recorder recorder;
  private final Set<Step> failed = new HashSet<>();
  private final List<String> warnings = new ArrayList<>();
  private @Nullable Step current;
  private String instruction = "Opening the rig…";
  private String rejection = "";
  private String count = "";
  private boolean paused;
  private boolean stopping;

  RecordingRun(Desk desk, RigSetup setup, Scopes scopes, Runnable onNews, Runnable onStored) {
    this.desk = desk;
    this.scopes = scopes;
    this.onNews = onNews;
    this.onStored = onStored;
    recorder = new Recorder(setup, this);
  }

  Recorder recorder() {
    return recorder;
  }

  @Nullable Step current() {
    return current;
  }

  Set<Step> failed() {
    return failed;
  }

  boolean isPaused() {
    return paused;
  }

  /** What the operator should know or do now. */
  String headline() {
    return stopping
        ? "Stopping the rig…"
        : paused ? "Paused. A take that is under way is finished first." : instruction;
  }

  String detail() {
    return (count + " " + rejection).strip();
  }

  void togglePause() {
    paused = !paused;
    if (paused) {
      recorder.pause();
    } else {
      recorder.resume();
    }
    onNews.run();
  }

  void stop() {
    stopping = true;
    recorder.stop();
    onNews.run();
  }

  /** Says how the run ended. */
  String summary(Recorder.Outcome outcome) {
    String recorded = "Recorded " + Text.count(outcome.recorded().size(), "take");
    return outcome.missing().isEmpty()
        ? recorded + ". Nothing is left to do."
        : Text.format(
            "%s%s, with %d still to do.",
            outcome.stopped() ? "Stopped. " : "", recorded, outcome.missing().size());
  }

  @Override
  public void audio(Signal block) {
    scopes.accept(block);
  }

  @Override
  public void prompt(String text) {
    tell(() -> instruction = text);
  }

  /**
   * The recorder waits for the answer, so the question is put on the event thread and waited for.
   */
  @Override
  public boolean confirm(String question) {
    return CompletableFuture.supplyAsync(
            () -> desk.dialogs.confirm("Before the rig moves", question, "Yes, go on", "No"),
            SwingUtilities::invokeLater)
        .join();
  }

  @Override
  public void silent(Step step) {
    tell(
        () -> {
          failed.remove(step);
          warn(step.id() + " is too soft to sound, and counts as done.");
        });
  }

  @Override
  public void started(Step step) {
    tell(
        () -> {
          current = step;
          instruction = "Recording " + step.id();
        });
  }

  @Override
  public void rejected(Step step, String reason) {
    tell(() -> rejection = step.id() + " was rejected: " + reason);
  }

  @Override
  public void stored(Step step, Take take) {
    tell(
        () -> {
          rejection = "";
          onStored.run();
        });
  }

  @Override
  public void failed(Step step) {
    tell(
        () -> {
          failed.add(step);
          warn(step.id() + " has used up its attempts. " + rejection);
        });
  }

  @Override
  public void warning(String message) {
    tell(() -> warn(message));
  }

  @Override
  public void progress(int done, int total, double secondsLeft) {
    String left =
        Double.isNaN(secondsLeft)
            ? ""
            : secondsLeft < 100
                ? Text.format(", about %.0f s left", secondsLeft)
                : Text.format(", about %.0f min left", secondsLeft / 60);
    tell(() -> count = Text.format("%d of %d done%s.", done, total, left));
  }

  private void warn(String message) {
    warnings.add(0, message);
    desk.messages.warn(warnings);
  }

  private void tell(Runnable news) {
    SwingUtilities.invokeLater(
        () -> {
          news.run();
          onNews.run();
        });
  }
}
