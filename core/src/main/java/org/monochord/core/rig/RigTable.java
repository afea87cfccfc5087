package org.monochord.core.rig;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** A TOML table whose every complaint names the line. Keys may be in any letter case. */
final class RigTable {
  private static final int MOST_CHARACTERS = 100_000;
  private static final int MOST_ITEMS = 128;

  private final String source;
  private final String name;
  private final @Nullable TomlTable content;
  private final int line;

  private RigTable(String source, String name, @Nullable TomlTable content, int line) {
    this.source = source;
    this.name = name;
    this.content = content;
    this.line = line;
  }

  static RigTable parse(String text, String source) {
    if (text.length() > MOST_CHARACTERS) {
      throw new InputException(
          source
              + " is longer than 100,000 characters, the limit for a rig file. Check that it is the"
              + " right file.");
    }
    TomlParseResult result = Toml.parse(LenientToml.tidy(text));
    if (result.hasErrors()) {
      TomlParseError error = result.errors().get(0);
      throw new InputException(
          Text.format(
              "%s, line %d: not valid TOML: %s. Put text in quotes, and write numbers with a"
                  + " decimal point and no separator of thousands.",
              source, error.position().line(), String.valueOf(error.getMessage())));
    }
    return new RigTable(source, "", result, 0);
  }

  /** Returns a table inside this one, empty if it is absent, that may hold only these keys. */
  RigTable table(String key, String... keys) {
    Object value = get(key);
    if (value != null && !(value instanceof TomlTable)) {
      throw wrong(key, "must be a table, written [" + key + "]");
    }
    return new RigTable(source, key, (TomlTable) value, lineOf(key)).allowing(keys);
  }

  RigTable allowing(String... keys) {
    for (String key : keysGiven()) {
      if (Stream.of(keys).noneMatch(key::equalsIgnoreCase)) {
        throw wrong(
            key,
            "is not a known key"
                + (name.isEmpty() ? " or table" : " of [" + name + "]")
                + ". Choose from "
                + String.join(", ", keys));
      }
    }
    return this;
  }

  boolean exists() {
    return content != null;
  }

  boolean has(String key) {
    return get(key) != null;
  }

  /** Reads text; a number stands for its digits, as a device's number or a note's does. */
  String text(String key, String fallback) {
    Object value = get(key);
    if (value != null && !(value instanceof String || value instanceof Long)) {
      throw wrong(key, "must be text in quotes");
    }
    return value == null ? fallback : value.toString().strip();
  }

  /** Reads text, or a list of texts joined by commas, through a parser that may refuse it. */
  <T> T parsed(String key, String fallback, Function<String, T> parser) {
    String text =
        get(key) instanceof TomlArray
            ? items(key).stream().map(Object::toString).collect(Collectors.joining(","))
            : text(key, fallback);
    return at(key, () -> parser.apply(text));
  }

  boolean flag(String key, boolean fallback) {
    if (!(Objects.requireNonNullElse(get(key), fallback) instanceof Boolean flag)) {
      throw wrong(key, "must be true or false");
    }
    return flag;
  }

  double number(String key, double least, double most) {
    Object value = get(key);
    if (value == null) {
      throw wrong(key, "is missing from [" + name + "]. Add it");
    }
    return inRange(key, value, least, most);
  }

  double number(String key, double least, double most, double fallback) {
    return has(key) ? number(key, least, most) : fallback;
  }

  @Nullable Double numberOrNull(String key, double least, double most) {
    return has(key) ? number(key, least, most) : null;
  }

  int whole(String key, int least, int most, int fallback) {
    return toWhole(key, number(key, least, most, fallback));
  }

  /** Reads a list of numbers, which is empty only if the key is absent. */
  List<Double> numbers(String key, double least, double most) {
    return items(key).stream().map(item -> inRange(key, item, least, most)).toList();
  }

  /** Reads a list of whole numbers that all differ. */
  List<Integer> distinct(String key, int least, int most, List<Integer> fallback) {
    List<Integer> values =
        numbers(key, least, most).stream().map(value -> toWhole(key, value)).toList();
    if (Set.copyOf(values).size() < values.size()) {
      throw wrong(key, "lists a number twice. Keep one");
    }
    return values.isEmpty() ? fallback : values;
  }

  <T> T at(String key, Supplier<T> step) {
    return InputException.at(placeOf(key), step);
  }

  /** Returns a complaint about a key, at the key's line or else the table's. */
  InputException wrong(String key, String complaint) {
    return new InputException(placeOf(key) + ": " + key + " " + complaint + ".");
  }

  private String placeOf(String key) {
    return lineOf(key) == 0 ? source : source + ", line " + lineOf(key);
  }

  private int lineOf(String key) {
    TomlPosition position =
        content == null ? null : content.inputPositionOf(List.of(spellingOf(key)));
    return position == null ? line : position.line();
  }

  private Set<String> keysGiven() {
    return content == null ? Set.of() : content.keySet();
  }

  private String spellingOf(String key) {
    return keysGiven().stream()
        .filter(key::equalsIgnoreCase)
        .reduce((earlier, later) -> later)
        .orElse(key);
  }

  private @Nullable Object get(String key) {
    if (keysGiven().stream().filter(key::equalsIgnoreCase).count() > 1) {
      throw wrong(key, "is given twice. Keep one");
    }
    return content == null ? null : content.get(List.of(spellingOf(key)));
  }

  private List<Object> items(String key) {
    Object value = get(key);
    if (!(value instanceof TomlArray array)) {
      return value == null ? List.of() : List.of(value);
    }
    if (array.isEmpty() || array.size() > MOST_ITEMS) {
      throw wrong(key, "must list 1 to " + MOST_ITEMS + " values");
    }
    return array.toList();
  }

  private double inRange(String key, Object value, double least, double most) {
    if (value instanceof Number number
        && number.doubleValue() >= least
        && number.doubleValue() <= most) {
      return number.doubleValue();
    }
    String given =
        value instanceof String
            ? "the text \"" + value + "\""
            : value instanceof Number ? value.toString() : "another kind of value";
    throw wrong(
        key,
        Text.format(
            "takes numbers from %s to %s, not %s", Text.plain(least), Text.plain(most), given));
  }

  private int toWhole(String key, double value) {
    if (value != Math.rint(value)) {
      throw wrong(key, "takes whole numbers, not " + value);
    }
    return (int) value;
  }
}
