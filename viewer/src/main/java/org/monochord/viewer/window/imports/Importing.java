package org.monochord.viewer.window.imports;

import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.cutting.ChannelList;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.io.FileErrors;
import org.monochord.core.io.TextFiles;
import org.monochord.core.notes.Notes;
import org.monochord.core.piano.ChannelChoice;
import org.monochord.core.study.Instrument;
import org.monochord.viewer.window.controls.Typed;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.workflow.FretRecordings;
import org.monochord.workflow.PianoRecordings;
import org.monochord.workflow.PluckRecordings;
import org.monochord.workflow.Recordings;

/**
 * An import as the form describes it.
 *
 * @param pickups positions as typed, or blank
 * @param rigFile a path as typed, or blank, and so are the rest
 */
public record Importing(
    Kind kind,
    List<Path> files,
    Path study,
    String pickups,
    String rigFile,
    String channels,
    String note,
    String rate,
    String variable,
    String channel,
    String transpose,
    String microphone,
    boolean rescue) {
  private static final int HEAD_CHARACTERS = 4000;
  private static final Pattern TABLE =
      Pattern.compile("(?i)[^.].*\\.(csv|tsv|txt|dat|lvm|mat|npy|npz|h5|hdf5)");
  private static final Pattern LIST =
      Pattern.compile(
          "(?is)\\b(notes?|key|midi|velocity)\\b.*\\.(wav|flac|ogg|aiff?|mp3|w64|caf)\\b");

  private static final Pattern FRET_COLUMN =
      Pattern.compile("(?im)(^|[,;\\t])\\W?(string|fret)\\W?([,;\\t]|$)");

  /** Refuses an import of nothing. */
  public Importing {
    if (files.isEmpty()) {
      throw new InputException(
          "No recordings are chosen. Choose files or a folder, or drop them here.");
    }
  }

  enum Kind {
    PLUCKS("String: each file holds one pluck or several", Instrument.STRING),
    TRACKS("String: the files are the pickups, in order", Instrument.STRING),
    NOTES(
        "Piano notes: a CSV list, an SFZ, or a folder of files named like C4_v80.wav",
        Instrument.PIANO),
    FRETS(
        "Guitar, bass or stopped string: a CSV list, an SFZ, or a folder of notes",
        Instrument.FRETS),
    CHORDS("Piano chords: a CSV list", Instrument.PIANO);

    final String label;
    final Instrument instrument;

    Kind(String label, Instrument instrument) {
      this.label = label;
      this.instrument = instrument;
    }
  }

  static boolean isAudio(Path file) {
    return AudioFiles.hasAudioName(file);
  }

  /**
   * Guesses what a file or a folder holds. A table of volts and a list of notes differ only inside.
   */
  static Kind kindOf(Path file, boolean likelyNotes, Kind notes) {
    String name = Ui.nameOf(file);
    if (name.matches("(?i).*\\.(csv|tsv|txt)")) {
      String head = headOf(file);
      return !LIST.matcher(head).find()
          ? Kind.PLUCKS
          : FRET_COLUMN.matcher(head).find() ? Kind.FRETS : notes;
    }
    return name.matches("(?i).*\\.sfz") || (likelyNotes && !TABLE.matcher(name).matches())
        ? notes
        : Kind.PLUCKS;
  }

  private static String headOf(Path table) {
    try (Reader text = TextFiles.open(table)) {
      CharBuffer start = CharBuffer.allocate(HEAD_CHARACTERS);
      return text.read(start) > 0 ? start.flip().toString() : "";
    } catch (IOException e) {
      throw FileErrors.reading(table, e);
    }
  }

  PluckRecordings plucks() {
    return new PluckRecordings(
        audioFiles(),
        rigFile.isBlank() ? null : Path.of(rigFile.strip()),
        pickups.isBlank() ? null : Typed.numbers(pickups, "a pickup's position"),
        kind == Kind.TRACKS,
        channels.isBlank() ? List.of() : ChannelList.parse(channels),
        rateHz(),
        rescue,
        note.isBlank() ? null : Notes.parse(note.strip()),
        variable.strip());
  }

  Recordings notes(Consumer<String> warnings) {
    return kind == Kind.FRETS ? new FretRecordings(listed(warnings), null, null) : listed(warnings);
  }

  private PianoRecordings listed(Consumer<String> warnings) {
    double semitones = Typed.number(transpose, "the transposition", 0);
    if (semitones != Math.rint(semitones)) {
      throw new InputException("A transposition is a whole number of semitones. Correct it.");
    }
    return new PianoRecordings(
        source(warnings),
        channelChoice(),
        kind == Kind.CHORDS,
        (int) semitones,
        microphone.strip(),
        rescue,
        rateHz(),
        variable.strip());
  }

  /** Notes are imported by the folder, so loose audio files stand for the one that they are in. */
  private Path source(Consumer<String> warnings) {
    Set<Path> sources =
        files.stream()
            .map(file -> isAudio(file) ? file.toAbsolutePath().getParent() : file)
            .collect(Collectors.toSet());
    if (sources.size() > 1) {
      throw new InputException(
          "An import of notes has one source. Choose one CSV file, SFZ file or folder.");
    }
    if (isAudio(files.get(0))) {
      warnings.accept(
          "Notes are imported by the folder, so all those in "
              + sources.iterator().next()
              + " were read.");
    }
    return sources.iterator().next();
  }

  private @Nullable Double rateHz() {
    return rate.isBlank() ? null : Typed.number(rate, "the rate");
  }

  private ChannelChoice channelChoice() {
    return !channel.isBlank()
        ? ChannelChoice.parse(channel)
        : kind.instrument.isPlucked() ? ChannelChoice.PICKUPS : ChannelChoice.FIRST;
  }

  private List<Path> audioFiles() {
    List<Path> found = new ArrayList<>();
    for (Path path : files) {
      if (Files.isDirectory(path)) {
        try (Stream<Path> entries = Files.list(path)) {
          // Beside sound files, a table is more likely the lab's notes than a recording.
          List<Path> all = entries.sorted(byName()).toList();
          boolean sound = all.stream().anyMatch(Importing::isAudio);
          all.stream()
              .filter(file -> sound ? isAudio(file) : TABLE.matcher(Ui.nameOf(file)).matches())
              .forEach(found::add);
        } catch (IOException e) {
          throw FileErrors.reading(path, e);
        }
      } else {
        found.add(path);
      }
    }
    return found;
  }

  /** Orders names as people count: track 2 before track 10. */
  public static Comparator<Path> byName() {
    return Comparator.comparing(Ui::nameOf, Text.asPeopleCount());
  }
}
