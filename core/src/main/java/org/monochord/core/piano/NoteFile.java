package org.monochord.core.piano;

import java.nio.file.Path;
import org.apiguardian.api.API;

/**
 * A recording that a source lists, not yet read.
 *
 * @param origin where the source lists it, such as "notes.csv, row 3", for messages
 * @param firstFrame where the note starts in the file
 * @param lastFrame where it ends, or any frame past the end of the file
 * @param gainDb how much louder the library plays it than it is recorded
 * @param string the text of that column, or empty; likewise the fret
 */
@API(status = API.Status.INTERNAL)
public record NoteFile(
    String origin,
    Path file,
    int note,
    int velocity,
    int firstFrame,
    int lastFrame,
    double gainDb,
    String string,
    String fret,
    boolean pedal) {
  /** A note whose string and fret are not given. */
  NoteFile(
      String origin,
      Path file,
      int note,
      int velocity,
      int firstFrame,
      int lastFrame,
      double gainDb) {
    this(origin, file, note, velocity, firstFrame, lastFrame, gainDb, "", "", false);
  }

  /** A note that fills its file. */
  NoteFile(String origin, Path file, int note, int velocity) {
    this(origin, file, note, velocity, 0, Integer.MAX_VALUE, 0);
  }

  /** Tells whether the file's own name gave its note, as in a folder with no list. */
  public boolean isListedByName() {
    return origin.equals(file.toString());
  }
}
