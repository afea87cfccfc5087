package org.monochord.cli.strings;

import java.util.Objects;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.cli.support.Console;
import org.monochord.cli.support.FitOptions;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.io.AtomicFiles;
import org.monochord.core.study.Study;
import org.monochord.models.file.Provenance;
import org.monochord.models.strings.StringDescription;
import org.monochord.models.strings.StringModel;
import org.monochord.training.strings.StringFit;
import org.monochord.training.strings.StringRecipe;
import org.monochord.training.strings.paper.PaperStringRecipe;
import org.monochord.training.strings.refined.RefinedStringRecipe;
import picocli.CommandLine.Option;

/** {@code fit} for a string. */
@API(status = API.Status.INTERNAL)
public final class StringFitOptions {
  @Option(
      names = "--nodes",
      paramLabel = "N",
      description = "For a string with --recipe paper: displacement nodes (default: 100).")
  private @Nullable Integer nodes;

  public void run(Study study, FitOptions options, Console console) {
    StringRecipe recipe = recipe(options);
    AtomicFiles.prepare(options.output());
    StringModel model =
        StringFit.fit(study, recipe, options.holdOut(), options.seed(), console.progress());
    model.save(options.output());
    StringDescription description = model.description();
    console.line(
        "Fitted %s with the %s recipe: F0 %.2f Hz, B %.2e.",
        Text.count(description.plucks().size(), "pluck"),
        recipe.name(),
        description.f0Hz(),
        description.inharmonicity());
    model.provenance().takes().stream()
        .filter(Provenance.Source::heldOut)
        .forEach(take -> console.line("Held out: %s", take.id()));
    if (options.recipe() == FitOptions.Recipe.PAPER) {
      console.line(
          "SNR on the fitted displacement: %.2f dB",
          model.learningCurveDb()[model.learningCurveDb().length - 1]);
    }
    console.line("Model: %s", options.output());
  }

  private StringRecipe recipe(FitOptions options) {
    if (options.recipe() == FitOptions.Recipe.PAPER) {
      PaperStringRecipe published = PaperStringRecipe.PUBLISHED;
      return new PaperStringRecipe(
          Objects.requireNonNullElse(nodes, published.nodes()),
          Objects.requireNonNullElse(options.epochs(), published.epochs()),
          Objects.requireNonNullElse(options.learningRate(), published.learningRate()));
    }
    if (nodes != null || options.epochs() != null || options.learningRate() != null) {
      throw new InputException(
          "The refined recipe has no settings. Leave out --nodes, --epochs and --learning-rate, or"
              + " add --recipe paper.");
    }
    return new RefinedStringRecipe();
  }
}
