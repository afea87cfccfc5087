package org.monochord.viewer.window.desk;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Progress;
import org.monochord.core.Text;

/** One piece of work off the event thread: its progress, and the way to stop it. */
public final class Job implements Progress {
  private final String title;
  private final CountDownLatch over = new CountDownLatch(1);
  private final AtomicLong done = new AtomicLong();
  private volatile String stage;
  private volatile long total;
  private volatile boolean cancelled;
  private @Nullable Thread thread;

  /** How to end work that must be waited for; other work is interrupted. */
  private final @Nullable Runnable gentleStop;

  // These belong to the event thread.
  private Runnable whenOver = () -> {};
  private @Nullable Consumer<String> onFailure;
  private @Nullable String lossOnQuitting;

  Job(String title, @Nullable Runnable gentleStop) {
    this.title = title;
    this.gentleStop = gentleStop;
    stage = title;
  }

  /** Runs something on the event thread when the work ends, however it ends. */
  public Job whenOver(Runnable work) {
    whenOver = work;
    return this;
  }

  /** Has the window ask before it closes, with a sentence on what would be lost. */
  public Job askBeforeQuitting(String loss) {
    lossOnQuitting = loss;
    return this;
  }

  Optional<String> lossOnQuitting() {
    return Optional.ofNullable(cancelled ? null : lossOnQuitting);
  }

  /** Takes the message of a failure, in place of the window's strip. */
  public Job onFailure(Consumer<String> handler) {
    onFailure = handler;
    return this;
  }

  @Override
  public Task begin(String label, long steps) {
    stopIfCancelled();
    stage = label;
    total = steps;
    done.set(0);
    return count -> {
      done.addAndGet(count);
      stopIfCancelled();
    };
  }

  public void stopIfCancelled() {
    if (cancelled) {
      throw new CancellationException();
    }
  }

  public synchronized void cancel() {
    if (gentleStop != null) {
      gentleStop.run();
      return;
    }
    cancelled = true;
    if (thread != null) {
      thread.interrupt();
    }
  }

  public boolean isCancelled() {
    return cancelled;
  }

  boolean mustFinish() {
    return gentleStop != null;
  }

  /** Work with no title is too short, or too lasting, for the status bar. */
  public boolean isShown() {
    return !title.isEmpty() && !cancelled;
  }

  public String status() {
    return total > 1
        ? Text.format("%s: %d of %d", stage, Math.min(total, done.get()), total)
        : stage + "…";
  }

  /** The share that is done, or NaN if it is not known. */
  double share() {
    return total > 1 ? (double) done.get() / total : Double.NaN;
  }

  synchronized void runsOn(@Nullable Thread worker) {
    thread = worker;
  }

  void ended() {
    over.countDown();
  }

  public boolean await(Duration most) throws InterruptedException {
    return over.await(most.toMillis(), TimeUnit.MILLISECONDS);
  }

  void report(@Nullable String failure, Consumer<String> usualHandler) {
    whenOver.run();
    if (failure != null && !cancelled) {
      Objects.requireNonNullElse(onFailure, usualHandler).accept(failure);
    }
  }
}
