package org.monochord.core.piano;

import java.nio.file.Path;

/**
 * A recording that a source lists, not yet read.
 *
 * @param origin where the source lists it, such as "notes.csv, row 3", for messages
 * @param firstFrame where the note starts in the file
 * @param lastFrame where it ends, or any frame past the end of the file
 * @param gainDb how much louder the library plays it than it is recorded
 */
record NoteFile(
    String origin,
    Path file,
    int note,
    int velocity,
    int firstFrame,
    int lastFrame,
    double gainDb) {
  /** A note that fills its file. */
  NoteFile(String origin, Path file, int note, int velocity) {
    this(origin, file, note, velocity, 0, Integer.MAX_VALUE, 0);
  }
}
