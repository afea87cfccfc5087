package org.monochord.training.kinds;

import org.apiguardian.api.API;
import org.monochord.core.InputException;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;

/** A piano study, and the kind of piano that it recorded, such as "acoustic" or "sampled". */
@API(status = API.Status.INTERNAL)
public record LabelledStudy(String kind, Study study) {
  public LabelledStudy {
    study.require(Instrument.PIANO);
    if (kind.isBlank()) {
      throw new InputException(
          study.folder() + " has no kind. Name one, as in acoustic=" + study.folder() + ".");
    }
  }

  String name() {
    return study.folder().toString();
  }
}
