package org.monochord.workflow;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A model that was fitted and written.
 *
 * @param summary lines that tell the user what was done
 * @param headline the score on the fitted takes, where the fit has one beside its learning curves
 */
public record Fit(Path file, List<String> summary, @Nullable Headline headline) {
  Fit(Path file, List<String> summary) {
    this(file, summary, null);
  }

  /**
   * A score.
   *
   * @param measure its name, with its unit
   */
  public record Headline(String measure, double value) {}
}
