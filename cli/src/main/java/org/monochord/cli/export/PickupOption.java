package org.monochord.cli.export;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.core.study.Instrument;
import picocli.CommandLine.Option;

/** The choice of a string's pickup, for the exports that are one channel of sound. */
final class PickupOption {
  @Option(
      names = "--pickup",
      paramLabel = "N",
      description = "String and frets: the pickup that is heard (default: 1).")
  private @Nullable Integer number;

  /** Counts from 1. */
  int numberFor(Instrument instrument) {
    if (number != null && !instrument.isPlucked()) {
      throw new InputException(
          "--pickup is for a string, and this is a " + instrument + ". Leave it out.");
    }
    return Objects.requireNonNullElse(number, 1);
  }
}
