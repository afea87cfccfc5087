package org.monochord.core.piano;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.notes.Notes;

/** Reads a folder whose file names give the note and the velocity. */
final class NoteFolder {
  private static final int USUAL_VELOCITY = 80;

  /** Libraries number up to sixteen layers v1, v2…; no piano is sampled only that softly. */
  private static final int MOST_LAYERS = 16;

  private NoteFolder() {}

  static List<NoteFile> read(Path folder, Library library) {
    Consumer<String> warnings = library.reading().warnings();
    List<Path> entries = FileFinder.entries(folder);
    for (Path entry : entries) {
      if (FileFinder.nameOf(entry).equalsIgnoreCase("notes.csv")) {
        warnings.accept("The notes and velocities come from " + entry + ", not the file names.");
        return NoteCsv.read(entry);
      }
    }
    List<Path> audio =
        entries.stream()
            .filter(file -> AudioFiles.hasAudioName(file) && !Files.isDirectory(file))
            .toList();
    List<Path> noises = audio.stream().filter(NoteFileName::isNoise).toList();
    if (!noises.isEmpty()) {
      warnings.accept(
          Text.format(
              "Left out %s of release or pedal noise: %s%s.",
              Text.count(noises.size(), "file"),
              noises.stream().limit(5).map(FileFinder::nameOf).collect(Collectors.joining(", ")),
              noises.size() > 5 ? " and more" : ""));
    }
    List<NoteFile> files =
        audio.stream()
            .filter(file -> !NoteFileName.isNoise(file))
            .map(file -> InputException.at(file.toString(), () -> NoteFileName.parse(file)))
            .toList();
    if (files.isEmpty()) {
      throw new InputException(
          folder
              + " holds no sound file of a note. Give the folder of the recordings"
              + " themselves, a CSV file or an SFZ file.");
    }
    List<NoteFile> kept =
        Microphones.choose(
            files,
            List.of(file -> Microphones.inName(FileFinder.nameOf(file.file()))),
            (one, other) -> one.note() == other.note() && one.velocity() == other.velocity(),
            library.microphone(),
            warnings);
    int highest = kept.stream().mapToInt(NoteFile::velocity).max().orElseThrow();
    if (highest == NoteFileName.NO_VELOCITY) {
      warnings.accept(
          "The file names give no velocity, so each note has "
              + USUAL_VELOCITY
              + ". To choose others, import a CSV file.");
      return kept.stream()
          .map(file -> new NoteFile(file.origin(), file.file(), file.note(), USUAL_VELOCITY))
          .toList();
    }
    for (NoteFile file : kept) {
      if (file.velocity() == NoteFileName.NO_VELOCITY) {
        throw new InputException(
            file.origin()
                + ": The name does not give one note and one velocity, as the others do. Name it"
                + " like C4_v80.wav, or move it away.");
      }
    }
    return highest <= MOST_LAYERS ? spreadLayers(kept, highest, warnings) : kept;
  }

  /** Gives each layer the middle of an equal share of the velocities. */
  private static List<NoteFile> spreadLayers(
      List<NoteFile> files, int layers, Consumer<String> warnings) {
    Map<Integer, Integer> velocities = new TreeMap<>();
    List<NoteFile> spread = new ArrayList<>();
    for (NoteFile file : files) {
      int velocity = (int) Math.round((file.velocity() - 0.5) * Notes.MIDI_MAX / layers);
      velocities.put(file.velocity(), velocity);
      spread.add(new NoteFile(file.origin(), file.file(), file.note(), velocity));
    }
    warnings.accept(
        Text.format(
            "The file names number layers %s, which were given the velocities %s. To choose"
                + " others, import a CSV file.",
            velocities.keySet(), velocities.values()));
    return spread;
  }
}
