package org.monochord.cli.piano;

import java.util.Objects;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.cli.support.Console;
import org.monochord.cli.support.FitOptions;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.notes.KeySet;
import org.monochord.core.study.Study;
import org.monochord.models.piano.PianoModel;
import org.monochord.training.piano.HoldOut;
import org.monochord.training.piano.KeyRecipe;
import org.monochord.training.piano.PianoFit;
import org.monochord.training.piano.paper.ChordRecipe;
import org.monochord.training.piano.paper.PaperRecipe;
import org.monochord.training.piano.refined.RefinedRecipe;
import picocli.CommandLine.Option;

/** {@code fit} for a piano study, with the options that only a piano has. */
@API(status = API.Status.INTERNAL)
public final class PianoFitOptions {
  @Option(
      names = "--keys",
      paramLabel = "KEYS",
      description = "Piano: the keys to fit, such as C3-B4 or A1,60 (default: all).")
  private @Nullable String keys;

  public void run(Study study, FitOptions options, Console console) {
    PianoFit.Settings settings =
        new PianoFit.Settings(
            recipe(options),
            HoldOut.parse(options.holdOut()),
            keys == null ? KeySet.all() : KeySet.parse(keys),
            options.seed(),
            new ChordRecipe(options.epochs()));
    refuseUnused(study, options);
    PianoFit.Result result = PianoFit.run(study, settings, options.output(), console.progress());
    PianoModel model = result.model();
    PianoInfo.print(model, console);
    if (result.resumedKeys() > 0) {
      console.line(
          "Resumed: an earlier fit had finished %s.", Text.count(result.resumedKeys(), "key"));
    }
    console.line(
        "Wrote %s with %s%s.",
        options.output(),
        Text.count(model.keys().size(), "key"),
        model.chordNetwork().isPresent() ? " and a chord network" : "");
    if (!model.failures().isEmpty()) {
      console.warn("The finished keys are kept: mend the takes and fit again to add the rest.");
    }
  }

  private static void refuseUnused(Study study, FitOptions options) {
    boolean epochsUnused = options.epochs() != null && study.chords().isEmpty();
    if (options.recipe() == FitOptions.Recipe.REFINED
        && (epochsUnused || options.learningRate() != null)) {
      throw new InputException(
          (epochsUnused ? "--epochs" : "--learning-rate")
              + " does not apply to the refined recipe. Leave it out, or add --recipe paper.");
    }
  }

  private static KeyRecipe recipe(FitOptions options) {
    return switch (options.recipe()) {
      case REFINED -> new RefinedRecipe();
      case PAPER ->
          new PaperRecipe(
              Objects.requireNonNullElse(options.epochs(), PaperRecipe.DEFAULT.epochs()),
              Objects.requireNonNullElse(
                  options.learningRate(), PaperRecipe.DEFAULT.learningRate()));
    };
  }
}
