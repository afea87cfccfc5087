package org.monochord.analysis.strings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.notes.Notes;
import org.monochord.core.notes.Pitches;
import org.monochord.core.pluck.NoPluck;
import org.monochord.core.pluck.PluckSound;
import org.monochord.core.rig.Rig;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;
import org.monochord.core.study.StudyWriter;
import org.monochord.core.study.Take;

/** Imports plucks into a string study. If one is refused, none is added. */
public final class StringImport {

  private final Path folder;
  private final @Nullable Study existing;
  private @Nullable Rig rig;
  private int rateHz;
  private double pitchHz;

  private StringImport(Path folder, @Nullable Rig given) {
    this.folder = folder;
    Study found = Study.exists(folder) ? Study.inspect(folder).require(Instrument.STRING) : null;
    existing = found == null || found.withExcluded().isEmpty() ? null : found;
    rig = given;
    if (existing != null) {
      Take first = existing.withExcluded().get(0);
      if (given != null && given.pickupCount() != first.channels()) {
        throw new InputException(
            Text.format(
                "%s has %s, and the rig given has %d. Import into a new study.",
                folder, Text.count(first.channels(), "pickup"), given.pickupCount()));
      }
      Rig own = existing.rig();
      if (given != null
          && own != null
          && !own.pickupPositions().isEmpty()
          && !own.pickupPositions().equals(given.pickupPositions())) {
        throw new InputException(
            folder
                + " has its pickups at "
                + own.pickupPositions()
                + ", not at the positions given. Import into a new study.");
      }
      boolean saysNothingNew =
          given == null
              || (own != null && given.equals(Rig.withPositions(null, own.pickupPositions())));
      rig = saysNothingNew ? own : given;
      rateHz = first.rateHz();
      pitchHz =
          existing.takes().stream()
              .filter(existing::isIntact)
              .findFirst()
              .map(take -> pitchOf(existing.read(take)))
              .orElse(0.0);
    }
  }

  /**
   * Imports files that each hold one pluck, a channel for each pickup. With no rig, the study's own
   * or equal spacing.
   */
  public static StudyWriter.Result plucks(Path study, List<Path> files, @Nullable Rig rig) {
    return new StringImport(study, rig).run(files.stream().map(List::of).toList());
  }

  /** Imports one pluck whose pickups are in separate files, in order. */
  public static StudyWriter.Result tracks(Path study, List<Path> files, @Nullable Rig rig) {
    return new StringImport(study, rig).run(List.of(files));
  }

  static void requireFits(String name, Signal signal, Rig rig, int rateHz) {
    if (signal.channelCount() != rig.pickupCount()) {
      throw new InputException(
          Text.format(
              "%s has %s, but the rig has %s. Give one channel for each pickup; if each file is one"
                  + " pickup, add --tracks.",
              name,
              Text.count(signal.channelCount(), "channel"),
              Text.count(rig.pickupCount(), "pickup")));
    }
    if (signal.rateHz() != rateHz) {
      throw new InputException(
          Text.format(
              "%s is at %d Hz, and the study's rate is %d Hz. Convert it, or import it into a new"
                  + " study.",
              name, signal.rateHz(), rateHz));
    }
  }

  private StudyWriter.Result run(List<List<Path>> plucks) {
    List<Take> had = existing == null ? List.of() : existing.takes();
    // A pluck that is imported again, to mend its file, adds none.
    long mended =
        had.stream()
            .filter(
                take ->
                    plucks.stream().anyMatch(files -> sourceOf(files).equals(take.source()))
                        && !Objects.requireNonNull(existing).isIntact(take))
            .count();
    if (plucks.size() + had.size() - mended > StringAnalysis.MAX_TAKES) {
      throw new InputException(
          "A string study holds up to "
              + StringAnalysis.MAX_TAKES
              + " plucks. Split them between studies.");
    }
    try (StudyWriter writer = StudyWriter.begin(folder, Instrument.STRING)) {
      for (List<Path> files : plucks) {
        Signal signal = withoutCopies(join(files));
        String source = sourceOf(files);
        check(files.size() == 1 ? files.get(0).toString() : "The pluck in " + source, signal);
        writer.add(
            String.valueOf(files.get(0).getFileName()).replaceFirst("\\.[^.]*$", ""),
            source,
            signal);
      }
      return writer.commit(rig);
    }
  }

  private static String sourceOf(List<Path> files) {
    return files.stream()
        .map(file -> String.valueOf(file.getFileName()))
        .collect(Collectors.joining(", "));
  }

  /** One pickup is often saved as stereo. Taken for two, it would fit no string. */
  private Signal withoutCopies(Signal signal) {
    boolean copied =
        signal.channelCount() == 2 && Arrays.equals(signal.channel(0), signal.channel(1));
    return copied && (rig == null || rig.pickupCount() == 1) ? signal.select(0) : signal;
  }

  private void check(String name, Signal signal) {
    rig = rig == null ? Rig.assumed(signal.channelCount()) : rig;
    rateHz = rateHz == 0 ? signal.rateHz() : rateHz;
    requireFits(name, signal, rig, rateHz);
    double ownHz;
    try {
      ownHz = PluckSound.of(signal).pitchHz();
    } catch (NoPluck e) {
      throw new InputException(name + " " + e.getMessage(), e);
    }
    pitchHz = pitchHz == 0 ? ownHz : pitchHz;
    if (Math.abs(Notes.cents(ownHz, pitchHz)) > Pitches.TOLERANCE_CENTS) {
      throw new InputException(
          Text.format(
              "%s has a pitch of %.1f Hz, and the study's is %.1f Hz. A study is one string at one"
                  + " pitch: import it into a new study.",
              name, ownHz, pitchHz));
    }
  }

  /** Recorders stop their tracks a moment apart, so shorter ones are padded rather than any cut. */
  private static Signal join(List<Path> files) {
    if (files.isEmpty() || files.size() > Rig.MAX_PICKUPS) {
      throw new InputException("Give 1 to " + Rig.MAX_PICKUPS + " tracks, one for each pickup.");
    }
    List<Signal> tracks = files.stream().map(AudioFiles::read).toList();
    int frames = tracks.stream().mapToInt(Signal::frames).max().orElseThrow();
    int rateHz = tracks.get(0).rateHz();
    List<double[]> channels = new ArrayList<>();
    for (int i = 0; i < tracks.size(); i++) {
      Signal track = tracks.get(i);
      if (track.rateHz() != rateHz || frames - track.frames() > 0.05 * frames) {
        throw new InputException(
            Text.format(
                "%s has %d frames at %d Hz, and the longest track %d at %d Hz. The tracks of a"
                    + " pluck need one rate and length.",
                files.get(i), track.frames(), track.rateHz(), frames, rateHz));
      }
      if (tracks.size() > 1 && track.channelCount() > 1) {
        throw new InputException(
            files.get(i)
                + " has "
                + track.channelCount()
                + " channels, and a track is one pickup. Leave out --tracks if each file is a"
                + " pluck.");
      }
      Signal padded = track.frames() == frames ? track : track.slice(0, frames);
      IntStream.range(0, padded.channelCount()).mapToObj(padded::channel).forEach(channels::add);
    }
    if ((long) frames * channels.size() > Signal.MAX_SAMPLES) {
      throw new InputException(
          "The tracks hold more than "
              + Signal.MAX_SAMPLES
              + " samples together, the limit for one pluck. Trim them.");
    }
    return Signal.of(rateHz, channels.toArray(double[][]::new));
  }

  private static double pitchOf(Signal take) {
    try {
      return PluckSound.of(take).pitchHz();
    } catch (NoPluck e) {
      return 0;
    }
  }
}
