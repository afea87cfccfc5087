package org.monochord.cli.support;

import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.audio.Reading;
import picocli.CommandLine.Option;

/** What a user can say of the files that a command reads. */
@API(status = API.Status.INTERNAL)
public final class ReadingOptions {
  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "The sample rate of a table or an array that gives none.")
  private @Nullable Double rateHz;

  @Option(names = "--rescue", description = "Keep what a file that is cut short still holds.")
  private boolean rescue;

  public Reading reading(Consumer<String> warnings) {
    return new Reading(rateHz, rescue, warnings);
  }
}
