package org.monochord.viewer.window.plots;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The one time axis of all the panes of a take: what is in view, what is selected, and the marks on
 * it.
 */
public final class TimeAxis {
  private static final int FEWEST_SAMPLES = 8;

  private final List<Runnable> spanListeners = new ArrayList<>();
  private final List<Runnable> markListeners = new ArrayList<>();
  private final Span whole;
  private final double shortestSeconds;
  private Span view;
  private @Nullable Span selection;
  private double playheadSeconds;
  private double cursorSeconds = Double.NaN;

  public TimeAxis(Trace trace) {
    shortestSeconds = (double) FEWEST_SAMPLES / trace.rateHz();
    whole = new Span(0, Math.max(shortestSeconds, trace.seconds()));
    view = whole;
  }

  /** Listens for a change of the view or the selection, which needs the panes drawn again. */
  public void onSpans(Runnable listener) {
    spanListeners.add(listener);
  }

  /** Listens for a move of the playhead or the cursor. */
  public void onMarks(Runnable listener) {
    markListeners.add(listener);
  }

  public Span whole() {
    return whole;
  }

  public Span view() {
    return view;
  }

  public Optional<Span> selection() {
    return Optional.ofNullable(selection);
  }

  /** The span that is scored and saved: the selection, or else all that is in view. */
  public Span focus() {
    return selection().orElse(view);
  }

  public double playheadSeconds() {
    return playheadSeconds;
  }

  /** Where the pointer is in any pane, or NaN. */
  double cursorSeconds() {
    return cursorSeconds;
  }

  /** Shows as nearly this span as the take allows. */
  public void show(Span wanted) {
    double seconds = allowed(wanted.seconds());
    double from = Math.max(0, Math.min(whole.to() - seconds, wanted.middle() - seconds / 2));
    view = new Span(from, from + seconds);
    spanListeners.forEach(Runnable::run);
  }

  /** Multiplies the length in view, keeping one time where it is on the screen. */
  void zoom(double factor, double aboutSeconds) {
    double seconds = allowed(view.seconds() * factor);
    double from = aboutSeconds - (aboutSeconds - view.from()) * seconds / view.seconds();
    show(new Span(from, from + seconds));
  }

  void pan(double seconds) {
    show(new Span(view.from() + seconds, view.to() + seconds));
  }

  public void select(@Nullable Span span) {
    selection = span == null ? null : new Span(inside(span.from()), inside(span.to()));
    spanListeners.forEach(Runnable::run);
  }

  public void movePlayhead(double seconds) {
    playheadSeconds = inside(seconds);
    markListeners.forEach(Runnable::run);
  }

  void moveCursor(double seconds) {
    cursorSeconds = seconds;
    markListeners.forEach(Runnable::run);
  }

  private double allowed(double seconds) {
    return Math.max(shortestSeconds, Math.min(whole.to(), seconds));
  }

  private double inside(double seconds) {
    return Math.max(0, Math.min(whole.to(), seconds));
  }
}
