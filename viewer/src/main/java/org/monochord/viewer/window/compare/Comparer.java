package org.monochord.viewer.window.compare;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.file.ModelFile;
import org.monochord.training.piano.evaluation.PianoEvaluation;
import org.monochord.viewer.window.desk.Job;
import org.monochord.viewer.window.plots.Lane;
import org.monochord.workflow.Findings;
import org.monochord.workflow.StoredResults;
import org.monochord.workflow.Workflow;

/**
 * How the window compares one instrument's takes with its model.
 *
 * @param <C> a model set against a study
 * @param absent the tabs that it has nothing for
 */
record Comparer<C>(Workflow<?, ?, C> workflow, Set<Aspect> absent, OfTake<C> ofTake) {
  /** Compares one take. It may share the measurement with the lanes of an earlier model. */
  @FunctionalInterface
  interface OfTake<C> {
    TakeResult compare(C comparison, Take take, List<Lane> earlier, Job job);
  }

  static Comparer<?> of(Instrument instrument) {
    return switch (instrument) {
      case STRING ->
          new Comparer<>(
              Workflow.STRING,
              Set.of(Aspect.MAP, Aspect.NECK, Aspect.PARTS, Aspect.KEYBOARD),
              (string, take, earlier, job) ->
                  new StringComparer(string).compare(take, earlier, job));
      case FRETS ->
          new Comparer<>(
              Workflow.FRETS,
              Set.of(
                  Aspect.MAP,
                  Aspect.PARTS,
                  Aspect.SNR,
                  Aspect.ERRORS,
                  Aspect.MODEL,
                  Aspect.KEYBOARD),
              (frets, take, earlier, job) -> FretComparer.compare(frets, take));
      case PIANO ->
          new Comparer<>(
              Workflow.PIANO,
              Set.of(Aspect.NECK, Aspect.SNR, Aspect.ERRORS, Aspect.MODEL),
              (piano, take, earlier, job) -> new PianoComparer(piano).compare(take, job));
    };
  }

  Set<Aspect> aspects(boolean hasModel) {
    return hasModel
        ? EnumSet.complementOf(EnumSet.copyOf(absent))
        : EnumSet.of(Aspect.WAVEFORMS, Aspect.SPECTROGRAMS);
  }

  TakeResult compare(
      Findings findings, ModelFile model, Study study, Take take, List<Lane> earlier, Job job) {
    study.requireIntact(take);
    return StoredTake.recall(
        StoredResults.of(study, model, PianoEvaluation.Settings.DEFAULT),
        take,
        job,
        running ->
            findings.comparing(
                workflow,
                model,
                study,
                running,
                found -> ofTake.compare(found, take, earlier, running)));
  }
}
