package org.monochord.viewer.export;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Progress;
import org.monochord.core.notes.KeySet;

/**
 * Kept for programs written against release 0.1.0.
 *
 * @deprecated Use {@link Workflow#exportSfz}.
 */
@Deprecated
public final class SfzExport {
  public static final String FILE = org.monochord.workflow.export.SfzExport.FILE;

  private SfzExport() {}

  /** What to sample. */
  public record Settings(
      @Nullable KeySet keys,
      @Nullable List<Integer> velocities,
      double seconds,
      @Nullable Integer rateHz) {
    public Settings {
      velocities =
          new org.monochord.workflow.export.SfzExport.Settings(keys, velocities, seconds, rateHz)
              .velocities();
    }
  }

  /** What was written. */
  public record Result(Path file, int keys, int samples) {}

  public static Result write(SfzSource source, Settings settings, Path folder, Progress progress) {
    var result =
        org.monochord.workflow.export.SfzExport.write(
            new org.monochord.workflow.export.SfzSource(
                source.instrument(), source.notes(), source.velocities()),
            new org.monochord.workflow.export.SfzExport.Settings(
                settings.keys(), settings.velocities(), settings.seconds(), settings.rateHz()),
            folder,
            progress);
    return new Result(result.file(), result.keys(), result.samples());
  }
}
