package org.monochord.analysis.frets;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.Remedy;
import org.monochord.core.Text;
import org.monochord.core.audio.Contents;
import org.monochord.core.frets.Fret;
import org.monochord.core.frets.Neck;
import org.monochord.core.io.CsvTable;
import org.monochord.core.notes.Notes;
import org.monochord.core.piano.Library;
import org.monochord.core.piano.NoteFile;
import org.monochord.core.piano.PianoImport;
import org.monochord.core.pluck.PluckSound;
import org.monochord.core.rig.Rig;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.NeckPlace;
import org.monochord.core.study.Study;
import org.monochord.core.study.StudyWriter;
import org.monochord.core.study.Take;

/**
 * Adds notes of a fretted instrument to a study: all that the source lists or, after any error,
 * none.
 */
public final class FretImport {
  /**
   * The table of an inferred grouping, in the study's derived results. It can be imported again.
   */
  public static final String GROUPING = "strings.csv";

  private static final Pattern FRET_IN_NAME =
      Pattern.compile("(?i)(?<![a-z])fret[ _-]?(\\d{1,2})(?!\\d)");
  private static final int MOST_NAMED = 5;

  private final StudyWriter writer;
  private final Library library;
  private final Map<Key, Placing.Claim> claims = new LinkedHashMap<>();
  private final List<Heard> heard = new ArrayList<>();

  private int channels;

  /** What makes two takes the same. */
  private record Key(String sha256, @Nullable Integer note, @Nullable Integer velocity) {
    static Key of(Take take) {
      return new Key(take.sha256(), take.note(), take.velocity());
    }
  }

  /** A recording that sounds so many semitones above its note. */
  private record Heard(String origin, int note, int offset, boolean certain) {}

  private FretImport(StudyWriter writer, Library library) {
    this.writer = writer;
    this.library = library;
  }

  /**
   * Imports the notes of a CSV file, a folder or an SFZ instrument. A take that the study already
   * has moves to the string and fret that the source gives it.
   *
   * @param rig the pickups, if they are known
   */
  public static StudyWriter.Result run(
      Path folder, Path source, Library library, @Nullable Rig rig, Progress progress) {
    try (StudyWriter writer = StudyWriter.begin(folder, Instrument.FRETS)) {
      FretImport notes = new FretImport(writer, library);
      if (Study.exists(folder)) {
        notes.recall(Study.inspect(folder));
      }
      PianoImport.read(source, library, FretSound::heard, progress, notes::add);
      notes.requireRightNotes();
      if (rig != null && rig.pickupCount() != notes.channels) {
        throw new InputException(
            Text.format(
                "The rig has %s and the recordings have %s. Give a position for each channel, or"
                    + " choose the channels with --channel.",
                Text.count(rig.pickupCount(), "pickup"), Text.count(notes.channels, "channel")));
      }
      Iterator<NeckPlace> each = Placing.of(List.copyOf(notes.claims.values())).iterator();
      Map<Key, NeckPlace> places = new HashMap<>();
      notes.claims.keySet().forEach(key -> places.put(key, each.next()));
      writer.place(take -> places.get(Key.of(take)));
      StudyWriter.Result result = writer.commit(rig);
      writeGrouping(result.study());
      return result;
    }
  }

  /**
   * Returns a sentence for each doubt about a study's inferred strings, with the takes that it
   * concerns.
   */
  public static List<String> doubts(Study study) {
    Map<String, List<String>> takes = new LinkedHashMap<>();
    Neck.of(study)
        .takes()
        .forEach(
            (fret, own) ->
                own.forEach(
                    take ->
                        Optional.ofNullable(take.place())
                            .map(NeckPlace::doubt)
                            .ifPresent(
                                doubt ->
                                    takes
                                        .computeIfAbsent(
                                            "Put on string " + fret.string() + ", but " + doubt,
                                            any -> new ArrayList<>())
                                        .add(take.id()))));
    return takes.entrySet().stream()
        .map(
            doubt ->
                Text.format(
                    "%s: %s%s.",
                    doubt.getKey(),
                    doubt.getValue().stream().limit(MOST_NAMED).collect(Collectors.joining(", ")),
                    doubt.getValue().size() > MOST_NAMED
                        ? " and " + (doubt.getValue().size() - MOST_NAMED) + " more"
                        : ""))
        .toList();
  }

  /**
   * The study's own takes are placed anew with the others, except where the user has placed them.
   */
  private void recall(Study study) {
    for (Take take : study.withExcluded()) {
      Fret fret = Fret.of(take);
      boolean given = !Objects.requireNonNull(take.place()).inferred();
      channels = take.channels();
      claims.put(
          Key.of(take),
          new Placing.Claim(
              "the study's take " + take.id(),
              fret.note(),
              given ? fret.string() : null,
              given ? fret.number() : null,
              () ->
                  study.isIntact(take)
                      ? stiffnessOf(FretSound.find(study.read(take), fret.note()))
                      : Optional.empty()));
    }
  }

  private void add(NoteFile file, int label, Signal signal, @Nullable Contents contents) {
    if (channels != 0 && channels != signal.channelCount()) {
      throw new InputException(
          Text.format(
              "%s: the recording has %s, and the others have %d. Keep one of each with --channel.",
              file.origin(), Text.count(signal.channelCount(), "channel"), channels));
    }
    channels = signal.channelCount();
    String name = String.valueOf(file.file().getFileName());
    Optional<PluckSound> sound = FretSound.find(signal, label);
    int sounding = sound.map(pluck -> FretSound.heard(pluck, label)).orElse(label);
    Integer fret =
        file.fret().isBlank()
            ? null
            : InputException.at(file.origin(), () -> parseFret(file.fret()));
    int note = label;
    Matcher named = FRET_IN_NAME.matcher(name);
    if (file.isListedByName() && named.find()) {
      fret = Integer.valueOf(named.group(1));
      // In E2-fret05.wav, E2 may be the string or the note. The sound tells which.
      note = sounding == label + fret ? sounding : label;
    }
    if (sound.isPresent()) {
      heard.add(
          new Heard(file.origin(), note, sounding - note, sound.get().series().doubt().isEmpty()));
    } else if (signal.peak() > 0) {
      library
          .reading()
          .warnings()
          .accept(
              file.origin() + ": no pluck was found in the recording, so a fit will leave it out.");
    }
    writer.addNote(
        name.replaceFirst("\\.[^.]*$", ""), name, signal, note, file.velocity(), file.gainDb());
    writer.describeLast(contents, library.transpose());
    Placing.Claim claim =
        Placing.Claim.of(
            file,
            note,
            fret,
            stiffnessOf(
                sound.filter(
                    pluck ->
                        pluck.hasPitch(
                            Notes.frequencyHz(Objects.requireNonNull(writer.last().note()))))));
    claims.merge(
        Key.of(writer.last()),
        claim,
        (old, fresh) -> fresh.string() == null && old.string() != null ? old : fresh);
  }

  /** Refuses a set that is transposed as a whole, and any note in the wrong octave. */
  private void requireRightNotes() {
    List<Heard> wrong = heard.stream().filter(one -> one.offset != 0).toList();
    for (Heard one : wrong) {
      long alike = wrong.stream().filter(other -> other.offset == one.offset).count();
      if (3 * alike >= 2L * heard.size()) {
        throw new InputException(
            Text.format(
                "%d of the %d recordings sound %s %s than their notes, so nothing was imported."
                    + " They need a transposition of %+d. %s",
                alike,
                heard.size(),
                Math.abs(one.offset) == 12
                    ? "an octave"
                    : Text.count(Math.abs(one.offset), "semitone"),
                one.offset > 0 ? "higher" : "lower",
                one.offset + library.transpose(),
                Remedy.TRANSPOSE));
      }
    }
    List<Heard> octaves =
        wrong.stream().filter(one -> one.certain && one.offset % 12 == 0).toList();
    if (!octaves.isEmpty()) {
      throw new InputException(
          octaves.stream()
                  .limit(MOST_NAMED)
                  .map(FretImport::describe)
                  .collect(Collectors.joining(" "))
              + Text.format(
                  " With %s in the wrong octave, nothing was imported. Correct or remove each.",
                  Text.count(octaves.size(), "note")));
    }
    wrong.forEach(
        one -> library.reading().warnings().accept(describe(one) + " A fit will leave it out."));
  }

  private static String describe(Heard one) {
    return Text.format(
        "%s: the recording sounds %s, and not %s.",
        one.origin, Notes.name(one.note + one.offset), Notes.name(one.note));
  }

  private static Optional<Stiffness> stiffnessOf(Optional<PluckSound> sound) {
    return sound.flatMap(pluck -> Stiffness.of(pluck.series().law()));
  }

  /** Spreadsheets write 4 as 4.0, and people write 0 as open. */
  private static int parseFret(String text) {
    if (text.strip().equalsIgnoreCase("open")) {
      return 0;
    }
    return Notes.find(text).stream()
        .filter(
            fret -> fret <= NeckPlace.HIGHEST_FRET && !Character.isLetter(text.strip().charAt(0)))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    Text.format(
                        "\"%s\" is not a fret. Write a whole number from 0 to %d, or leave it"
                            + " empty.",
                        text, NeckPlace.HIGHEST_FRET)));
  }

  /** The table has no frets, so that a take is moved by changing one cell. */
  private static void writeGrouping(Study study) {
    if (study.takes().stream().noneMatch(take -> Objects.requireNonNull(take.place()).inferred())) {
      return;
    }
    CsvTable table = new CsvTable("file", "note", "velocity", "string", "doubt", "source");
    Neck.of(study)
        .takes()
        .forEach(
            (fret, takes) ->
                takes.forEach(
                    take ->
                        table.row(
                            "../takes/" + study.file(take).getFileName(),
                            Notes.name(fret.note()),
                            take.velocity(),
                            fret.string(),
                            Objects.requireNonNull(take.place()).doubt(),
                            take.source())));
    table.write(study.derived(GROUPING));
  }
}
