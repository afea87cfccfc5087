package org.monochord.training.frets;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.Version;
import org.monochord.core.Workers;
import org.monochord.core.frets.Fret;
import org.monochord.core.frets.Neck;
import org.monochord.core.io.AtomicFiles;
import org.monochord.core.notes.Notes;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.file.Provenance;
import org.monochord.models.frets.FretsModel;
import org.monochord.training.resume.FinishedParts;
import org.monochord.training.strings.StringRecipe;

/**
 * Fits the frets of a study in parallel and writes the model. Each finished fret is saved at once,
 * so the same call goes on where an interrupted one stopped.
 */
public final class FretsFit {
  private final FinishedParts finished;
  private final Map<Fret, FretsModel> fitted = new ConcurrentSkipListMap<>();
  private final Map<Fret, String> failed = new ConcurrentSkipListMap<>();
  private final AtomicInteger resumed = new AtomicInteger();

  /**
   * How to fit.
   *
   * @param holdOut {@code auto}, {@code none}, or a list such as {@code 4,E2:10,v64}
   */
  public record Settings(StringRecipe recipe, String holdOut, long seed) {}

  /**
   * What a fit did.
   *
   * @param resumedFrets how many frets an earlier run had finished
   */
  public record Result(FretsModel model, int resumedFrets) {}

  private FretsFit(Path resumed) {
    finished = new FinishedParts(resumed);
  }

  /**
   * Fits a study into a model file, keeping and seeking the finished frets as a fit into {@code
   * resumed} does.
   *
   * @throws InputException if no fret at all could be fitted
   */
  public static Result run(
      Study study, Settings settings, Path output, Path resumed, Progress progress) {
    Neck neck = Neck.of(study);
    Set<Take> heldOut = FretHoldOut.among(neck, settings.holdOut);
    List<FretJob> jobs =
        neck.takes().keySet().stream()
            .map(
                fret ->
                    new FretJob(
                        neck,
                        fret,
                        neck.takesAt(fret).stream()
                            .filter(take -> !heldOut.contains(take))
                            .toList(),
                        settings.recipe,
                        settings.seed))
            .filter(job -> !job.takes().isEmpty())
            .toList();
    if (jobs.isEmpty()) {
      throw new InputException(
          "Holding out " + settings.holdOut + " leaves no take to fit. Hold out fewer.");
    }
    AtomicFiles.prepare(output);
    FretsFit fit = new FretsFit(resumed);
    try (Progress.Task task = progress.begin("Fitting frets", jobs.size())) {
      Workers.forEach(
          jobs,
          Workers.within(jobs.stream().mapToLong(FretJob::heapBytes).max().orElseThrow() + 1),
          task,
          fit::finish);
    }
    FretsModel model = fit.joined(neck, settings, heldOut);
    model.file().write(output);
    // After a failure the good frets stay, so that mending the bad one does not cost them again.
    if (model.failures().isEmpty()) {
      fit.finished.clear(jobs);
    }
    return new Result(model, fit.resumed.get());
  }

  private void finish(FretJob job) {
    Path file = finished.file(job);
    Optional<FretsModel> earlier = FinishedParts.find(file, FretsModel::read);
    if (earlier.isPresent()) {
      resumed.incrementAndGet();
      fitted.put(job.fret(), earlier.get());
      return;
    }
    FretsModel fret;
    try {
      fret = job.run();
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      failed.put(
          job.fret(),
          Text.format(
              "%s (%s) was not fitted. %s",
              Notes.name(job.fret().note()),
              job.fret().name(),
              e instanceof InputException
                  ? String.valueOf(e.getMessage())
                  : "The fit failed with " + e + "."));
      return;
    }
    // It is read back, so that a resumed fit and a straight one give the same model.
    fret.file().write(file);
    fitted.put(job.fret(), FretsModel.read(file));
  }

  private FretsModel joined(Neck neck, Settings settings, Set<Take> heldOut) {
    if (fitted.isEmpty()) {
      throw new InputException("No fret could be fitted. " + failed.values().iterator().next());
    }
    List<Provenance.Source> sources =
        Stream.concat(
                fitted.values().stream().flatMap(one -> one.provenance().takes().stream()),
                neck.study().takes().stream()
                    .filter(heldOut::contains)
                    .map(take -> new Provenance.Source(take.id(), take.sha256(), true)))
            .toList();
    return FretsModel.of(
        new Provenance(
            settings.recipe.name(),
            Map.of("hold-out", settings.holdOut),
            settings.seed,
            Version.current(),
            sources),
        fitted.values().stream().flatMap(one -> one.parts().stream()).toList(),
        neck.rig().pickupPositions(),
        List.copyOf(failed.values()));
  }
}
