package org.monochord.workflow;

import java.nio.file.Path;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.study.StudyLog;

/**
 * A model that was fitted and written.
 *
 * @param summary lines that tell the user what was done
 * @param headline for the study's log; without one, it takes the end of the learning curves
 */
public record Fit(
    Path file,
    List<String> summary,
    @API(status = API.Status.INTERNAL) StudyLog.@Nullable Score headline) {
  Fit(Path file, List<String> summary) {
    this(file, summary, null);
  }
}
