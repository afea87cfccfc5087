package org.monochord.core.audio;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.monochord.core.Remedy;
import org.monochord.core.Text;
import org.monochord.core.signal.Signal;

/**
 * Finds the arrays of a workspace that are the recording: those that the user names, or else the
 * only ones that can be. Where several can, it lists them and refuses.
 */
final class SignalChoice {
  /** A twentieth of a second at the lowest rate of a study. Anything shorter is no pluck. */
  static final int SHORTEST_RIVAL = 400;

  private static final int MOST_LISTED = 12;

  /** The names that instruments give their channels. Arrays y1 and y2 may be anything. */
  private static final Pattern CHANNEL =
      Pattern.compile(
          "(?i)(?<![a-z])(ch|chan|channel|pickup|pu|ai|c)[_"
              + " ]?(\\d+|[a-h](?![a-z]))|^[a-d]$|(?-i:^[E-H]$)");

  private static final Pattern ELEMENT = Pattern.compile("[({]\\d+[)}]");
  private static final Pattern TAKES =
      Pattern.compile(
          "(?i)(take|pluck|trial|run|shot|segment|capture|recording|rec|repeat)s?[({]\\d");

  private final List<Variable> arrays;
  private final Map<String, String> records;
  private final Map<String, String> kinds;

  /** How many more numbers may be read only to be judged. */
  private long budget = 3L * Signal.MAX_SAMPLES;

  SignalChoice(List<Variable> arrays, Map<String, String> records, Map<String, String> kinds) {
    this.arrays = arrays;
    this.records = records;
    this.kinds = kinds;
  }

  List<Variable> choose(List<String> names) throws IOException {
    List<Variable> chosen = new ArrayList<>(names.isEmpty() ? only(arrays, false) : List.of());
    for (String name : names) {
      chosen.addAll(named(name));
    }
    for (Variable variable : chosen) {
      if (variable.sides().size() > 1) {
        throw ask("has more than samples and channels in " + listed(List.of(List.of(variable))));
      }
      if (variable.frames() < Measurement.FEWEST_ROWS
          || variable.size() / variable.frames() > Measurer.MAX_CHANNELS) {
        throw ask("has no samples by channels in " + listed(List.of(List.of(variable))));
      }
    }
    return chosen;
  }

  boolean isRamp(Variable array) throws IOException {
    budget -= array.isVector() ? array.size() : 0;
    return array.isVector()
        && array.frames() >= Measurement.FEWEST_ROWS
        && array.size() <= Signal.MAX_SAMPLES
        && budget >= 0
        && array.columns().get(0).isRamp();
  }

  /** A name is that of an array, of a part of one, of what holds some, or of a field. */
  private List<Variable> named(String name) throws IOException {
    Optional<Variable> exact =
        arrays.stream()
            .filter(array -> array.name().equals(name))
            .findFirst()
            .or(() -> arrays.stream().flatMap(array -> array.slice(name).stream()).findFirst());
    if (exact.isPresent()) {
      return List.of(exact.get());
    }
    Pattern around =
        Pattern.compile(
            "(?is)(.*\\.)?"
                + Pattern.quote(name.replace('/', '.').replaceFirst("^\\.", ""))
                + "([.({].*)?");
    List<Variable> within =
        arrays.stream().filter(array -> around.matcher(array.name()).matches()).toList();
    if (within.isEmpty()) {
      throw ask("has no array of real numbers named " + name + ". It holds " + inventory());
    }
    return only(within, true);
  }

  private List<Variable> only(List<Variable> among, boolean named) throws IOException {
    List<Variable> possible = new ArrayList<>();
    for (Variable array : among) {
      if (array.frames() >= Measurement.FEWEST_ROWS && (among.size() == 1 || !isRamp(array))) {
        possible.add(array);
      }
    }
    int longest = possible.stream().mapToInt(Variable::frames).max().orElse(0);
    possible.removeIf(array -> array.frames() < Math.min(longest, SHORTEST_RIVAL));
    // A record's fields keep their order.
    possible.sort(
        Comparator.comparing(
            array -> records.getOrDefault(array.name(), array.name()), Text.asPeopleCount()));
    Collection<List<Variable>> rivals =
        possible.stream()
            .collect(
                Collectors.groupingBy(
                    array -> family(array, named), LinkedHashMap::new, Collectors.toList()))
            .values();
    if (rivals.isEmpty()) {
      throw new BadAudioException(
          "has no array of real numbers that could be a recording. It holds "
              + inventory()
              + ". Save the samples as a plain matrix.");
    }
    if (rivals.size() > 1) {
      boolean alike =
          possible.stream().allMatch(array -> array.isVector() && array.frames() == longest);
      throw ask(
          "holds several arrays that could be the recording: "
              + listed(rivals)
              + (alike
                  ? ". If they are its channels, name them all in order, with commas between"
                  : ""));
    }
    return possible;
  }

  /** Returns what the channels of one recording have in common. */
  private String family(Variable array, boolean named) {
    String name = array.name();
    if (!array.isVector()) {
      return name;
    }
    String shared =
        records.containsKey(name)
            ? records.get(name)
            : !named && TAKES.matcher(name).find()
                ? name
                : ELEMENT.matcher(name).find()
                    ? ELEMENT.matcher(name).replaceFirst("#")
                    : CHANNEL.matcher(name).replaceFirst("$1#");
    return shared.replaceFirst("_[mu]?V$", "") + " " + array.frames();
  }

  private static String listed(Collection<List<Variable>> rivals) {
    return rivals.stream()
            .limit(MOST_LISTED)
            .map(
                family -> {
                  Variable first = family.get(0);
                  return family.stream()
                          .map(Variable::name)
                          .limit(MOST_LISTED)
                          .collect(Collectors.joining(","))
                      + " ("
                      + first.shape()
                      + (first.sides().size() > 1
                          ? ", whose parts are " + String.join(" to ", first.outerSlices())
                          : "")
                      + ")";
                })
            .collect(Collectors.joining("; "))
        + (rivals.size() > MOST_LISTED ? "; and " + (rivals.size() - MOST_LISTED) + " more" : "");
  }

  private String inventory() {
    return kinds.isEmpty()
        ? "nothing"
        : kinds.entrySet().stream()
            .limit(2 * MOST_LISTED)
            .map(each -> each.getKey() + " (" + each.getValue() + ")")
            .collect(Collectors.joining(", "));
  }

  private static BadAudioException ask(String predicate) {
    return new BadAudioException(predicate + ". " + Remedy.CHOOSE_VARIABLE);
  }
}
