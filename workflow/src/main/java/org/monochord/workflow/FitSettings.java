package org.monochord.workflow;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Text;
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

  /** Those that are given, by the names of the options of {@code fit}. */
  Map<String, String> byOption() {
    Map<String, String> options = new LinkedHashMap<>();
    options.put("recipe", recipe.strip().toLowerCase(Locale.ROOT));
    options.put("hold-out", holdOut);
    if (!keys.toString().equals(KeySet.all().toString())) {
      options.put("keys", keys.toString());
    }
    options.put("seed", String.valueOf(seed));
    Optional.ofNullable(epochs).ifPresent(count -> options.put("epochs", count.toString()));
    Optional.ofNullable(learningRate)
        .ifPresent(rate -> options.put("learning-rate", Text.plain(rate)));
    Optional.ofNullable(nodes).ifPresent(count -> options.put("nodes", count.toString()));
    return options;
  }
}
