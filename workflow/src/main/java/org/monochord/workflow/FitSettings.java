package org.monochord.workflow;

import org.jspecify.annotations.Nullable;
import org.monochord.core.notes.KeySet;
import org.monochord.models.file.Provenance;

/**
 * How to fit. A null leaves the choice to the recipe.
 *
 * @param holdOut {@code auto}, {@code none}, or a list of plucks or of velocities
 * @param keys those of a piano that are to be fitted
 */
public record FitSettings(
    String recipe,
    String holdOut,
    KeySet keys,
    long seed,
    @Nullable Integer epochs,
    @Nullable Double learningRate,
    @Nullable Integer nodes) {
  public static final FitSettings DEFAULT =
      new FitSettings("refined", "auto", KeySet.all(), Provenance.DEFAULT_SEED, null, null, null);
}
