package org.monochord.cli.support;

import java.nio.file.Path;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.models.file.Provenance;
import picocli.CommandLine.Option;

/** The arguments of {@code fit} that hold for both instruments. */
@API(status = API.Status.INTERNAL)
public final class FitOptions {
  /** The two ways to fit. */
  public enum Recipe {
    REFINED,
    PAPER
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
  private Recipe recipe = Recipe.REFINED;

  @Option(
      names = "--hold-out",
      paramLabel = "auto|none|LIST",
      description =
          "Takes to keep back as a test: auto (the default), none, or a comma-separated list of"
              + " plucks (names or numbers) or of velocities.")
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

  public Path output() {
    return output;
  }

  public Recipe recipe() {
    return recipe;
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
