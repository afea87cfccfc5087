package org.monochord.workflow.export;

import java.util.Map;
import org.apiguardian.api.API;
import org.monochord.analysis.listening.TrialKind;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Take;

/**
 * One page of a listening test.
 *
 * @param fitted whether the model was fitted to the take
 * @param stimuli by condition: the reference and what is compared with it, mono and lined up. The
 *     anchor is made later
 */
@API(status = API.Status.INTERNAL)
public record MushraTrial(TrialKind kind, Take take, boolean fitted, Map<String, Signal> stimuli) {
  String id() {
    return kind.trialId(take.id());
  }
}
