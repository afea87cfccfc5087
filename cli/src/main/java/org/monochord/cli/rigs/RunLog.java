package org.monochord.cli.rigs;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.monochord.acquisition.Recorder;
import org.monochord.acquisition.Step;
import org.monochord.cli.support.Console;
import org.monochord.core.Text;
import org.monochord.core.study.Capture;
import org.monochord.core.study.Take;

/**
 * Tells the operator how a run goes, a line for each event, so that a log reads like the screen.
 */
final class RunLog implements Recorder.Listener {
  private final Console console;
  private final List<Rejected> rejected = new ArrayList<>();

  private final List<String> silent = new ArrayList<>();

  /** An attempt that was thrown away. */
  record Rejected(String step, String reason) {}

  RunLog(Console console) {
    this.console = console;
  }

  List<Rejected> rejections() {
    return List.copyOf(rejected);
  }

  List<String> silentSteps() {
    return List.copyOf(silent);
  }

  @Override
  public void prompt(String instruction) {
    console.err().println(instruction);
  }

  @Override
  public boolean confirm(String question) {
    return Operator.confirms(question, console);
  }

  @Override
  public void silent(Step step) {
    silent.add(step.id());
    console.err().println(step.id() + " is too soft to sound, and is recorded as silent.");
  }

  @Override
  public void rejected(Step step, String reason) {
    rejected.add(new Rejected(step.id(), reason));
    console.err().println(step.id() + " rejected: " + reason + ".");
  }

  @Override
  public void stored(Step step, Take take) {
    console
        .err()
        .println(
            Text.format(
                "%s stored: %.2f s%s.",
                take.id(),
                (double) take.frames() / take.rateHz(),
                repeatability(take).map(text -> ", " + text).orElse("")));
  }

  @Override
  public void failed(Step step) {
    console.err().println(step.id() + " failed: no attempt was good.");
  }

  @Override
  public void warning(String message) {
    console.warn(message);
  }

  @Override
  public void progress(int done, int total, double secondsLeft) {
    long left = Math.round(secondsLeft);
    console
        .err()
        .println(
            Text.format(
                "[%d/%d]%s",
                done,
                total,
                secondsLeft > 0
                    ? Text.format(
                        " about %d:%02d:%02d left", left / 3600, left / 60 % 60, left % 60)
                    : ""));
  }

  /** Says how alike the plucks of a take's passes were. */
  static Optional<String> repeatability(Take take) {
    List<Capture.Pass> passes = take.capture() == null ? null : take.capture().passes();
    if (passes == null || passes.size() < 2) {
      return Optional.empty();
    }
    DoubleSummaryStatistics range =
        passes.stream()
            .map(Capture.Pass::repeatabilityDb)
            .filter(Objects::nonNull)
            .mapToDouble(Double::doubleValue)
            .summaryStatistics();
    return Optional.of(
        Text.format(
            "%d passes, repeatability %.1f to %.1f dB",
            passes.size(), range.getMin(), range.getMax()));
  }
}
