package org.monochord.core.piano;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.Remedy;
import org.monochord.core.Text;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.audio.Contents;
import org.monochord.core.audio.Reading;
import org.monochord.core.io.FileErrors;
import org.monochord.core.notes.Notes;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.StudyWriter;

/** Adds piano notes to a study: all that the source lists or, after any error, none. */
public final class PianoImport {
  private PianoImport() {}

  /**
   * Imports the notes of a CSV file, a folder or an SFZ instrument.
   *
   * @param warnings told of each assumption made and each doubtful recording
   */
  public static StudyWriter.Result run(
      Path study,
      Path source,
      ChannelChoice channel,
      Progress progress,
      Consumer<String> warnings) {
    return run(
        study,
        source,
        new Library(channel, 0, "", new Reading(null, false, warnings)),
        Library.Ear.DEAF,
        progress);
  }

  /** The same, with what the user says of the notes, and an ear to check them by. */
  @API(status = API.Status.INTERNAL)
  public static StudyWriter.Result run(
      Path study, Path source, Library library, Library.Ear ear, Progress progress) {
    try (StudyWriter writer = StudyWriter.begin(study, Instrument.PIANO)) {
      read(
          source,
          library,
          ear,
          progress,
          (file, note, signal, contents) -> {
            writer.addNote(
                Notes.name(note) + "-v" + file.velocity() + (file.pedal() ? "-pedal" : ""),
                FileFinder.nameOf(file.file()),
                signal,
                note,
                file.velocity(),
                file.gainDb());
            writer.describeLast(contents, library.transpose());
            writer.pedalLast(file.pedal());
          });
      return writer.commit(null);
    }
  }

  /** Is given each recording of a source, with its note as transposed. */
  @API(status = API.Status.INTERNAL)
  @FunctionalInterface
  public interface Receiver {
    void accept(NoteFile file, int note, Signal signal, @Nullable Contents contents);
  }

  /** Reads the notes of a source one by one, for any instrument. */
  @API(status = API.Status.INTERNAL)
  public static void read(
      Path source, Library library, Library.Ear ear, Progress progress, Receiver receiver) {
    List<NoteFile> files = list(source, library, ear);
    Consumer<String> warnings = library.reading().warnings();
    Audition audition = new Audition(ear, files.size(), library.transpose());
    MicrophoneCheck microphones = new MicrophoneCheck();
    try (Progress.Task task = progress.begin("Importing", files.size())) {
      for (NoteFile file : files) {
        long moved = (long) file.note() + library.transpose();
        if (moved < 0 || moved > Notes.MIDI_MAX) {
          throw new InputException(
              file.origin()
                  + ": transposed, it is note "
                  + moved
                  + ", outside 0 to 127. "
                  + Remedy.TRANSPOSE);
        }
        int note = (int) moved;
        AudioFiles.Loaded loaded =
            InputException.at(file.origin(), () -> AudioFiles.load(file.file(), library.reading()));
        Signal signal =
            InputException.at(file.origin(), () -> part(loaded.signal(), file, library));
        if (signal.peak() == 0) {
          warnings.accept(file.origin() + ": the recording is silent, so it cannot be fitted.");
        } else {
          audition.hear(signal, note, file.velocity(), file.gainDb());
        }
        LiveChannels channels = LiveChannels.of(loaded.signal());
        microphones.add(
            Notes.name(note) + "-v" + file.velocity(),
            channels.dead().stream().anyMatch(library.channel()::uses)
                ? channels
                : LiveChannels.MONO,
            signal.channelCount());
        receiver.accept(file, note, signal, loaded.read());
        task.advance(1);
      }
      microphones.warnings().forEach(warnings);
      audition.report(warnings);
    }
  }

  private static List<NoteFile> list(Path source, Library library, Library.Ear ear) {
    if (Files.isDirectory(source)) {
      return NoteFolder.read(source, library);
    }
    FileErrors.requireFile(source);
    if (AudioFiles.hasAudioName(source)) {
      throw new InputException(
          source + " is one recording. Give its folder, a CSV file that lists it, or an SFZ file.");
    }
    return FileFinder.nameOf(source).toLowerCase(Locale.ROOT).endsWith(".sfz")
        ? SfzInstrument.read(source, library, ear)
        : NoteCsv.read(source);
  }

  private static Signal part(Signal recording, NoteFile file, Library library) {
    Signal whole = library.channel().apply(recording, file.file());
    int frames = Math.min(whole.frames() - 1, file.lastFrame()) - file.firstFrame() + 1;
    if (frames <= 0) {
      throw new InputException(
          Text.format(
              "%s has no samples from frame %d on. Check the file.",
              file.file(), file.firstFrame()));
    }
    return frames == whole.frames() ? whole : whole.slice(file.firstFrame(), frames);
  }
}
