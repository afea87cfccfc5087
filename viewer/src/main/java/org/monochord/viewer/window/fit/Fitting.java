package org.monochord.viewer.window.fit;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.io.AtomicFiles;
import org.monochord.core.notes.KeySet;
import org.monochord.core.notes.Notes;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;
import org.monochord.models.file.Provenance;
import org.monochord.models.piano.PianoModel;
import org.monochord.models.strings.StringModel;
import org.monochord.training.piano.HoldOut;
import org.monochord.training.piano.KeyRecipe;
import org.monochord.training.piano.PianoFit;
import org.monochord.training.piano.paper.ChordRecipe;
import org.monochord.training.piano.paper.PaperRecipe;
import org.monochord.training.piano.refined.RefinedRecipe;
import org.monochord.training.strings.StringFit;
import org.monochord.training.strings.StringRecipe;
import org.monochord.training.strings.paper.PaperStringRecipe;
import org.monochord.training.strings.refined.RefinedStringRecipe;
import org.monochord.viewer.window.controls.Typed;
import org.monochord.viewer.window.desk.FreeNames;
import org.monochord.viewer.window.desk.OpenModel;

/**
 * A fit as the form describes it. Numbers are as typed, and blank for the recipe's default.
 *
 * @param holdOut as {@code fit --hold-out} takes it
 */
record Fitting(
    Study study,
    boolean paper,
    String holdOut,
    String keys,
    String epochs,
    String learningRate,
    String nodes,
    String seed,
    Path output) {
  /** A fitted model on disk, with a sentence about it. */
  record Result(OpenModel model, String summary, List<String> warnings) {}

  /** Fits, and writes to the output or, if a file is there, beside it. */
  Result run(Progress progress) {
    Path file = FreeNames.of(output);
    long chosenSeed = Typed.count(seed, "the seed", (int) Provenance.DEFAULT_SEED);
    return study.instrument() == Instrument.PIANO
        ? piano(file, chosenSeed, progress)
        : string(file, chosenSeed, progress);
  }

  private Result string(Path file, long chosenSeed, Progress progress) {
    PaperStringRecipe usual = PaperStringRecipe.PUBLISHED;
    StringRecipe recipe =
        paper
            ? new PaperStringRecipe(
                Typed.count(nodes, "the nodes", usual.nodes()),
                Typed.count(epochs, "the epochs", usual.epochs()),
                Typed.number(learningRate, "the learning rate", usual.learningRate()))
            : new RefinedStringRecipe();
    AtomicFiles.prepare(file);
    StringModel model = StringFit.fit(study, recipe, holdOut, chosenSeed, progress);
    model.save(file);
    String heldOut =
        model.provenance().takes().stream()
            .filter(Provenance.Source::heldOut)
            .map(Provenance.Source::id)
            .collect(Collectors.joining(", "));
    return new Result(
        OpenModel.read(file),
        Text.format(
            "Fitted %s: F0 %.2f Hz, B %.2e. Held out: %s.",
            Text.count(model.description().plucks().size(), "pluck"),
            model.description().f0Hz(),
            model.description().inharmonicity(),
            heldOut.isEmpty() ? "nothing" : heldOut),
        List.of());
  }

  private Result piano(Path file, long chosenSeed, Progress progress) {
    KeyRecipe recipe =
        paper
            ? new PaperRecipe(
                Typed.count(epochs, "the epochs", PaperRecipe.DEFAULT.epochs()),
                Typed.number(learningRate, "the learning rate", PaperRecipe.DEFAULT.learningRate()))
            : new RefinedRecipe();
    PianoFit.Settings settings =
        new PianoFit.Settings(
            recipe,
            HoldOut.parse(holdOut),
            keys.isBlank() ? KeySet.all() : KeySet.parse(keys),
            chosenSeed,
            recipe instanceof PaperRecipe published && !epochs.isBlank()
                ? new ChordRecipe(published.epochs())
                : ChordRecipe.DEFAULT);
    PianoFit.Result fit = PianoFit.run(study, settings, file, output, progress);
    PianoModel model = fit.model();
    List<String> warnings =
        Stream.concat(
                model.failures().stream()
                    .map(
                        failure ->
                            Notes.name(failure.note()) + " was not fitted. " + failure.reason()),
                model.keys().stream().flatMap(key -> key.warnings().stream()))
            .toList();
    return new Result(
        OpenModel.read(file),
        Text.format(
            "Fitted %s%s%s. Held out: %s.",
            Text.count(model.keys().size(), "key"),
            model.chordNetwork().isPresent() ? " and a chord network" : "",
            fit.resumedKeys() > 0 ? ", " + fit.resumedKeys() + " of them in an earlier run" : "",
            Text.count(
                model.provenance().takes().stream().filter(Provenance.Source::heldOut).count(),
                "take")),
        warnings);
  }
}
