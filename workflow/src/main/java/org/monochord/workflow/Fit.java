package org.monochord.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.io.AtomicFiles;
import org.monochord.core.notes.Notes;
import org.monochord.core.study.Study;
import org.monochord.models.file.Provenance;
import org.monochord.models.piano.PianoModel;
import org.monochord.models.strings.StringDescription;
import org.monochord.models.strings.StringModel;
import org.monochord.training.piano.HoldOut;
import org.monochord.training.piano.PianoFit;
import org.monochord.training.piano.paper.ChordRecipe;
import org.monochord.training.strings.StringFit;
import org.monochord.training.strings.StringRecipe;

/**
 * A model that was fitted and written.
 *
 * @param summary lines that tell the user what was done
 */
public record Fit(Path file, StringOrPiano<StringModel, PianoModel> model, List<String> summary) {
  static Outcome<Fit> ofString(Study study, FitSettings settings, Path file, Progress progress) {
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
    summary.add("Model: " + file);
    return Outcome.of(new Fit(file, new StringOrPiano<>(model, null), summary), fitted.warnings());
  }

  static Outcome<Fit> ofPiano(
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
    List<String> warnings = new ArrayList<>(warningsOf(model));
    if (!model.failures().isEmpty()) {
      warnings.add("The finished keys are kept: mend the takes and fit again to add the rest.");
    }
    return Outcome.of(new Fit(file, new StringOrPiano<>(null, model), summary), warnings);
  }

  /** What a fit noted in the model, for whoever opens it later. */
  public static List<String> warningsOf(PianoModel model) {
    List<String> warnings = new ArrayList<>(model.chords().warnings());
    model.keys().forEach(key -> warnings.addAll(key.warnings()));
    model
        .failures()
        .forEach(key -> warnings.add(Notes.name(key.note()) + " was not fitted. " + key.reason()));
    return warnings;
  }
}
