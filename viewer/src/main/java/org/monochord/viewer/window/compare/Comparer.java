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
record Comparer<C, K extends Comparer.Compared>(
    Workflow<?, ?, C> workflow, Set<Aspect> absent, Class<K> compared, OfTake<C, K> ofTake) {
  /** A take against a model, as the study keeps it. Every tab is drawn from this. */
  interface Compared {
    /** It may share the measurement with the lanes of an earlier model. */
    TakeResult shown(ModelFile model, Study study, Take take, List<Lane> earlier);
  }

  @FunctionalInterface
  interface OfTake<C, K> {
    K compare(C comparison, Take take, Job job);
  }

  static Comparer<?, ?> of(Instrument instrument) {
    return switch (instrument) {
      case STRING ->
          new Comparer<>(
              Workflow.STRING,
              Set.of(Aspect.MAP, Aspect.NECK, Aspect.PARTS, Aspect.KEYBOARD),
              ComparedPluck.class,
              ComparedPluck::of);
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
              ComparedFret.class,
              (frets, take, job) -> new ComparedFret(frets.compare(take)));
      case PIANO ->
          new Comparer<>(
              Workflow.PIANO,
              Set.of(Aspect.NECK, Aspect.SNR, Aspect.ERRORS, Aspect.MODEL),
              ComparedNotes.class,
              (piano, take, job) -> ComparedNotes.of(piano, take));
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
    K kept =
        StoredResults.of(study, model, PianoEvaluation.Settings.DEFAULT)
            .recall(
                "take-" + take.id(),
                compared,
                () ->
                    findings.comparing(
                        workflow, model, study, job, found -> ofTake.compare(found, take, job)));
    return findings.reading(take, () -> kept.shown(model, study, take, earlier));
  }
}
