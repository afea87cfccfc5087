package org.monochord.core.piano;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.monochord.core.InputException;
import org.monochord.core.io.CsvReader;
import org.monochord.core.io.CsvReader.Column;
import org.monochord.core.notes.Notes;

/** Reads a table with the columns file, note and velocity, and perhaps pedal, string and fret. */
final class NoteCsv {
  static final Column FILE = Column.required("file", "filename", "path", "filepath", "sample");
  static final Column VELOCITY = Column.required("velocity", "midivelocity", "vel");
  private static final Column NOTE =
      Column.required("note", "midinote", "notename", "notenumber", "key", "pitch");

  private static final Column STRING =
      Column.optional("string", "stringname", "stringnumber", "stringno");
  private static final Column FRET = Column.optional("fret", "fretnumber", "fretno");

  private static final Column PEDAL = Column.optional("pedal", "sustainpedal", "cc64");

  private NoteCsv() {}

  static List<NoteFile> read(Path table) {
    FileFinder finder = new FileFinder(table);
    List<NoteFile> files =
        CsvReader.read(
            table, List.of(FILE, NOTE, VELOCITY, STRING, FRET, PEDAL), row -> entry(row, finder));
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
        row.get(FRET),
        isDown(row.get(PEDAL)));
  }

  /** A word, 0 or 1, or a MIDI value at which the dampers are either on the strings or off them. */
  private static boolean isDown(String text) {
    String word = text.strip().toLowerCase(Locale.ROOT).replaceFirst("(?<=\\d)[.,]0+$", "");
    if (word.matches("down|on|yes|y|true|x|1|6[4-9]|[7-9]\\d|1[01]\\d|12[0-7]")) {
      return true;
    }
    if (word.matches("|-|up|off|no|n|false|none|0")) {
      return false;
    }
    throw new InputException(
        "\""
            + text
            + "\" does not say whether the pedal was down. Write up or 0, or else down, 1 or a MIDI"
            + " value from 64 to 127.");
  }
}
