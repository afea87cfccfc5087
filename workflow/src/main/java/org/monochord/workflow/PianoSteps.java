package org.monochord.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.monochord.acquisition.DemoRig;
import org.monochord.analysis.piano.PianoAnalysis;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.notes.Notes;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.file.ModelFile;
import org.monochord.models.piano.PianoModel;
import org.monochord.models.piano.VariedPiano;
import org.monochord.models.strings.Variation;
import org.monochord.training.piano.HoldOut;
import org.monochord.training.piano.PianoFit;
import org.monochord.training.piano.evaluation.PianoEvaluation;
import org.monochord.training.piano.paper.ChordRecipe;
import org.monochord.workflow.export.MushraTrial;
import org.monochord.workflow.export.MushraTrials;
import org.monochord.workflow.export.PianoTables;
import org.monochord.workflow.export.SfzSource;
import org.monochord.workflow.export.Tables;

/** The steps for a piano's notes and chords. */
final class PianoSteps implements Steps<PianoAnalysis, PianoModel, Workflow.PianoComparison> {
  @Override
  public Verdict judge(Study study, Take take) {
    return Verdict.ofKeys(study, take);
  }

  @Override
  public PianoAnalysis measure(Study study, Progress progress) {
    return PianoAnalysis.run(study, progress);
  }

  @Override
  public List<String> warningsOf(PianoAnalysis analysis) {
    return analysis.flags().stream().map(PianoAnalysis.Flag::message).toList();
  }

  @Override
  public FitChoices choices(Study study) {
    List<String> velocities =
        study.takes().stream()
            .map(PianoNote::velocityOf)
            .distinct()
            .sorted()
            .map(String::valueOf)
            .toList();
    return new FitChoices(
        List.copyOf(Recipe.PIANOS),
        "The middle of 5+ velocities",
        "velocities",
        velocities,
        "keys",
        true);
  }

  @Override
  public Outcome<Fit> fit(
      Study study, FitSettings given, Path file, Path resumed, Progress progress) {
    PianoFit.Settings settings =
        new PianoFit.Settings(
            Recipe.chosen(Recipe.PIANOS, given, study).trainer().apply(given),
            HoldOut.parse(given.holdOut()),
            given.keys(),
            given.seed(),
            new ChordRecipe(given.epochs()));
    PianoFit.Result fit = PianoFit.run(study, settings, file, resumed, progress);
    PianoModel model = fit.model();
    List<String> summary = new ArrayList<>();
    if (fit.resumedKeys() > 0) {
      summary.add(
          "Resumed: an earlier fit had finished " + Text.count(fit.resumedKeys(), "key") + ".");
    }
    summary.add(
        Text.format(
            "Wrote %s with %s%s.",
            file,
            Text.count(model.keys().size(), "key"),
            model.chordNetwork().isPresent() ? " and a chord network" : ""));
    List<String> warnings = new ArrayList<>(model.warnings());
    if (!model.failures().isEmpty()) {
      warnings.add("The finished keys are kept: mend the takes and fit again to add the rest.");
    }
    return Outcome.of(new Fit(file, summary), warnings);
  }

  @Override
  public List<String> vary(PianoModel model, Variation change, String source, Path file) {
    VariedPiano.of(model, change, source).write(file);
    return List.of(
        Text.format(
            "On every key, F0 moves by %+.1f cents and B is %.3g times as large.",
            Notes.cents(change.pitch(), 1), change.inharmonicity()));
  }

  @Override
  public Outcome<PianoModel> open(ModelFile file) {
    PianoModel model = PianoModel.of(file);
    return Outcome.of(model, model.warnings());
  }

  @Override
  public Outcome<Workflow.PianoComparison> compare(
      PianoModel model,
      Study study,
      PianoEvaluation.Settings settings,
      Supplier<PianoAnalysis> analysis) {
    return Outcome.of(new Workflow.PianoComparison(model, study, settings), List.of());
  }

  @Override
  public SfzSource keyboard(PianoModel model, int pickup) {
    return SfzSource.of(model);
  }

  @Override
  public Scorecard score(
      Workflow.PianoComparison piano,
      StoredResults store,
      Progress progress,
      Consumer<Scorecard.Row> each) {
    Scorecard scores = Scorecard.of(piano.scores(store, progress, note -> {}));
    scores.rows().forEach(each);
    return scores;
  }

  @Override
  public Tables tablesOf(PianoAnalysis analysis) {
    return PianoTables.of(analysis);
  }

  @Override
  public List<Path> writeParameters(PianoModel model, Path folder) {
    List<Path> files = new ArrayList<>(PianoTables.of(model).write(folder));
    model.keys().forEach(key -> files.addAll(PianoTables.of(key, model.voice(key)).write(folder)));
    return files;
  }

  @Override
  public List<Supplier<MushraTrial>> plan(MushraTrials trials, Progress progress) {
    return trials.notesAndChords();
  }

  @Override
  public Demo recordDemo(Path folder, Progress progress) {
    return Demo.record(
        folder, "piano-", "piano.model", takes -> DemoRig.recordPiano(takes, progress));
  }
}
