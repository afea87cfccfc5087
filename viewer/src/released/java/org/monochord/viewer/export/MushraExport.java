package org.monochord.viewer.export;

import java.nio.file.Path;
import java.util.List;
import org.monochord.core.Progress;
import org.monochord.core.study.Study;
import org.monochord.models.file.ModelFile;
import org.monochord.workflow.Workflow;

/**
 * Kept for programs written against release 0.1.0.
 *
 * @deprecated Use {@link Workflow#exportMushra}.
 */
@Deprecated
public final class MushraExport {
  private MushraExport() {}

  /** What goes into the test. */
  public record Settings(
      String name, List<String> takes, int trials, double seconds, int rateHz, int pickup) {
    public Settings {
      takes =
          new org.monochord.workflow.export.MushraExport.Settings(
                  name, takes, trials, seconds, rateHz, pickup)
              .takes();
    }
  }

  /** What was written. */
  public record Result(Path configuration, List<String> trials, List<String> warnings) {}

  public static Result write(
      ModelFile model, Study study, Settings settings, Path folder, Progress progress) {
    var moved =
        new org.monochord.workflow.export.MushraExport.Settings(
            settings.name(),
            settings.takes(),
            settings.trials(),
            settings.seconds(),
            settings.rateHz(),
            settings.pickup());
    var result = Workflow.exportMushra(model, study, moved, folder, progress).result();
    return new Result(result.configuration(), result.trials(), result.warnings());
  }
}
