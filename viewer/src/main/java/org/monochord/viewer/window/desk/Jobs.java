package org.monochord.viewer.window.desk;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;

/**
 * Runs all that touches a file or a device, or takes long, off the event thread. A result comes
 * back on the event thread, unless the job was cancelled; a failure becomes a message.
 */
public final class Jobs {
  private static final Duration TO_FINISH = Duration.ofSeconds(60);
  private static final Duration TO_TIDY_UP = Duration.ofMillis(500);

  private final Consumer<String> errors;
  private final List<Job> running = new CopyOnWriteArrayList<>();
  private final Executor pool = Executors.newCachedThreadPool(Jobs::daemon);
  private volatile boolean closed;

  Jobs(Consumer<String> errors) {
    this.errors = errors;
  }

  /** Starts work that may be interrupted at any point. */
  public <T> Job start(String title, Function<Job, T> work, Consumer<T> done) {
    return submit(pool, new Job(title, null), work, done);
  }

  public Queue queue() {
    return new Queue();
  }

  public List<Job> running() {
    return List.copyOf(running);
  }

  /** Stops every job and waits for them, so it must not be called on the event thread. */
  public void close() {
    closed = true;
    List<Job> last = running();
    last.forEach(Job::cancel);
    try {
      for (Job job : last) {
        job.await(job.mustFinish() ? TO_FINISH : TO_TIDY_UP);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private <T> Job submit(Executor executor, Job job, Function<Job, T> work, Consumer<T> done) {
    running.add(job);
    executor.execute(
        () -> {
          Runnable outcome = attempt(job, work, done);
          job.ended();
          SwingUtilities.invokeLater(
              () -> {
                try {
                  if (!closed) {
                    outcome.run();
                  }
                } finally {
                  running.remove(job);
                }
              });
        });
    return job;
  }

  /** Does the work, and returns what the event thread is to do about it. */
  private <T> Runnable attempt(Job job, Function<Job, T> work, Consumer<T> done) {
    job.runsOn(Thread.currentThread());
    try {
      if (closed && !job.mustFinish()) {
        job.cancel();
      }
      job.stopIfCancelled();
      T result = work.apply(job);
      return () -> {
        job.report(null, errors);
        if (!job.isCancelled()) {
          done.accept(result);
        }
      };
    } catch (RuntimeException | Error e) {
      String message = job.isCancelled() ? null : Messages.explain(e);
      return () -> job.report(message, errors);
    } finally {
      job.runsOn(null);
    }
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "monochord-job");
    thread.setDaemon(true);
    return thread;
  }

  /**
   * Jobs that run one at a time, in order, so that they never hold a device or much memory at once.
   */
  public final class Queue {
    private final Executor worker = Executors.newSingleThreadExecutor(Jobs::daemon);
    private @Nullable Job latest;

    /** Cancels the job before, whose result is no longer wanted. */
    public <T> Job replace(String title, Function<Job, T> work, Consumer<T> done) {
      cancel();
      latest = submit(worker, new Job(title, null), work, done);
      return latest;
    }

    /** Adds guarded work, after asking the job before it to stop. */
    public <T> Job follow(String title, Runnable stop, Function<Job, T> work, Consumer<T> done) {
      cancel();
      latest = submit(worker, new Job(title, stop), work, done);
      return latest;
    }

    public boolean isLatest(Job job) {
      return job.equals(latest);
    }

    public void cancel() {
      if (latest != null) {
        latest.cancel();
      }
      latest = null;
    }
  }
}
