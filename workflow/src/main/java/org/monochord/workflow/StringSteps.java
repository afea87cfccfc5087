package org.monochord.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.monochord.acquisition.DemoRig;
import org.monochord.analysis.strings.StringAnalysis;
import org.monochord.analysis.strings.StringSummary;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.io.AtomicFiles;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.file.ModelFile;
import org.monochord.models.file.Provenance;
import org.monochord.models.strings.StrayMode;
import org.monochord.models.strings.StringDescription;
import org.monochord.models.strings.StringLaw;
import org.monochord.models.strings.StringModel;
import org.monochord.models.strings.Variation;
import org.monochord.training.piano.evaluation.PianoEvaluation;
import org.monochord.training.piano.evaluation.Role;
import org.monochord.training.strings.StringEvaluation;
import org.monochord.training.strings.StringFit;
import org.monochord.training.strings.StringRecipe;
import org.monochord.workflow.export.MushraTrial;
import org.monochord.workflow.export.MushraTrials;
import org.monochord.workflow.export.SfzSource;
import org.monochord.workflow.export.StringTables;
import org.monochord.workflow.export.Tables;

/** The steps for one string at one pitch. */
final class StringSteps implements Steps<StringAnalysis, StringModel, StringEvaluation> {
  @Override
  public Verdict judge(Study study, Take take) {
    return Verdict.ofPluck(take, study.read(take));
  }

  @Override
  public StringAnalysis measure(Study study, Progress progress) {
    return StringAnalysis.of(study, progress);
  }

  @Override
  public List<String> warningsOf(StringAnalysis analysis) {
    return analysis.summary().warnings();
  }

  @Override
  public void save(StringAnalysis analysis, Study study) {
    analysis.writeTo(study);
  }

  @Override
  public FitChoices choices(Study study) {
    List<String> plucks = study.takes().stream().map(Take::id).toList();
    return new FitChoices(
        List.copyOf(Recipe.STRINGS),
        "The last pluck of three or more",
        "plucks",
        plucks,
        null,
        false);
  }

  @Override
  public Outcome<Fit> fit(
      Study study, FitSettings settings, Path file, Path resumed, Progress progress) {
    Recipe<StringRecipe> recipe = Recipe.chosen(Recipe.STRINGS, settings, study);
    StringRecipe trainer = recipe.trainer().apply(settings);
    AtomicFiles.prepare(file);
    StringFit.Fitted fitted =
        StringFit.run(study, trainer, settings.holdOut(), settings.seed(), progress);
    StringModel model = fitted.model();
    model.save(file);
    StringDescription string = model.description();
    List<String> summary = new ArrayList<>();
    summary.add(
        Text.format(
            "Fitted %s with the %s recipe: F0 %.2f Hz, B %.2e.",
            Text.count(string.plucks().size(), "pluck"),
            recipe.name(),
            string.f0Hz(),
            string.inharmonicity()));
    model.provenance().takes().stream()
        .filter(Provenance.Source::heldOut)
        .forEach(take -> summary.add("Held out: " + take.id()));
    summary.add(
        Text.format(
            "SNR on the fitted voltage, up to %.2f s: %.1f dB",
            string.fittedSeconds(), fitted.snrDb()));
    if (!trainer.fitsVoltage()) {
      double[] curve = model.learningCurveDb();
      summary.add(Text.format("SNR on the fitted displacement: %.2f dB", curve[curve.length - 1]));
    }
    List<StrayMode> strays = model.voice().strays();
    if (!strays.isEmpty()) {
      summary.add(
          strays.stream()
              .map(stray -> Text.format("%.1f", stray.frequencyHz()))
              .collect(Collectors.joining(", ", "Modes of neither plane: ", " Hz")));
    }
    summary.add("Model: " + file);
    return Outcome.of(
        new Fit(file, summary, new Fit.Headline("SNR (dB)", fitted.snrDb())), fitted.warnings());
  }

  @Override
  public List<String> vary(StringModel model, Variation change, String source, Path file) {
    StringModel varied = model.varied(change, source);
    varied.save(file);
    StringLaw before = model.description().law();
    StringLaw after = varied.description().law();
    Stream<String> units =
        Stream.ofNullable(varied.description().wire())
            .map(
                wire ->
                    Text.format(
                        "Tension %.1f N, length %.0f mm, mass %.2f g/m, EI %.2e N·m².",
                        wire.tensionN(after),
                        wire.lengthMm(),
                        wire.massGPerM(),
                        wire.bendingStiffnessNm2(after)));
    return Stream.concat(
            Stream.of(
                Text.format(
                    "F0 goes from %.2f to %.2f Hz, and B from %.2e to %.2e.",
                    before.f0Hz(), after.f0Hz(), before.inharmonicity(), after.inharmonicity())),
            units)
        .toList();
  }

  @Override
  public Outcome<StringModel> open(ModelFile file) {
    return Outcome.of(StringModel.of(file), List.of());
  }

  @Override
  public Outcome<StringEvaluation> compare(
      StringModel model,
      Study study,
      PianoEvaluation.Settings settings,
      Supplier<StringAnalysis> analysis) {
    StringEvaluation evaluation = new StringEvaluation(model, study, analysis);
    return Outcome.of(evaluation, evaluation.warnings());
  }

  @Override
  public SfzSource keyboard(StringModel model, int pickup) {
    return SfzSource.of(model, pickup);
  }

  @Override
  public Scorecard score(
      StringEvaluation evaluation,
      StoredResults store,
      Progress progress,
      Consumer<Scorecard.Row> each) {
    List<Scorecard.Row> rows = new ArrayList<>();
    try (Progress.Task task = progress.begin("Scoring", evaluation.comparable().size())) {
      for (int index : evaluation.comparable()) {
        Take take = evaluation.study().takes().get(index);
        Role role = evaluation.model().provenance().wasFittedTo(take) ? Role.FITTED : Role.HELD_OUT;
        rows.add(new Scorecard.Row(take.id(), "take", role, List.of(evaluation.wholeSnrDb(index))));
        each.accept(rows.get(rows.size() - 1));
        task.advance(1);
      }
    }
    return new Scorecard(
        List.of(Scorecard.WHOLE_SNR),
        rows,
        evaluation.warnings(),
        evaluation.analysis().leftOut().stream()
            .collect(Collectors.toMap(StringSummary.LeftOut::id, StringSummary.LeftOut::warning)));
  }

  @Override
  public Tables tablesOf(StringAnalysis analysis) {
    return StringTables.of(analysis.summary());
  }

  @Override
  public List<Path> writeParameters(StringModel model, Path folder) {
    return StringTables.of(model).write(folder);
  }

  @Override
  public List<Supplier<MushraTrial>> plan(MushraTrials trials, Progress progress) {
    return trials.plucks(progress);
  }

  @Override
  public Demo recordDemo(Path folder, Progress progress) {
    return Demo.record(folder, "", "string.model", takes -> DemoRig.record(takes, progress));
  }
}
