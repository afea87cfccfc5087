package org.monochord.core;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Something that the user should know about a result.
 *
 * @param text whole sentences that name no command or flag
 */
public record Warning(String text, @Nullable Remedy remedy) {
  /** The inverse of {@link #toString}: stored warnings and exceptions hold only that text. */
  @API(status = API.Status.INTERNAL)
  public static Warning of(String message) {
    return Arrays.stream(Remedy.values())
        .filter(remedy -> message.endsWith(" " + remedy))
        .map(remedy -> new Warning(message.substring(0, message.lastIndexOf(" " + remedy)), remedy))
        .findFirst()
        .orElseGet(() -> new Warning(message, null));
  }

  /** The message as the command line words it. */
  @Override
  public String toString() {
    return remedy == null ? text : text + " " + remedy;
  }
}
