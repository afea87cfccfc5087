package org.monochord.workflow;

import java.nio.file.Path;
import java.util.List;

/**
 * A model that was fitted and written.
 *
 * @param summary lines that tell the user what was done
 */
public record Fit(Path file, List<String> summary) {}
