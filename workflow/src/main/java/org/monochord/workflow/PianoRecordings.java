package org.monochord.workflow;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.monochord.core.Progress;
import org.monochord.core.piano.ChannelChoice;
import org.monochord.core.piano.ChordImport;
import org.monochord.core.piano.PianoImport;
import org.monochord.core.study.StudyWriter;

/** Recordings of a piano: a table of chords, or a table, folder or SFZ instrument of notes. */
public record PianoRecordings(Path source, ChannelChoice channel, boolean chords)
    implements Recordings {
  @Override
  public StudyWriter.Result addTo(Path study, Progress progress, Consumer<String> warnings) {
    return chords
        ? ChordImport.run(study, source, channel, progress)
        : PianoImport.run(study, source, channel, progress, warnings);
  }
}
