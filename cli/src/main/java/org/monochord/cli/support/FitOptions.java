package org.monochord.cli.support;

import java.nio.file.Path;
import java.util.Locale;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.notes.KeySet;
import org.monochord.core.study.Study;
import org.monochord.models.file.Provenance;
import org.monochord.workflow.Fit;
import org.monochord.workflow.FitSettings;
import org.monochord.workflow.Workflow;
import picocli.CommandLine.Option;

/** The arguments of {@code fit} that hold for every instrument. */
@API(status = API.Status.INTERNAL)
public final class FitOptions {
  /**
   * The recipes of release 0.1.0.
   *
   * @deprecated Recipes are found by name.
   */
  @Deprecated
  public enum Recipe {
    REFINED,
    PAPER
  }

  /** One instrument's own options, and its fit. */
  public interface OfInstrument {
    void run(Study study, FitOptions options, Console console);
  }

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "MODEL",
      description = "The model file to write.")
  private Path output;

  @Option(
      names = "--recipe",
      paramLabel = "refined|paper",
      description = "refined (the default), or paper to follow the publication.")
  private String recipe = FitSettings.DEFAULT.recipe();

  @Option(
      names = "--hold-out",
      paramLabel = "auto|none|LIST",
      description =
          "Takes to keep back as a test: auto (the default), none, or a comma-separated list of"
              + " plucks (names or numbers), of a piano's velocities or whole keys (C4,F#5), or of"
              + " frets (4, E2:4, or v64 for a velocity).")
  private String holdOut = "auto";

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of every random choice (default: 1).")
  private long seed = Provenance.DEFAULT_SEED;

  @Option(
      names = "--epochs",
      paramLabel = "N",
      description = "With --recipe paper, and for chords: the most epochs to train for.")
  private @Nullable Integer epochs;

  @Option(
      names = "--learning-rate",
      paramLabel = "RATE",
      description = "With --recipe paper: the learning rate.")
  private @Nullable Double learningRate;

  /** Fits a study with these options and the instrument's own, and prints its warnings. */
  public Fit fit(Study study, KeySet keys, @Nullable Integer nodes, Console console) {
    FitSettings settings =
        new FitSettings(recipe, holdOut, keys, seed, epochs, learningRate, nodes);
    return console.warned(Workflow.fit(study, settings, output, console.progress()));
  }

  public Path output() {
    return output;
  }

  @Deprecated
  public Recipe recipe() {
    return Recipe.valueOf(recipe.strip().toUpperCase(Locale.ROOT));
  }

  public String holdOut() {
    return holdOut;
  }

  public long seed() {
    return seed;
  }

  public @Nullable Integer epochs() {
    return epochs;
  }

  public @Nullable Double learningRate() {
    return learningRate;
  }
}
