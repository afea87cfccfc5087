package org.monochord.viewer.demo;

import java.nio.file.Path;
import org.monochord.core.Progress;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;
import org.monochord.workflow.Workflow;

/**
 * Kept for programs written against release 0.1.0.
 *
 * @deprecated Use {@link Workflow#demo}.
 */
@Deprecated
public record Demo(Study study, Path model, Path report) {
  public static Demo of(Instrument instrument, Path folder, Progress progress) {
    org.monochord.workflow.Demo demo = Workflow.demo(instrument, folder, progress).result();
    return new Demo(demo.study(), demo.model(), demo.report());
  }
}
