package org.monochord.core.audio;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The unit of a column or an array.
 *
 * @param scale what turns its numbers into volts or seconds
 */
record Unit(String symbol, Kind kind, double scale) {
  static final Unit VOLT = new Unit("V", Kind.VOLTAGE, 1);
  static final Unit SECOND = new Unit("s", Kind.TIME, 1);

  private static final String PREFIX = "(milli|micro|nano|pico|kilo|[muµμnpk])?";
  private static final Pattern SYMBOL =
      Pattern.compile(
          "(?iu)"
              + PREFIX
              + "[ -]?(?:(v|volts?)_?(?:pp|pk|rms|dc|ac)?|s|secs?|seconds?)|min(?:utes?)?");

  /** Outside brackets, US, PS and Min are more likely words. */
  private static final Pattern WORD =
      Pattern.compile(
          "(?<![\\p{L}'’])(?:[mMuµμnk]?[Vv]|[muµμn]?s|(?iu:"
              + PREFIX
              + "(?:volts?|secs?|seconds?)))(?![\\p{L}\\d'’]|/div)");

  private static final Pattern BRACKETED = Pattern.compile("[(\\[{<]([^()\\[\\]{}<>]*)[)\\]}>]");

  /** In "Range 200 mV" the unit is an amount's, and in "Sensor 2 mV" or "Ch 12 mV" a channel's. */
  private static final Pattern AMOUNT =
      Pattern.compile(
          "(?i)(?<![\\w.])(?<!\\b(?:ch|channel|pickup) )(?!(?<=\\p{L} )\\d )\\d[\\d.]*+ ?\\p{L}+");

  enum Kind {
    VOLTAGE,
    TIME,
    OTHER
  }

  /** Reads a cell that is a unit and nothing else, with or without brackets. */
  static Optional<Unit> of(String cell) {
    String symbol = BRACKETED.matcher(cell).replaceAll("$1").strip();
    Matcher unit = SYMBOL.matcher(symbol);
    if (!unit.matches()) {
      return Optional.empty();
    }
    boolean minutes = symbol.matches("(?i)min.*");
    return Optional.of(
        new Unit(
            symbol,
            unit.group(2) == null ? Kind.TIME : Kind.VOLTAGE,
            minutes ? 60 : unit.group(1) == null ? 1 : scaleOf(unit.group(1))));
  }

  /** The same, in a place where any text is a unit. */
  static Unit ofAny(String cell) {
    return of(cell)
        .or(() -> wordsIn(cell).stream().filter(unit -> unit.scale != 1).findFirst())
        .orElse(new Unit(BRACKETED.matcher(cell).replaceAll("$1"), Kind.OTHER, 1));
  }

  /**
   * Finds the units in a heading, the surest first: those in brackets, then those with a prefix.
   */
  static List<Unit> in(String heading) {
    List<Unit> bracketed =
        BRACKETED
            .matcher(heading)
            .results()
            .map(found -> found.group(1).strip())
            .filter(inner -> of(inner).isPresent() || inner.matches("[^\\d\\s:]{1,6}"))
            .map(Unit::ofAny)
            .toList();
    if (bracketed.stream().anyMatch(unit -> unit.kind != Kind.OTHER)) {
      return bracketed;
    }
    List<Unit> words = wordsIn(heading);
    List<Unit> prefixed = words.stream().filter(unit -> unit.scale != 1).toList();
    // In V_out, or as the whole of a name, V is the quantity and not its unit.
    boolean suffixed = heading.matches(".+[\\s_/,](?i:v|volts?|s|secs?|seconds?)");
    return !prefixed.isEmpty() ? prefixed : bracketed.isEmpty() && suffixed ? words : bracketed;
  }

  /** Finds each unit in some text, in order, other than those of amounts such as "200 mV". */
  static List<Unit> wordsIn(String text) {
    return WORD.matcher(AMOUNT.matcher(text).replaceAll(" "))
        .results()
        .flatMap(found -> of(found.group()).stream())
        .toList();
  }

  static boolean hasBracketed(String text) {
    return BRACKETED.matcher(text).results().anyMatch(found -> of(found.group(1)).isPresent());
  }

  static String without(String heading) {
    return BRACKETED
        .matcher(heading)
        .replaceAll(
            found -> of(found.group(1)).isPresent() ? "" : Matcher.quoteReplacement(found.group()))
        .replaceAll("\\s+", " ")
        .strip();
  }

  static double scaleOf(String prefix) {
    return switch (prefix.toLowerCase(Locale.ROOT)) {
      case "k", "kilo" -> 1e3;
      case "m", "milli" -> 1e-3;
      case "u", "µ", "μ", "micro" -> 1e-6;
      case "n", "nano" -> 1e-9;
      case "p", "pico" -> 1e-12;
      default -> 1;
    };
  }
}
