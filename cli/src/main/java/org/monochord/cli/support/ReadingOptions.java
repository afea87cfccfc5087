package org.monochord.cli.support;

import java.util.ArrayList;
import java.util.List;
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
      description = "The sample rate of a table or an array, whatever it says itself.")
  private @Nullable Double rateHz;

  @Option(
      names = "--variable",
      paramLabel = "NAME",
      description =
          "The arrays of a workspace, or the columns of a table, to take, in order: y, or"
              + " neck,bridge, or 'y(:,:,2)'.")
  private List<String> variables = new ArrayList<>();

  @Option(names = "--rescue", description = "Keep what a file that is cut short still holds.")
  private boolean rescue;

  public Reading reading(Consumer<String> warnings) {
    return new Reading(rateHz, String.join(",", variables), rescue, warnings);
  }
}
