package org.monochord.core.study;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.monochord.core.InputException;

/**
 * What a study knows besides its takes.
 *
 * @param failed the steps of a plan that have used up their attempts, the latest last
 * @param silent the steps whose velocity is too soft to sound; a plan counts them as done
 * @param remarks the engineer's note on a take, by its id
 * @param order the ids of the takes as they stood before any was excluded; empty while none is
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
@API(status = API.Status.INTERNAL)
public record Logbook(
    List<Failure> failed, List<String> silent, Map<String, String> remarks, List<String> order) {
  public static final Logbook EMPTY = new Logbook(List.of(), List.of(), Map.of(), List.of());

  private static final int LONGEST_REMARK = 2000;

  /** A step that failed; {@code unheard} if nothing sounded at any attempt. */
  public record Failure(String step, boolean unheard) {}

  public Logbook {
    // Each is absent from study.json when it is empty.
    failed = List.copyOf(Objects.requireNonNullElse(failed, List.of()));
    silent = List.copyOf(Objects.requireNonNullElse(silent, List.of()));
    remarks =
        Collections.unmodifiableMap(
            new TreeMap<>(Objects.requireNonNullElse(remarks, Map.<String, String>of())));
    order = List.copyOf(Objects.requireNonNullElse(order, List.of()));
  }

  public Logbook withFailure(String step, boolean unheard) {
    Logbook rest = without(step);
    return new Logbook(
        Stream.concat(rest.failed.stream(), Stream.of(new Failure(step, unheard))).toList(),
        rest.silent,
        remarks,
        order);
  }

  public Logbook withSilent(String step) {
    Logbook rest = without(step);
    return new Logbook(
        rest.failed, Stream.concat(rest.silent.stream(), Stream.of(step)).toList(), remarks, order);
  }

  /** Returns the logbook in which a step has neither failed nor been silent. */
  public Logbook without(String step) {
    return new Logbook(
        failed.stream().filter(failure -> !failure.step().equals(step)).toList(),
        silent.stream().filter(other -> !other.equals(step)).toList(),
        remarks,
        order);
  }

  /** A blank text removes the remark. */
  public Logbook withRemark(String takeId, String text) {
    if (text.length() > LONGEST_REMARK) {
      throw new InputException(
          "A note on a take holds up to " + LONGEST_REMARK + " characters. Shorten it.");
    }
    Map<String, String> changed = new TreeMap<>(remarks);
    changed.put(takeId, text.strip());
    changed.values().removeIf(String::isEmpty);
    return new Logbook(failed, silent, changed, order);
  }

  Logbook withOrder(List<String> ids) {
    return new Logbook(failed, silent, remarks, ids);
  }
}
