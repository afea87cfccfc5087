package org.monochord.workflow;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.core.study.StudyLog;
import org.monochord.core.study.Take;
import org.monochord.models.file.ModelFile;
import org.monochord.training.piano.evaluation.PianoEvaluation;

/**
 * Keeps a study's analysis and its comparisons, for a caller who asks for them again and again. Any
 * thread may ask. They are served one at a time, which also bounds the memory.
 */
@API(status = API.Status.INTERNAL)
public final class Findings {
  private static final int MOST_MODELS = 2;
  private static final int LONG_TAKE_SAMPLES = Signal.MAX_SAMPLES / 8;

  private final Lock lock = new ReentrantLock(true);
  private final PianoEvaluation.Settings settings;
  private @Nullable Kept<?, ?> kept;

  public Findings() {
    this(PianoEvaluation.Settings.DEFAULT);
  }

  Findings(PianoEvaluation.Settings settings) {
    this.settings = settings;
  }

  /** Tells whether two studies give the same results: they differ at most in their notes. */
  public static boolean areAlike(@Nullable Study one, @Nullable Study other) {
    if (one == null || other == null) {
      return Objects.equals(one, other);
    }
    return one.folder().equals(other.folder())
        && one.takes().equals(other.takes())
        && Objects.equals(one.rig(), other.rig());
  }

  /** Work that reads the whole of a long take waits its turn too, since the heap holds few such. */
  public <T> T reading(Take take, Supplier<T> work) {
    return (long) take.frames() * take.channels() > LONG_TAKE_SAMPLES
        ? holding(lock, work)
        : work.get();
  }

  public <A, T> T measuring(
      Workflow<A, ?, ?> workflow, Study of, Progress progress, Function<A, T> use) {
    return holding(lock, () -> use.apply(keptFor(workflow, of).analysis(progress)));
  }

  public <C, T> T comparing(
      Workflow<?, ?, C> workflow,
      ModelFile model,
      Study of,
      Progress progress,
      Function<C, T> use) {
    return holding(
        lock, () -> use.apply(keptFor(workflow, of).comparison(model, settings, progress)));
  }

  /**
   * Scores a model on every take, unless the study has kept that, and hands on each row. Other
   * callers are served meanwhile. New scores are entered in the study's log.
   */
  public Scorecard scorecard(
      Path file, ModelFile model, Study of, Progress progress, Consumer<Scorecard.Row> each) {
    StoredResults store = StoredResults.of(of, model.require(of.instrument()), settings);
    return store.recall(
        "scorecard",
        Scorecard.class,
        () -> {
          Scorecard scores = score(Workflow.of(of.instrument()), model, of, store, progress, each);
          if (Files.isRegularFile(file)) {
            StudyLog.add(
                of.folder(),
                StudyLog.Entry.now(StudyLog.Event.COMPARISON, of.takes(), unusualSettings())
                    .with(StudyLog.Model.of(of.folder(), file), scores.headline().orElse(null)));
          }
          return scores;
        });
  }

  private <C> Scorecard score(
      Workflow<?, ?, C> workflow,
      ModelFile model,
      Study of,
      StoredResults store,
      Progress progress,
      Consumer<Scorecard.Row> each) {
    return workflow.steps.score(
        comparing(workflow, model, of, progress, found -> found), store, progress, each);
  }

  private Map<String, String> unusualSettings() {
    return settings.toString().equals(PianoEvaluation.Settings.DEFAULT.toString())
        ? Map.of()
        : new TreeMap<>(
            Map.of(
                "keys", settings.keys().toString(),
                "seconds", Text.plain(settings.seconds()),
                "rate", String.valueOf(settings.rateHz()),
                "windows", settings.windows().toString()));
  }

  @SuppressWarnings("unchecked") // The same workflow has the same types.
  private <A, C> Kept<A, C> keptFor(Workflow<A, ?, C> workflow, Study study) {
    if (kept == null || kept.workflow != workflow || !areAlike(kept.study, study)) {
      kept = new Kept<>(workflow, study);
    }
    return (Kept<A, C>) kept;
  }

  /** A thread that is interrupted while it waits for the lock is cancelled. */
  static <T> T holding(Lock lock, Supplier<T> work) {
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

    C comparison(ModelFile model, PianoEvaluation.Settings settings, Progress progress) {
      C found =
          comparisons.computeIfAbsent(
              model,
              file -> workflow.compare(file, study, settings, () -> analysis(progress)).result());
      if (comparisons.size() > MOST_MODELS) {
        comparisons.remove(comparisons.keySet().iterator().next());
      }
      return found;
    }
  }
}
