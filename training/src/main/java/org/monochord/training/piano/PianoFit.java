package org.monochord.training.piano;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.Version;
import org.monochord.core.Workers;
import org.monochord.core.io.AtomicFiles;
import org.monochord.core.notes.KeySet;
import org.monochord.core.notes.Notes;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.file.Provenance;
import org.monochord.models.piano.PianoModel;
import org.monochord.models.piano.Sympathy;
import org.monochord.training.piano.paper.ChordRecipe;
import org.monochord.training.resume.FinishedParts;

/**
 * Fits the keys of a piano study in parallel and writes the model. Each finished key is saved at
 * once, so the same call goes on where an interrupted one stopped.
 */
public final class PianoFit {

  /** How to fit. */
  public record Settings(
      KeyRecipe recipe, HoldOut holdOut, KeySet keys, long seed, ChordRecipe chords) {
    public Settings(KeyRecipe recipe, HoldOut holdOut, KeySet keys, long seed) {
      this(recipe, holdOut, keys, seed, ChordRecipe.DEFAULT);
    }

    Provenance provenance(List<Take> fitted, List<Take> heldOut) {
      Map<String, String> options = new TreeMap<>(recipe.settings());
      options.put("hold-out", holdOut.toString());
      Optional.ofNullable(chords.epochs())
          .ifPresent(epochs -> options.put("epochs", epochs.toString()));
      List<Provenance.Source> sources =
          Stream.concat(fitted.stream(), heldOut.stream())
              .map(take -> new Provenance.Source(take.id(), take.sha256(), heldOut.contains(take)))
              .toList();
      return new Provenance(recipe.name(), options, seed, Version.current(), sources);
    }
  }

  /**
   * What a fit did. Keys that failed are in the model's {@link PianoModel#failures}.
   *
   * @param resumedKeys how many keys an earlier run had finished
   */
  public record Result(PianoModel model, int resumedKeys) {}

  private final FinishedParts finished;
  private final Map<Integer, PianoModel> fitted = Collections.synchronizedMap(new TreeMap<>());
  private final Map<Integer, String> failed = Collections.synchronizedMap(new TreeMap<>());
  private final AtomicInteger resumed = new AtomicInteger();

  private PianoFit(Path output) {
    finished = new FinishedParts(output);
  }

  /**
   * Fits a study into a model file.
   *
   * @throws InputException if no key at all could be fitted
   */
  public static Result run(Study study, Settings settings, Path output, Progress progress) {
    return run(study, settings, output, output, progress);
  }

  /** The same, keeping and seeking the finished keys as a fit into {@code resumed} does. */
  public static Result run(
      Study study, Settings settings, Path output, Path resumed, Progress progress) {
    List<KeyJob> jobs = jobs(study.require(Instrument.PIANO), settings);
    ChordJob chords = new ChordJob(study, settings);
    List<Take> asked =
        study.notes().stream()
            .filter(take -> settings.keys().contains(PianoNote.noteOf(take)))
            .toList();
    if (asked.isEmpty() && chords.chords().isEmpty()) {
      throw new InputException(
          "The study has none of the keys asked for. Choose from " + recordedKeys(study) + ".");
    }
    settings
        .holdOut()
        .check(
            Stream.concat(asked.stream(), chords.chords().stream())
                .map(PianoNote::velocityOf)
                .collect(Collectors.toSet()));

    settings.holdOut().checkKeys(asked.stream().map(PianoNote::noteOf).collect(Collectors.toSet()));
    if (jobs.isEmpty() && chords.chords().isEmpty()) {
      throw new InputException(
          "Every take to fit has the pedal down. A key is fitted to takes without it, so add"
              + " some.");
    }
    AtomicFiles.prepare(output);
    PianoFit fit = new PianoFit(resumed);
    PianoModel model;
    if (jobs.isEmpty()) {
      model = chords.run(null, progress);
    } else {
      PianoModel keys = HammerFit.refit(fit.keys(jobs, settings.recipe(), progress));
      keys = withPedal(keys, study, asked, settings.holdOut());
      model = chords.chords().isEmpty() ? keys : chords.run(keys, progress);
    }
    model.write(output);
    // After a failure the good keys stay, so that mending the bad one does not cost them again.
    if (!jobs.isEmpty() && model.failures().isEmpty()) {
      fit.finished.clear(jobs);
    }
    return new Result(model, fit.resumed.get());
  }

  /** Adds the resonance, and what became of the takes that no key's own fit has seen. */
  private static PianoModel withPedal(
      PianoModel keys, Study study, List<Take> asked, HoldOut holdOut) {
    List<Take> keptBack =
        asked.stream()
            .filter(
                take ->
                    holdOut.keepsKey(PianoNote.noteOf(take))
                        || (take.isPedalled() && holdOut.keepsVelocity(PianoNote.velocityOf(take))))
            .toList();
    List<Take> pedalled =
        asked.stream().filter(take -> take.isPedalled() && !keptBack.contains(take)).toList();
    List<String> warnings = new ArrayList<>();
    Sympathy sympathy =
        PedalTake.fit(PedalTake.measure(keys, study, pedalled, warnings::add), warnings);
    return keys.withSympathy(sympathy)
        .withTakes(
            Stream.concat(
                    keptBack.stream(),
                    pedalled.stream().filter(take -> sympathy.takes().contains(take.id())))
                .map(
                    take ->
                        new Provenance.Source(take.id(), take.sha256(), keptBack.contains(take)))
                .toList());
  }

  private static List<KeyJob> jobs(Study study, Settings settings) {
    return study.unpedalledNotes().stream()
        .collect(Collectors.groupingBy(PianoNote::noteOf, TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .filter(
            key ->
                settings.keys().contains(key.getKey())
                    && !settings.holdOut().keepsKey(key.getKey()))
        .map(key -> new KeyJob(study, settings, key.getKey(), key.getValue()))
        .toList();
  }

  private static String recordedKeys(Study study) {
    return Stream.concat(
            study.notes().stream().map(PianoNote::noteOf),
            study.chords().stream().flatMap(take -> take.chord().notes().stream()))
        .distinct()
        .sorted()
        .map(Notes::name)
        .collect(Collectors.joining(" "));
  }

  private PianoModel keys(List<KeyJob> jobs, KeyRecipe recipe, Progress progress) {
    long heapBytes = jobs.stream().mapToLong(KeyJob::heapBytes).max().orElseThrow();
    int workers = Math.min(recipe.mostKeysAtOnce(), Workers.within(heapBytes));
    try (Progress.Task task = progress.begin("Fitting keys", jobs.size())) {
      Workers.forEach(jobs, workers, task, job -> finish(job, progress));
    }
    return joined();
  }

  private void finish(KeyJob job, Progress progress) {
    Path file = finished.file(job);
    Optional<PianoModel> earlier = FinishedParts.find(file, PianoModel::read);
    if (earlier.isPresent()) {
      resumed.incrementAndGet();
      fitted.put(job.note(), earlier.get());
      return;
    }
    PianoModel key;
    try {
      key = job.run(progress);
    } catch (RuntimeException e) {
      failed.put(
          job.note(),
          e instanceof InputException
              ? String.valueOf(e.getMessage())
              : "The fit failed with " + e + ".");
      return;
    }
    // It is read back, so that a resumed fit and a straight one give the same model.
    key.write(file);
    fitted.put(job.note(), PianoModel.read(file));
  }

  private PianoModel joined() {
    List<PianoModel.Failure> failures =
        failed.entrySet().stream()
            .map(key -> new PianoModel.Failure(key.getKey(), key.getValue()))
            .toList();
    if (fitted.isEmpty()) {
      PianoModel.Failure first = failures.get(0);
      throw new InputException(
          "No key could be fitted. " + Notes.name(first.note()) + ": " + first.reason());
    }
    return PianoModel.join(List.copyOf(fitted.values()), failures);
  }
}
