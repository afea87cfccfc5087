package org.monochord.core.audio;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.core.Remedy;

/**
 * What a user may say about a file that is to be read.
 *
 * @param rateHz the rate of a table or an array; a container's own rate always holds
 * @param variable the arrays or columns to take, with commas between; blank to have them found
 * @param rescue whether to keep what a file that is cut short still holds
 * @param warnings told of each assumption, in whole sentences
 */
@API(status = API.Status.INTERNAL)
public record Reading(
    @Nullable Double rateHz, String variable, boolean rescue, Consumer<String> warnings) {
  public static final Reading STRICT = new Reading(null, false, warning -> {});

  public Reading {
    if (rateHz != null && !(rateHz >= 1 && rateHz <= 2e9)) {
      throw new InputException(rateHz + " is not a sample rate. Give it in hertz, such as 48000.");
    }
  }

  /** A reading that names no arrays or columns. */
  public Reading(@Nullable Double rateHz, boolean rescue, Consumer<String> warnings) {
    this(rateHz, "", rescue, warnings);
  }

  /** Returns the names that were given. A comma inside brackets, or in a known name, parts none. */
  List<String> variables(List<String> known) {
    return known.contains(variable)
        ? List.of(variable)
        : Stream.of(variable.split(",(?![^(\\[]*[)\\]])"))
            .map(String::strip)
            .filter(name -> !name.isEmpty())
            .distinct()
            .toList();
  }

  /** Returns the same, for readers whose warnings follow the file's name. */
  Reading of(Path file) {
    return new Reading(
        rateHz, variable, rescue, predicate -> warnings.accept(file + " " + predicate));
  }

  void warn(String predicate) {
    warnings.accept(predicate);
  }

  /** Refuses a file that ends early, unless it is to be rescued. */
  void cutShort(String detail, long frames) throws BadAudioException {
    if (!rescue || frames == 0) {
      throw new BadAudioException(
          "is cut short: "
              + detail
              + ". Copy or export it again."
              + (frames == 0 ? "" : " " + Remedy.RESCUE));
    }
    warn("is cut short: " + detail + ". Its " + frames + " whole frames were rescued.");
  }
}
