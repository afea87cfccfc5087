package org.monochord.workflow;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.piano.MeasuredNote;
import org.monochord.analysis.piano.PartialSeries;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.audio.Reading;
import org.monochord.core.piano.ChannelChoice;
import org.monochord.core.piano.ChordImport;
import org.monochord.core.piano.Library;
import org.monochord.core.piano.PianoImport;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.StudyLog;
import org.monochord.core.study.StudyWriter;

/**
 * Recordings of a piano: a table of chords, or a table, folder or SFZ instrument of notes.
 *
 * @param transpose semitones to add to each single note
 * @param microphone a library's microphone position; blank for the first
 * @param rescue whether to keep what a file that is cut short still holds
 * @param rateHz the rate of notes that are tables or arrays, whatever they say themselves
 * @param variable the arrays or columns to take from those; blank to have them found
 */
public record PianoRecordings(
    Path source,
    ChannelChoice channel,
    boolean chords,
    int transpose,
    String microphone,
    boolean rescue,
    @Nullable Double rateHz,
    String variable)
    implements Recordings {
  /** Recordings in sound files. */
  public PianoRecordings(
      Path source,
      ChannelChoice channel,
      boolean chords,
      int transpose,
      String microphone,
      boolean rescue) {
    this(source, channel, chords, transpose, microphone, rescue, null, "");
  }

  /** Recordings that are taken as they are. */
  public PianoRecordings(Path source, ChannelChoice channel, boolean chords) {
    this(source, channel, chords, 0, "", false);
  }

  @Override
  public StudyWriter.Result addTo(Path study, Progress progress, Consumer<String> warnings) {
    return logged(read(study, progress, warnings));
  }

  StudyWriter.Result logged(StudyWriter.Result result) {
    Map<String, String> options = new LinkedHashMap<>();
    options.put("source", source.toAbsolutePath().normalize().toString());
    options.put("channel", channel.toString());
    options.put("transpose", transpose == 0 ? "" : String.valueOf(transpose));
    options.put("microphone", microphone);
    options.put("rate", rateHz == null ? "" : Text.plain(rateHz));
    options.put("variable", variable);
    options.put("rescue", rescue ? "yes" : "");
    StudyLog.describeImport(result, options);
    return result;
  }

  private StudyWriter.Result read(Path study, Progress progress, Consumer<String> warnings) {
    return chords
        ? ChordImport.run(study, source, channel, progress)
        : PianoImport.run(study, source, library(warnings), PianoRecordings::noteOf, progress);
  }

  Library library(Consumer<String> warnings) {
    return new Library(
        channel, transpose, microphone, new Reading(rateHz, variable, rescue, warnings));
  }

  private static OptionalInt noteOf(Signal recording, int label) {
    try {
      PartialSeries series =
          MeasuredNote.of(PianoNote.of("", label, 1, recording.select(0))).series();
      return OptionalInt.of(
          series.isPitchOf(label) ? label : (int) Math.round(series.centsAbove(0) / 100));
    } catch (InputException noPitch) {
      return OptionalInt.empty();
    }
  }
}
