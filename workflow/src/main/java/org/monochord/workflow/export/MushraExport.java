package org.monochord.workflow.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.monochord.analysis.listening.Conditions;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.io.AtomicFiles;
import org.monochord.core.io.CsvTable;
import org.monochord.core.io.StagedFolder;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.models.file.ModelFile;

/**
 * Writes a listening test in the layout of webMUSHRA's own folder: section 3.9 of the STN paper.
 */
public final class MushraExport {
  /** The anchor keeps what lies below this. */
  static final int ANCHOR_HZ = 1000;

  /** The resampler is flat to 0.91 of half this rate, and has shut by half of it. */
  private static final int ANCHOR_RATE_HZ = 2200;

  /** webMUSHRA fades in when it starts to play, and the anchor's filter rings before the attack. */
  private static final double LEAD_IN_SECONDS = 0.05;

  private static final double FADE_SECONDS = 0.1;
  private static final double HIGHEST_PEAK = 0.99;

  /**
   * What goes into the test.
   *
   * @param name the test's id, and the name of its configuration
   * @param takes the ids of the takes to play; if there are none, they are chosen
   * @param trials how many of each kind are chosen at most
   * @param seconds the longest that a stimulus may be
   * @param pickup the pickup of a string that is heard, counted from 1
   */
  public record Settings(
      String name, List<String> takes, int trials, double seconds, int rateHz, int pickup) {
    public Settings {
      if (!name.matches("[a-z0-9][a-z0-9_-]{0,63}")) {
        throw new InputException(
            "\"" + name + "\" cannot name a test. Use up to 64 small letters, digits, - and _.");
      }
      if (trials < 1) {
        throw new InputException("A test needs a trial. Ask for 1 or more.");
      }
      if (!(seconds >= 0.5 && seconds <= 12)) {
        throw new InputException(
            "webMUSHRA cannot play stimuli of " + seconds + " s. Give 0.5 to 12.");
      }
      Clips.requireRate(rateHz);
      takes = takes.stream().distinct().toList();
    }
  }

  /** What was written. */
  public record Result(Path configuration, List<String> trials, List<String> warnings) {}

  private final Settings settings;
  private final Path folder;
  private final MushraConfig config;
  private final CsvTable list =
      new CsvTable("trial_id", "take", "source", "fitted", "seconds", "gain_db");
  private final List<String> ids = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private int fitted;

  private MushraExport(Settings settings, Path folder) {
    this.settings = settings;
    this.folder = folder;
    config = new MushraConfig(settings.name());
  }

  /** Replaces an earlier test of the same name as a whole. */
  @API(status = API.Status.INTERNAL)
  public static Result write(
      ModelFile model,
      Study study,
      Settings settings,
      Function<MushraTrials, List<Supplier<MushraTrial>>> plan,
      Path folder,
      Progress progress) {
    return StagedFolder.write(
        folder,
        staging -> {
          MushraExport export = new MushraExport(settings, staging);
          return export.run(
              plan.apply(new MushraTrials(model, study, settings, export.warnings::add)),
              folder,
              progress);
        });
  }

  private Result run(List<Supplier<MushraTrial>> trials, Path destination, Progress progress) {
    try (Progress.Task task = progress.begin("Making trials", trials.size())) {
      for (Supplier<MushraTrial> trial : trials) {
        add(trial.get());
        task.advance(1);
      }
    }
    return finish(destination);
  }

  private void add(MushraTrial trial) {
    Map<String, Signal> stimuli = finished(trial);
    double peak = stimuli.values().stream().mapToDouble(Signal::peak).max().orElseThrow();
    double gain = Math.min(1, HIGHEST_PEAK / peak);
    stimuli.forEach(
        (condition, sound) -> {
          // webMUSHRA maps channels to outputs one to one, so mono would reach the left ear alone.
          double[] mono = sound.times(gain).channel(0);
          Clips.write(
              folder.resolve(config.audioPath(trial.id(), condition)),
              Signal.of(sound.rateHz(), mono, mono));
        });
    config.addTrial(trial.id(), stimuli.keySet());
    list.row(
        trial.id(),
        trial.take().id(),
        trial.take().source(),
        trial.fitted(),
        stimuli.values().iterator().next().seconds(),
        20 * Math.log10(gain));
    ids.add(trial.id());
    fitted += trial.fitted() ? 1 : 0;
  }

  private Result finish(Path destination) {
    Path configuration = folder.resolve("configs").resolve(settings.name() + ".yaml");
    list.write(configuration.resolveSibling(settings.name() + "-trials.csv"));
    AtomicFiles.writeText(configuration, config.text());
    if (fitted > 0) {
      warnings.add(
          Text.format(
              "The model was fitted to the take in %d of %s, which flatters it. For a fair"
                  + " test, play takes that the fit held out.",
              fitted, Text.count(ids.size(), "trial")));
    }
    return new Result(
        destination.resolve(folder.relativize(configuration)),
        List.copyOf(ids),
        List.copyOf(warnings));
  }

  /** Brings the stimuli to one rate and length, and adds the anchor. */
  private Map<String, Signal> finished(MushraTrial trial) {
    int rateHz = settings.rateHz();
    double shortest =
        trial.stimuli().values().stream().mapToDouble(Signal::seconds).min().orElseThrow();
    int frames = (int) (Math.min(settings.seconds(), LEAD_IN_SECONDS + shortest) * rateHz);
    Map<String, Signal> stimuli = new TreeMap<>();
    trial
        .stimuli()
        .forEach(
            (condition, sound) ->
                stimuli.put(
                    condition,
                    Clips.fadedOut(
                        sound.resampled(rateHz).slice((int) (-LEAD_IN_SECONDS * rateHz), frames),
                        FADE_SECONDS)));
    Signal reference = Objects.requireNonNull(stimuli.get(Conditions.REFERENCE));
    stimuli.put(
        Conditions.ANCHOR, reference.resampled(ANCHOR_RATE_HZ).resampled(rateHz).slice(0, frames));
    return stimuli;
  }
}
