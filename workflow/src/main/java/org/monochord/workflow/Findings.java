package org.monochord.workflow;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Progress;
import org.monochord.core.study.Study;
import org.monochord.models.file.ModelFile;
import org.monochord.training.piano.evaluation.PianoEvaluation;

/**
 * Keeps a study's analysis and its comparisons, for a caller who asks for them again and again. Any
 * thread may ask. They are served one at a time, which also bounds the memory.
 */
@API(status = API.Status.INTERNAL)
public final class Findings {
  private static final int MOST_MODELS = 2;

  private final Lock lock = new ReentrantLock(true);
  private @Nullable Kept<?, ?> kept;

  /** Tells whether two studies give the same results: they differ at most in their notes. */
  public static boolean areAlike(@Nullable Study one, @Nullable Study other) {
    if (one == null || other == null) {
      return Objects.equals(one, other);
    }
    return one.folder().equals(other.folder())
        && one.takes().equals(other.takes())
        && Objects.equals(one.rig(), other.rig());
  }

  public <A, T> T measuring(
      Workflow<A, ?, ?> workflow, Study of, Progress progress, Function<A, T> use) {
    return serve(() -> use.apply(keptFor(workflow, of).analysis(progress)));
  }

  public <C, T> T comparing(
      Workflow<?, ?, C> workflow,
      ModelFile model,
      Study of,
      Progress progress,
      Function<C, T> use) {
    return serve(() -> use.apply(keptFor(workflow, of).comparison(model, progress)));
  }

  @SuppressWarnings("unchecked") // The same workflow has the same types.
  private <A, C> Kept<A, C> keptFor(Workflow<A, ?, C> workflow, Study study) {
    if (kept == null || kept.workflow != workflow || !areAlike(kept.study, study)) {
      kept = new Kept<>(workflow, study);
    }
    return (Kept<A, C>) kept;
  }

  private <T> T serve(Supplier<T> work) {
    try {
      lock.lockInterruptibly();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
    try {

      return work.get();
    } finally {
      lock.unlock();
    }
  }

  /** What is known of one study. The model that was asked for last comes last. */
  private static final class Kept<A, C> {
    private final Workflow<A, ?, C> workflow;
    private final Study study;
    private final Map<ModelFile, C> comparisons = new LinkedHashMap<>(4, 1, true);
    private @Nullable A analysis;

    Kept(Workflow<A, ?, C> workflow, Study study) {
      this.workflow = workflow;
      this.study = study;
    }

    A analysis(Progress progress) {
      if (analysis == null) {
        analysis = workflow.steps.measure(study, progress);
      }
      return analysis;
    }

    C comparison(ModelFile model, Progress progress) {
      C found =
          comparisons.computeIfAbsent(
              model,
              file ->
                  workflow
                      .compare(
                          file, study, PianoEvaluation.Settings.DEFAULT, () -> analysis(progress))
                      .result());
      if (comparisons.size() > MOST_MODELS) {
        comparisons.remove(comparisons.keySet().iterator().next());
      }
      return found;
    }
  }
}
