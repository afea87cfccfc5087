package org.monochord.workflow;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.strings.StringAnalysis;
import org.monochord.core.Progress;
import org.monochord.core.study.Study;
import org.monochord.models.file.ModelFile;
import org.monochord.training.piano.evaluation.PianoEvaluation;
import org.monochord.training.strings.StringEvaluation;

/**
 * Keeps a study's analysis and its comparisons, for a caller who asks for them again and again. Any
 * thread may ask. They are served one at a time, which also bounds the memory.
 */
@API(status = API.Status.INTERNAL)
public final class Findings {
  private static final int MOST_MODELS = 2;

  private final Lock lock = new ReentrantLock(true);
  private final List<Compared> compared = new ArrayList<>();
  private @Nullable Study study;
  private @Nullable StringAnalysis analysis;

  private record Compared(
      ModelFile model, StringOrPiano<StringEvaluation, Workflow.PianoComparison> comparison) {}

  /** Tells whether two studies give the same results: they differ at most in their notes. */
  public static boolean areAlike(@Nullable Study one, @Nullable Study other) {
    if (one == null || other == null) {
      return Objects.equals(one, other);
    }
    return one.folder().equals(other.folder())
        && one.takes().equals(other.takes())
        && Objects.equals(one.rig(), other.rig());
  }

  public <T> T measuring(Study of, Progress progress, Function<StringAnalysis, T> use) {
    return serve(of, () -> use.apply(analysis(of, progress)));
  }

  public <T> T comparing(
      ModelFile model,
      Study of,
      Progress progress,
      Function<StringOrPiano<StringEvaluation, Workflow.PianoComparison>, T> use) {
    return serve(
        of,
        () -> {
          Compared found =
              compared.stream()
                  .filter(each -> each.model.equals(model))
                  .findFirst()
                  .orElseGet(
                      () ->
                          new Compared(
                              model,
                              Workflow.compare(
                                      model,
                                      of,
                                      PianoEvaluation.Settings.DEFAULT,
                                      () -> analysis(of, progress))
                                  .result()));
          compared.remove(found);
          compared.add(0, found);
          compared.subList(Math.min(MOST_MODELS, compared.size()), compared.size()).clear();
          return use.apply(found.comparison);
        });
  }

  private StringAnalysis analysis(Study of, Progress progress) {
    if (analysis == null) {
      analysis = StringAnalysis.of(of, progress);
    }
    return analysis;
  }

  private <T> T serve(Study of, Supplier<T> work) {
    try {
      lock.lockInterruptibly();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
    try {
      if (!areAlike(study, of)) {
        study = of;
        analysis = null;
        compared.clear();
      }
      return work.get();
    } finally {
      lock.unlock();
    }
  }
}
