package org.monochord.core.piano;

import java.nio.file.Path;
import java.util.List;
import org.monochord.core.InputException;
import org.monochord.core.io.CsvReader;
import org.monochord.core.io.CsvReader.Column;
import org.monochord.core.notes.Notes;

/** Reads a table with the columns file, note and velocity, and perhaps string and fret. */
final class NoteCsv {
  static final Column FILE = Column.required("file", "filename", "path", "filepath", "sample");
  static final Column VELOCITY = Column.required("velocity", "midivelocity", "vel");
  private static final Column NOTE =
      Column.required("note", "midinote", "notename", "notenumber", "key", "pitch");

  private static final Column STRING =
      Column.optional("string", "stringname", "stringnumber", "stringno");
  private static final Column FRET = Column.optional("fret", "fretnumber", "fretno");

  private NoteCsv() {}

  static List<NoteFile> read(Path table) {
    FileFinder finder = new FileFinder(table);
    List<NoteFile> files =
        CsvReader.read(
            table, List.of(FILE, NOTE, VELOCITY, STRING, FRET), row -> entry(row, finder));
    if (files.isEmpty()) {
      throw new InputException(table + " lists no notes. Add a row for each recording.");
    }
    return files;
  }

  private static NoteFile entry(CsvReader.Row row, FileFinder finder) {
    int note = Notes.parse(row.get(NOTE));
    int velocity = Notes.parseVelocity(row.get(VELOCITY));
    return new NoteFile(
        row.origin(),
        finder.find(row.get(FILE)),
        note,
        velocity,
        0,
        Integer.MAX_VALUE,
        0,
        row.get(STRING),
        row.get(FRET));
  }
}
