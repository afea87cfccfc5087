package org.monochord.workflow;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.frets.FretImport;
import org.monochord.core.Progress;
import org.monochord.core.piano.ChannelChoice;
import org.monochord.core.rig.Rig;
import org.monochord.core.rig.RigFile;
import org.monochord.core.study.StudyWriter;

/**
 * Recordings of a fretted instrument: a table, folder or SFZ instrument of notes.
 *
 * @param notes where they are and how to read them, which is as for a piano
 * @param positions the pickups' positions from the bridge, which override those of the rig file
 */
public record FretRecordings(
    PianoRecordings notes, @Nullable Path rigFile, @Nullable List<Double> positions)
    implements Recordings {
  /** Recordings that are taken as they are. */
  public FretRecordings(Path source) {
    this(new PianoRecordings(source, ChannelChoice.PICKUPS, false), null, null);
  }

  @Override
  public StudyWriter.Result addTo(Path study, Progress progress, Consumer<String> warnings) {
    Rig described = rigFile == null ? null : RigFile.read(rigFile);
    StudyWriter.Result result =
        FretImport.run(
            study,
            notes.source(),
            notes.library(warnings),
            positions == null ? described : Rig.withPositions(described, positions),
            progress);
    FretImport.doubts(result.study()).forEach(warnings);
    return notes.logged(result);
  }
}
