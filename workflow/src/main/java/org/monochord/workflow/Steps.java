package org.monochord.workflow;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.monochord.core.Progress;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.file.ModelFile;
import org.monochord.models.strings.Variation;
import org.monochord.training.piano.evaluation.PianoEvaluation;
import org.monochord.workflow.export.MushraTrial;
import org.monochord.workflow.export.MushraTrials;
import org.monochord.workflow.export.SfzSource;
import org.monochord.workflow.export.Tables;

/**
 * What one instrument does at each step of the {@link Workflow}.
 *
 * @param <A> the measurements of a study
 * @param <M> the model
 * @param <C> a model set against a study
 */
interface Steps<A, M, C> {
  Verdict judge(Study study, Take take);

  A measure(Study study, Progress progress);

  List<String> warningsOf(A analysis);

  /** Writes what measuring has not already left among the study's derived results. */
  default void save(A analysis, Study study) {}

  FitChoices choices(Study study);

  Outcome<Fit> fit(Study study, FitSettings settings, Path file, Path resumed, Progress progress);

  Outcome<M> open(ModelFile file);

  /**
   * Writes the model of changed strings, and returns lines that say what they have become.
   *
   * @param source names the model in the new one's provenance
   */
  List<String> vary(M model, Variation change, String source, Path file);

  Outcome<C> compare(M model, Study study, PianoEvaluation.Settings settings, Supplier<A> analysis);

  /** The model under a keyboard, as a pickup counted from 0 hears it. */
  SfzSource keyboard(M model, int pickup);

  /** Scores every take, and hands on each row as soon as it is known. */
  Scorecard score(
      C comparison, StoredResults store, Progress progress, Consumer<Scorecard.Row> each);

  Tables tablesOf(A analysis);

  List<Path> writeParameters(M model, Path folder);

  List<Supplier<MushraTrial>> plan(MushraTrials trials, Progress progress);

  Demo recordDemo(Path folder, Progress progress);
}
