package org.monochord.viewer.window.compare;

import java.util.List;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.training.piano.evaluation.PianoEvaluation;
import org.monochord.viewer.window.desk.Job;
import org.monochord.viewer.window.desk.OpenModel;
import org.monochord.viewer.window.plots.Lane;
import org.monochord.workflow.Workflow;

/**
 * Compares the takes of one study with one model. It is called off the event thread, one call at a
 * time.
 */
interface Comparer {
  /**
   * Compares a take.
   *
   * @param earlier the same take's lanes against another model, whose measurement may be shared; or
   *     none
   */
  TakeResult compare(Take take, List<Lane> earlier, Job job);

  static Comparer of(Study study, OpenModel model, Job job) {
    return Workflow.compare(model.file(), study, PianoEvaluation.Settings.DEFAULT, job)
        .result()
        .match(StringComparer::new, PianoComparer::new);
  }
}
