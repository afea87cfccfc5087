package org.monochord.workflow;

import java.util.List;
import org.apiguardian.api.API;
import org.monochord.core.Warning;

/** What a step made, and what the user should know about it. */
public record Outcome<T>(T result, List<Warning> warnings) {
  @API(status = API.Status.INTERNAL)
  public static <T> Outcome<T> of(T result, List<String> messages) {
    return new Outcome<>(result, messages.stream().map(Warning::of).toList());
  }
}
