package org.monochord.core.piano;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.monochord.core.InputException;
import org.monochord.core.Remedy;
import org.monochord.core.Text;

/** Keeps one microphone position of a library that has several. */
final class Microphones {
  private static final Pattern IN_NAME =
      Pattern.compile(
          "(?<![a-z])(close|near|room|ambient|amb|far|distant|mid|decca|tree|player|overhead|spot|surround|outrigger|mic["
              + " _-]?\\d{1,2})(?![a-z])");

  private Microphones() {}

  /** The position that a file's name gives, or nothing. */
  static String inName(String name) {
    Matcher found = IN_NAME.matcher(name.toLowerCase(Locale.ROOT));
    return found.find() ? found.group(1) : "";
  }

  /**
   * Tries ways of naming each item's position, and takes the first by which the same blows were
   * recorded again.
   *
   * @param together whether two items sound at one blow
   */
  static <T> List<T> choose(
      List<T> items,
      List<Function<T, String>> namings,
      BiPredicate<T, T> together,
      String wanted,
      Consumer<String> warnings) {
    for (Function<T, String> naming : namings) {
      Map<String, List<T>> positions =
          items.stream()
              .collect(Collectors.groupingBy(naming, LinkedHashMap::new, Collectors.toList()));
      if (positions.size() > 1
          && positions.size() <= 16
          && positions.values().stream().allMatch(own -> covers(own, items, together))) {
        return pick(positions, wanted, warnings);
      }
    }
    if (!wanted.isBlank()) {
      throw new InputException(
          "The library has one microphone position, so \""
              + wanted
              + "\" cannot be chosen. Choose none.");
    }
    return items;
  }

  /** Whether most blows have just one recording among these. A sample of them is enough. */
  private static <T> boolean covers(List<T> own, List<T> all, BiPredicate<T, T> together) {
    int stride = 1 + all.size() / 200;
    List<T> tried =
        IntStream.range(0, all.size()).filter(i -> i % stride == 0).mapToObj(all::get).toList();
    return 3
            * tried.stream()
                .filter(item -> own.stream().anyMatch(other -> together.test(item, other)))
                .count()
        > 2L * tried.size();
  }

  private static <T> List<T> pick(
      Map<String, List<T>> positions, String wanted, Consumer<String> warnings) {
    List<String> names = List.copyOf(positions.keySet());
    String chosen =
        wanted.isBlank()
            ? names.get(0)
            : names.stream()
                .filter(name -> name.equalsIgnoreCase(wanted.strip()))
                .findFirst()
                .or(
                    () ->
                        names.stream()
                            .filter(
                                name ->
                                    wanted.strip().equals(String.valueOf(names.indexOf(name) + 1)))
                            .findFirst())
                .orElseThrow(
                    () ->
                        new InputException(
                            "The library has no microphone position \""
                                + wanted
                                + "\". It has "
                                + String.join(", ", names)
                                + "."));
    warnings.accept(
        Text.format(
            "The library has %d microphone positions: %s. Only %s was taken. %s",
            names.size(), String.join(", ", names), chosen, Remedy.CHOOSE_MICROPHONE));
    return Objects.requireNonNull(positions.get(chosen));
  }
}
