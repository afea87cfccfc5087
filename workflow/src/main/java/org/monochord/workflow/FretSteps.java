package org.monochord.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.monochord.analysis.frets.FretSound;
import org.monochord.analysis.frets.NeckAnalysis;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.Statistics;
import org.monochord.core.Text;
import org.monochord.core.frets.Fret;
import org.monochord.core.frets.Neck;
import org.monochord.core.io.Json;
import org.monochord.core.notes.Notes;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.file.ModelFile;
import org.monochord.models.file.Provenance;
import org.monochord.models.frets.FittedFret;
import org.monochord.models.frets.FretsModel;
import org.monochord.models.frets.VariedFrets;
import org.monochord.models.strings.Variation;
import org.monochord.training.frets.FretEvaluation;
import org.monochord.training.frets.FretsFit;
import org.monochord.training.piano.evaluation.PianoEvaluation;
import org.monochord.training.strings.StringRecipe;
import org.monochord.workflow.export.FretTables;
import org.monochord.workflow.export.MushraTrial;
import org.monochord.workflow.export.MushraTrials;
import org.monochord.workflow.export.SfzSource;
import org.monochord.workflow.export.Tables;

/** The steps for one or more strings, each recorded at some of its lengths. */
final class FretSteps implements Steps<NeckAnalysis, FretsModel, FretEvaluation> {
  @Override
  public Verdict judge(Study study, Take take) {
    List<String> reasons = new ArrayList<>();
    return FretSound.read(study, take, reasons::add)
        .map(read -> Verdict.ofPluck(take, read.signal()))
        .orElseGet(() -> new Verdict(false, "left out", reasons.get(0)));
  }

  @Override
  public NeckAnalysis measure(Study study, Progress progress) {
    return NeckAnalysis.of(study, progress);
  }

  @Override
  public List<String> warningsOf(NeckAnalysis analysis) {
    return analysis.warnings();
  }

  @Override
  public void save(NeckAnalysis analysis, Study study) {
    Json.write(study.derived("analysis.json"), analysis);
  }

  @Override
  public FitChoices choices(Study study) {
    Stream<String> frets =
        study.takes().stream()
            .map(take -> Fret.of(take).number())
            .distinct()
            .sorted()
            .map(String::valueOf);
    Stream<String> velocities =
        study.takes().stream()
            .map(Neck::velocityOf)
            .distinct()
            .sorted()
            .map(velocity -> "v" + velocity);
    return new FitChoices(
        List.copyOf(Recipe.FRETS),
        "Every second inner fret",
        "frets and velocities",
        Stream.concat(frets, velocities).toList(),
        "frets",
        false);
  }

  @Override
  public Outcome<Fit> fit(
      Study study, FitSettings given, Path file, Path resumed, Progress progress) {
    StringRecipe recipe = Recipe.chosen(Recipe.FRETS, given, study).trainer().apply(given);
    FretsFit.Result fit =
        FretsFit.run(
            study,
            new FretsFit.Settings(recipe, given.holdOut(), given.seed()),
            file,
            resumed,
            progress);
    FretsModel model = fit.model();
    List<String> summary = new ArrayList<>();
    if (fit.resumedFrets() > 0) {
      summary.add(
          "Resumed: an earlier fit had finished " + Text.count(fit.resumedFrets(), "fret") + ".");
    }
    summary.add(
        Text.format(
            "Wrote %s with %s on %s. The median SNR on their fitted takes is %.1f dB.",
            file,
            Text.count(model.frets().size(), "fret"),
            Text.count(model.strings().size(), "string"),
            Statistics.median(model.frets(), FittedFret::snrDb)));
    long heldOut = model.provenance().takes().stream().filter(Provenance.Source::heldOut).count();
    if (heldOut > 0) {
      summary.add(
          "Held out as a test: "
              + Text.count(heldOut, "take")
              + ". For the best instrument, fit again with nothing held out.");
    }
    List<String> warnings = new ArrayList<>(model.warnings());
    if (!model.failures().isEmpty()) {
      warnings.add("The finished frets are kept: mend the takes and fit again to add the rest.");
    }
    return Outcome.of(
        new Fit(
            file,
            summary,
            new Fit.Headline(
                "Median SNR of the frets (dB)",
                Statistics.median(model.frets(), FittedFret::snrDb))),
        warnings);
  }

  @Override
  public Outcome<FretsModel> open(ModelFile file) {
    FretsModel model = FretsModel.of(file);
    return Outcome.of(model, model.warnings());
  }

  @Override
  public List<String> vary(FretsModel model, Variation change, String source, Path file) {
    VariedFrets.of(model, change, source).file().write(file);
    return List.of(
        Text.format(
            "Changed %s: %s. Every note keeps its string and fret, and its F0 moves by %+.0f"
                + " cents.",
            Text.count(model.strings().size(), "string"),
            change.inWords(),
            Notes.cents(change.pitch(), 1)));
  }

  @Override
  public Outcome<FretEvaluation> compare(
      FretsModel model,
      Study study,
      PianoEvaluation.Settings settings,
      Supplier<NeckAnalysis> analysis) {
    return Outcome.of(new FretEvaluation(model, study), List.of());
  }

  @Override
  public SfzSource keyboard(FretsModel model, int pickup) {
    return SfzSource.of(model, pickup);
  }

  @Override
  public Scorecard score(
      FretEvaluation evaluation,
      StoredResults store,
      Progress progress,
      Consumer<Scorecard.Row> each) {
    Scorecard scores = Scorecard.of(evaluation.run(progress, take -> {}));
    scores.rows().forEach(each);
    return scores;
  }

  @Override
  public Tables tablesOf(NeckAnalysis analysis) {
    return FretTables.of(analysis);
  }

  @Override
  public List<Path> writeParameters(FretsModel model, Path folder) {
    return FretTables.write(model, folder);
  }

  @Override
  public List<Supplier<MushraTrial>> plan(MushraTrials trials, Progress progress) {
    return trials.frets();
  }

  @Override
  public Demo recordDemo(Path folder, Progress progress) {
    throw new InputException("Frets have no demo. Record the rig simulated-frets instead.");
  }
}
