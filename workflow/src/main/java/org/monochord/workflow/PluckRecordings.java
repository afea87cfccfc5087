package org.monochord.workflow;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.cutting.PluckImport;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.audio.Reading;
import org.monochord.core.notes.Notes;
import org.monochord.core.rig.Rig;
import org.monochord.core.rig.RigFile;
import org.monochord.core.study.Bookmarks;
import org.monochord.core.study.StudyLog;
import org.monochord.core.study.StudyWriter;

/**
 * Recordings of a string.
 *
 * @param positions the pickups' positions, which override those of the rig file
 * @param tracks whether the files are the pickups, in order
 * @param channels the pickups' channels, counted from 1; if there are none, they are found
 * @param rateHz the rate of a table or an array, whatever it says itself
 * @param rescue whether to keep what a file that is cut short still holds
 * @param note the string's MIDI note, where the sound alone leaves it in doubt
 * @param variable the arrays or columns to take, with commas between; blank to have them found
 */
public record PluckRecordings(
    List<Path> files,
    @Nullable Path rigFile,
    @Nullable List<Double> positions,
    boolean tracks,
    List<Integer> channels,
    @Nullable Double rateHz,
    boolean rescue,
    @Nullable Integer note,
    String variable)
    implements Recordings {
  /** Recordings whose note and arrays are found by themselves. */
  public PluckRecordings(
      List<Path> files,
      @Nullable Path rigFile,
      @Nullable List<Double> positions,
      boolean tracks,
      List<Integer> channels,
      @Nullable Double rateHz,
      boolean rescue) {
    this(files, rigFile, positions, tracks, channels, rateHz, rescue, null, "");
  }

  /** Sound files that need no word on how to read them. */
  public PluckRecordings(
      List<Path> files, @Nullable Path rigFile, @Nullable List<Double> positions, boolean tracks) {
    this(files, rigFile, positions, tracks, List.of(), null, false);
  }

  @Override
  public StudyWriter.Result addTo(Path study, Progress progress, Consumer<String> warnings) {
    try (PluckImport plucks = prepare(study, progress, warnings)) {
      return store(plucks, progress);
    }
  }

  /** Finds the channels and the cuts, and stores nothing yet. */
  @API(status = API.Status.INTERNAL)
  public PluckImport prepare(Path study, Progress progress, Consumer<String> warnings) {
    Rig described = rigFile == null ? null : RigFile.read(rigFile);
    return PluckImport.prepare(
        study,
        new PluckImport.Request(
            tracks ? List.of(files) : files.stream().map(List::of).toList(),
            positions == null ? described : Rig.withPositions(described, positions),
            channels,
            rigFile == null || tracks ? List.of() : RigFile.load(rigFile).input().channels(),
            new Reading(rateHz, variable, rescue, warnings),
            note),
        progress);
  }

  /** Stores what was prepared. The study then remembers the rig file. */
  @API(status = API.Status.INTERNAL)
  public StudyWriter.Result store(PluckImport plucks, Progress progress) {
    StudyWriter.Result result = plucks.store(progress);
    Map<String, String> options = new LinkedHashMap<>();
    options.put(
        "files",
        files.stream()
            .map(file -> String.valueOf(file.getFileName()))
            .collect(Collectors.joining(", ")));
    options.put("tracks", tracks ? "yes" : "");
    options.put(
        "channels", channels.stream().map(String::valueOf).collect(Collectors.joining(",")));
    options.put("rate", rateHz == null ? "" : Text.plain(rateHz));
    options.put("note", note == null ? "" : Notes.name(note));
    options.put("variable", variable);
    options.put("rescue", rescue ? "yes" : "");
    StudyLog.describeImport(result, options);
    Optional.ofNullable(rigFile)
        .ifPresent(
            file ->
                Bookmarks.change(
                    result.study().folder(), marks -> marks.withRig(RigFile.find(file))));
    return result;
  }
}
