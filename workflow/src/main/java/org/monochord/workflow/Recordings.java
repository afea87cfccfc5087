package org.monochord.workflow;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.monochord.core.Progress;
import org.monochord.core.study.StudyWriter;

/** Files to import, with all that is needed to read them. */
public interface Recordings {
  /** Adds all of their takes to a study or, after any error, none. */
  StudyWriter.Result addTo(Path study, Progress progress, Consumer<String> warnings);
}
