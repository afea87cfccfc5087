package org.monochord.viewer.window.imports;

import java.io.IOException;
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
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.io.FileErrors;
import org.monochord.core.piano.ChannelChoice;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.StudyWriter;
import org.monochord.viewer.window.controls.Typed;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.workflow.Outcome;
import org.monochord.workflow.PianoRecordings;
import org.monochord.workflow.PluckRecordings;
import org.monochord.workflow.Workflow;

/**
 * An import as the form describes it.
 *
 * @param pickups positions as typed, or blank
 * @param rigFile a path as typed, or blank
 */
public record Importing(
    Kind kind, List<Path> files, Path study, String pickups, String rigFile, String channel) {
  private static final Pattern AUDIO =
      Pattern.compile("(?i)[^.].*\\.(wav|bwf|rf64|aiff?|aifc|flac|ogg|oga)");

  enum Kind {
    PLUCKS("String: each file is one pluck", Instrument.STRING),
    TRACKS("String: the files are the pickups of one pluck, in order", Instrument.STRING),
    NOTES(
        "Piano notes: a CSV list, an SFZ, or a folder of files named like C4_v80.wav",
        Instrument.PIANO),
    CHORDS("Piano chords: a CSV list", Instrument.PIANO);

    final String label;
    final Instrument instrument;

    Kind(String label, Instrument instrument) {
      this.label = label;
      this.instrument = instrument;
    }
  }

  static boolean isAudio(Path file) {
    return AUDIO.matcher(Ui.nameOf(file)).matches();
  }

  Outcome<StudyWriter.Result> run(Progress progress, Consumer<String> warnings) {
    if (files.isEmpty()) {
      throw new InputException(
          "No recordings are chosen. Choose files or a folder, or drop them here.");
    }
    return Workflow.importTakes(
        study,
        switch (kind) {
          case PLUCKS, TRACKS ->
              new PluckRecordings(
                  audioFiles(),
                  rigFile.isBlank() ? null : Path.of(rigFile.strip()),
                  pickups.isBlank() ? null : Typed.numbers(pickups, "a pickup's position"),
                  kind == Kind.TRACKS);
          case NOTES, CHORDS ->
              new PianoRecordings(source(warnings), channelChoice(), kind == Kind.CHORDS);
        },
        progress);
  }

  /** Notes are imported by the folder, so loose audio files stand for the one that they are in. */
  private Path source(Consumer<String> warnings) {
    Set<Path> sources =
        files.stream()
            .map(file -> isAudio(file) ? file.toAbsolutePath().getParent() : file)
            .collect(Collectors.toSet());
    if (sources.size() > 1) {
      throw new InputException(
          "A piano import has one source. Choose one CSV file, SFZ file or folder.");
    }
    if (isAudio(files.get(0))) {
      warnings.accept(
          "Notes are imported by the folder, so all those in "
              + sources.iterator().next()
              + " were read.");
    }
    return sources.iterator().next();
  }

  private ChannelChoice channelChoice() {
    return channel.isBlank() ? ChannelChoice.FIRST : ChannelChoice.parse(channel);
  }

  private List<Path> audioFiles() {
    List<Path> found = new ArrayList<>();
    for (Path path : files) {
      if (Files.isDirectory(path)) {
        try (Stream<Path> entries = Files.list(path)) {
          entries.filter(Importing::isAudio).sorted(byName()).forEach(found::add);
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
