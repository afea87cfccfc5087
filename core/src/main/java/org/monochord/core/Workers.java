package org.monochord.core;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apiguardian.api.API;

/** Runs independent jobs on a few threads. */
@API(status = API.Status.INTERNAL)
public final class Workers {
  private Workers() {}

  /** As many workers as there are cores, or fewer if the heap cannot hold a job for each. */
  public static int within(long bytesPerJob) {
    Runtime runtime = Runtime.getRuntime();
    return (int)
        Math.max(1, Math.min(runtime.availableProcessors(), runtime.maxMemory() / bytesPerJob));
  }

  /**
   * Does every job, advancing the task by one for each. The first failure ends it, and is thrown.
   * However it ends, no job is left running, so the caller can clear away what they wrote.
   */
  public static <T> void forEach(List<T> jobs, int workers, Progress.Task task, Consumer<T> work) {
    ExecutorService pool = Executors.newFixedThreadPool(workers);
    CompletionService<T> done = new ExecutorCompletionService<>(pool);
    try {
      List<Future<T>> pending =
          jobs.stream().map(job -> done.submit(() -> work.accept(job), job)).toList();
      for (int i = 0; i < pending.size(); i++) {
        done.take().get();
        task.advance(1);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("Interrupted");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      stop(pool);
    }
  }

  private static void stop(ExecutorService pool) {
    pool.shutdownNow();
    boolean interrupted = false;
    while (!pool.isTerminated()) {
      try {
        pool.awaitTermination(1, TimeUnit.DAYS);
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
