package org.monochord.workflow.export;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.Version;
import org.monochord.core.Workers;
import org.monochord.core.io.AtomicFiles;
import org.monochord.core.io.StagedFolder;
import org.monochord.core.io.TextFiles;
import org.monochord.core.notes.KeySet;
import org.monochord.core.notes.Notes;
import org.monochord.core.signal.Signal;
import org.monochord.models.piano.LevelCurve;
import org.monochord.models.sound.Playable;

/** Samples a model into an SFZ instrument, at the level and the tuning of the recordings. */
public final class SfzExport {
  /** The instrument's file; its samples are in a folder beside it. */
  public static final String FILE = "instrument.sfz";

  private static final String SAMPLES = "samples";
  private static final String MARK = "// Sampled from a model by Monochord";
  private static final int LOWEST_KEY = 21;
  private static final int HIGHEST_KEY = 108;
  private static final int MOST_TURNS = 4;
  private static final double FADE_SHARE = 0.1;
  private static final double LEVEL_SECONDS = 1;

  /** A sampler's release is given the time in which the damper takes off 60 dB. */
  private static final double RELEASE_FALL = 1000;

  /** For a key with no damper. It is the most that the format allows. */
  private static final double LONGEST_RELEASE_SECONDS = 100;

  private static final double SILENCE = 1e-9;
  private static final long BYTES_PER_FRAME = 100;

  /**
   * What to sample. A null leaves the choice to the source.
   *
   * @param seconds the length of each sample
   */
  public record Settings(
      @Nullable KeySet keys,
      @Nullable List<Integer> velocities,
      double seconds,
      @Nullable Integer rateHz) {
    public Settings {
      if (!(seconds >= 0.1 && seconds <= 60)) {
        throw new InputException("Cannot export samples of " + seconds + " s. Give 0.1 to 60.");
      }
      if (rateHz != null) {
        Clips.requireRate(rateHz);
      }
      velocities = velocities == null ? null : velocities.stream().distinct().sorted().toList();
      if (velocities != null
          && (velocities.isEmpty()
              || velocities.stream().anyMatch(v -> v < 1 || v > Notes.MIDI_MAX))) {
        throw new InputException("Give one or more velocities from 1 to 127, such as 40,80,120.");
      }
    }
  }

  /** What was written. */
  public record Result(Path file, int keys, int samples) {}

  private final SfzSource source;
  private final Settings settings;
  private final Path folder;
  private final List<Integer> notes;
  private final int rateHz;
  private final int frames;

  private SfzExport(SfzSource source, Settings settings, Path folder) {
    this.source = source;
    this.settings = settings;
    this.folder = folder;
    KeySet keys = settings.keys();
    notes =
        keys == null
            ? source.notes()
            : IntStream.rangeClosed(0, Notes.MIDI_MAX).filter(keys::contains).boxed().toList();
    rateHz = Objects.requireNonNullElse(settings.rateHz(), source.instrument().rateHz());
    Playable.requireRate(rateHz);
    frames = (int) Math.round(settings.seconds() * rateHz);
  }

  /** Replaces an earlier export as a whole, and never another instrument or its recordings. */
  @API(status = API.Status.INTERNAL)
  public static Result write(SfzSource source, Settings settings, Path folder, Progress progress) {
    Path file = folder.resolve(FILE);
    if (Files.exists(file)
        ? !TextFiles.read(file).startsWith(MARK)
        : Files.exists(folder.resolve(SAMPLES))) {
      throw new InputException(
          folder
              + " holds an instrument or samples that were not exported by Monochord. Choose"
              + " another folder.");
    }
    return StagedFolder.write(
        folder, staging -> new SfzExport(source, settings, staging).run(file, progress));
  }

  private Result run(Path file, Progress progress) {
    for (int note : notes) {
      if (!source.instrument().hasNote(note)) {
        throw new InputException(
            "The model cannot play " + Notes.name(note) + ". Choose keys from " + range() + ".");
      }
      if (Notes.frequencyHz(note) >= rateHz / 2.0) {
        throw new InputException(
            Text.format(
                "%s lies above half the rate of %d Hz. Choose lower keys, or a higher rate.",
                Notes.name(note), rateHz));
      }
    }

    Map<Integer, SfzKey> keys = new ConcurrentSkipListMap<>();
    try (Progress.Task task = progress.begin("Sampling keys", notes.size())) {
      Workers.forEach(
          notes,
          Workers.within(frames * BYTES_PER_FRAME * source.instrument().channelCount()),
          task,
          note -> keys.put(note, sample(note)));
    }
    AtomicFiles.writeText(
        folder.resolve(FILE),
        Text.format(
            """
            %s %s.
            <global> loop_mode=no_loop amp_veltrack=100
            %s\
            """,
            MARK,
            Version.current(),
            keys.values().stream().map(SfzKey::text).collect(Collectors.joining())));
    return new Result(
        file,
        keys.size(),
        keys.values().stream().mapToInt(key -> Arrays.stream(key.turns()).sum()).sum());
  }

  private String range() {
    IntSummaryStatistics played =
        IntStream.rangeClosed(0, Notes.MIDI_MAX)
            .filter(source.instrument()::hasNote)
            .summaryStatistics();
    return Notes.name(played.getMin()) + " to " + Notes.name(played.getMax());
  }

  private SfzKey sample(int note) {
    List<Integer> velocities =
        Objects.requireNonNullElseGet(settings.velocities(), () -> source.velocities().apply(note));
    double[] levelsDb = new double[velocities.size()];
    int[] turns =
        velocities.stream()
            .mapToInt(velocity -> Math.min(MOST_TURNS, source.instrument().turns(note, velocity)))
            .toArray();
    for (int layer = 0; layer < levelsDb.length; layer++) {
      int velocity = velocities.get(layer);
      for (int turn = 0; turn < turns[layer]; turn++) {
        Signal sound = strike(note, velocity, turn, frames);
        levelsDb[layer] += levelDb(sound) / turns[layer];
        Clips.write(
            folder.resolve(SAMPLES).resolve(SfzKey.sampleName(note, velocity, turn)),
            Clips.fadedOut(sound, FADE_SHARE * settings.seconds()));
      }
    }
    int index = notes.indexOf(note);
    return new SfzKey(
        note,
        index == 0 ? Math.min(note, LOWEST_KEY) : (notes.get(index - 1) + note) / 2 + 1,
        index == notes.size() - 1 ? Math.max(note, HIGHEST_KEY) : (note + notes.get(index + 1)) / 2,
        velocities,
        turns,
        levelsDb,
        curveOf(note, velocities, levelsDb),
        Math.min(
            LONGEST_RELEASE_SECONDS,
            Math.log(RELEASE_FALL) / source.instrument().damperDecayPerSecond(note)));
  }

  /** The ends are played too, since each model has its own rule beyond the layers. */
  private LevelCurve curveOf(int note, List<Integer> velocities, double[] levelsDb) {
    int[] knots =
        IntStream.concat(IntStream.of(1, Notes.MIDI_MAX), velocities.stream().mapToInt(v -> v))
            .distinct()
            .sorted()
            .toArray();
    int start = Math.min(frames, (int) (LEVEL_SECONDS * rateHz));
    return new LevelCurve(
        knots,
        Arrays.stream(knots)
            .mapToDouble(
                v ->
                    velocities.contains(v)
                        ? levelsDb[velocities.indexOf(v)]
                        : levelDb(strike(note, v, 0, start)))
            .toArray());
  }

  private Signal strike(int note, int velocity, int turn, int length) {
    Playable played = source.instrument().on(-1, turn);
    return Signal.of(
        rateHz,
        IntStream.range(0, played.channelCount())
            .mapToObj(c -> played.channel(c).strike(note, velocity, rateHz).take(length))
            .toArray(double[][]::new));
  }

  private double levelDb(Signal sound) {
    return 20 * Math.log10(sound.slice(0, (int) (LEVEL_SECONDS * rateHz)).rms() + SILENCE);
  }
}
