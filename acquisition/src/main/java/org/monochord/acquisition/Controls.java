package org.monochord.acquisition;

import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.monochord.acquisition.device.ExitGuard;

/** What other threads may ask of the one that works the rig. */
final class Controls {
  private static final int EXIT_WAIT_SECONDS = 15;

  private final CountDownLatch stopped = new CountDownLatch(1);
  private volatile boolean paused;
  private long pausedNanos;

  void stop() {
    stopped.countDown();
  }

  void setPaused(boolean paused) {
    this.paused = paused;
  }

  /** Runs {@code idle} again and again for as long as the work is paused. */
  void whilePaused(Runnable idle) {
    long from = System.nanoTime();
    while (paused) {
      idle.run();
    }
    pausedNanos += System.nanoTime() - from;
  }

  long pausedNanos() {
    return pausedNanos;
  }

  /** Unwinds the work after a stop, so that each part of the rig is closed on the way. */
  void checkStop() {
    if (stopped.getCount() == 0 || Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }

  void sleep(int millis) {
    await(stopped, millis);
    checkStop();
  }

  /** Does work that an exit of the program will stop, and wait for. */
  <T> T guarded(Supplier<T> work) {
    CountDownLatch ended = new CountDownLatch(1);
    ExitGuard guard =
        ExitGuard.of(
            () -> {
              stop();
              await(ended, 1000 * EXIT_WAIT_SECONDS);
            });
    try (guard) {
      return work.get();
    } finally {
      ended.countDown();
    }
  }

  private static void await(CountDownLatch latch, int millis) {
    try {
      latch.await(millis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * Waits for an answer that another thread gets, so that a stop need not wait for the operator.
   */
  boolean await(BooleanSupplier question) {
    CompletableFuture<Boolean> answer =
        CompletableFuture.supplyAsync(
            question::getAsBoolean,
            job -> {
              Thread thread = new Thread(job, "question");
              thread.setDaemon(true);
              thread.start();
            });
    while (!answer.isDone()) {
      sleep(20);
    }
    return answer.join();
  }
}
