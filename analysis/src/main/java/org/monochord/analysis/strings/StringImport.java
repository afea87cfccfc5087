package org.monochord.analysis.strings;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.cutting.PluckImport;
import org.monochord.core.Progress;
import org.monochord.core.audio.Reading;
import org.monochord.core.rig.Rig;
import org.monochord.core.study.StudyWriter;

/** Imports plucks into a string study. If one file is refused, none is added. */
public final class StringImport {
  private StringImport() {}

  /**
   * Imports files that hold plucks, a channel for each pickup. With no rig, the study's own or
   * equal spacing.
   */
  public static StudyWriter.Result plucks(Path study, List<Path> files, @Nullable Rig rig) {
    return run(study, files.stream().map(List::of).toList(), rig);
  }

  /** Imports a recording whose pickups are in separate files, in order. */
  public static StudyWriter.Result tracks(Path study, List<Path> files, @Nullable Rig rig) {
    return run(study, List.of(files), rig);
  }

  private static StudyWriter.Result run(
      Path study, List<List<Path>> recordings, @Nullable Rig rig) {
    try (PluckImport plucks =
        PluckImport.prepare(
            study,
            new PluckImport.Request(recordings, rig, List.of(), List.of(), Reading.STRICT, null),
            Progress.NONE)) {
      return plucks.store(Progress.NONE);
    }
  }
}
