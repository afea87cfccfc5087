package org.monochord.workflow;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.strings.StringImport;
import org.monochord.core.Progress;
import org.monochord.core.rig.Rig;
import org.monochord.core.rig.RigFile;
import org.monochord.core.study.StudyWriter;

/**
 * Recordings of a string.
 *
 * @param positions the pickups' positions, which override those of the rig file
 * @param tracks whether the files are the pickups, in order
 */
public record PluckRecordings(
    List<Path> files, @Nullable Path rigFile, @Nullable List<Double> positions, boolean tracks)
    implements Recordings {
  @Override
  public StudyWriter.Result addTo(Path study, Progress progress, Consumer<String> warnings) {
    Rig described = rigFile == null ? null : RigFile.read(rigFile);
    Rig rig = positions == null ? described : Rig.withPositions(described, positions);
    return tracks ? StringImport.tracks(study, files, rig) : StringImport.plucks(study, files, rig);
  }
}
