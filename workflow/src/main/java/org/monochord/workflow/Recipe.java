package org.monochord.workflow;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.Function;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.study.Study;
import org.monochord.training.piano.KeyRecipe;
import org.monochord.training.piano.paper.PaperRecipe;
import org.monochord.training.piano.refined.RefinedRecipe;
import org.monochord.training.strings.StringRecipe;
import org.monochord.training.strings.paper.PaperStringRecipe;
import org.monochord.training.strings.refined.RefinedStringRecipe;

/**
 * A way to fit, as a user chooses it. Every recipe is listed here, and nowhere else.
 *
 * @param note a sentence for whoever chooses
 * @param epochs the default, or null if the recipe has no such setting; likewise the next two
 */
@API(status = API.Status.INTERNAL)
public record Recipe<T>(
    String name,
    String note,
    @Nullable Integer epochs,
    @Nullable Double learningRate,
    @Nullable Integer nodes,
    Function<FitSettings, T> trainer) {
  private static final String REFINED = "The closest and the fastest.";
  private static final PaperStringRecipe SRN = PaperStringRecipe.PUBLISHED;
  private static final PaperRecipe STN = PaperRecipe.DEFAULT;

  static final List<Recipe<StringRecipe>> STRINGS =
      List.of(
          new Recipe<>("refined", REFINED, null, null, null, given -> new RefinedStringRecipe()),
          new Recipe<>(
              "paper",
              "The published network, trained by plain descent.",
              SRN.epochs(),
              SRN.learningRate(),
              SRN.nodes(),
              given ->
                  new PaperStringRecipe(
                      requireNonNullElse(given.nodes(), SRN.nodes()),
                      requireNonNullElse(given.epochs(), SRN.epochs()),
                      requireNonNullElse(given.learningRate(), SRN.learningRate()))));

  /** The paper's network has no stiffness and no modes, from which other frets could be derived. */
  static final List<Recipe<StringRecipe>> FRETS = STRINGS.subList(0, 1);

  static final List<Recipe<KeyRecipe>> PIANOS =
      List.of(
          new Recipe<>("refined", REFINED, null, null, null, given -> new RefinedRecipe()),
          new Recipe<>(
              "paper",
              "The published networks. They take minutes for each key.",
              STN.epochs(),
              STN.learningRate(),
              null,
              given ->
                  new PaperRecipe(
                      requireNonNullElse(given.epochs(), STN.epochs()),
                      requireNonNullElse(given.learningRate(), STN.learningRate()))));

  /** Finds a recipe by name, and refuses a setting that it would ignore in silence. */
  static <T> Recipe<T> chosen(List<Recipe<T>> recipes, FitSettings given, Study study) {
    for (Recipe<T> recipe : recipes) {
      if (recipe.name.equalsIgnoreCase(given.recipe().strip())) {
        // A chord network has epochs whichever recipe fits the keys.
        recipe.refuse(
            "--epochs",
            given.epochs() != null && recipe.epochs == null && study.chords().isEmpty());
        recipe.refuse(
            "--learning-rate", given.learningRate() != null && recipe.learningRate == null);
        recipe.refuse("--nodes", given.nodes() != null && recipe.nodes == null);
        return recipe;
      }
    }
    throw new InputException(
        Text.format(
            "There is no recipe \"%s\". Choose one of %s.",
            given.recipe(), recipes.stream().map(Recipe::name).toList()));
  }

  private void refuse(String setting, boolean ignored) {
    if (ignored) {
      throw new InputException(
          setting
              + " does not apply to the "
              + name
              + " recipe. Leave it out, or add --recipe paper.");
    }
  }
}
