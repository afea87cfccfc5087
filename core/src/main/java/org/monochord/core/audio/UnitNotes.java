package org.monochord.core.audio;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Gives columns the units that stand apart from their headings, in lines such as "Units: s, mV, V"
 * or "CH2 unit = mV", or in a workspace's text.
 */
final class UnitNotes {
  static final Pattern KEYWORD = Pattern.compile("(?iu)unit|einheit");
  private static final Pattern IN = Pattern.compile("(?i)\\bin\\s");

  private static final Pattern SUFFIX =
      Pattern.compile("[_/][muµμn]V(?![\\w/])(?![\\s:=,;]*+[-+]?\\d)");

  /** In "Range (mV): 500", the unit is the range's. */
  private static final Pattern SETTING = Pattern.compile("[)\\]][\\s:=,;|\"]*+[-+]?\\d");

  private static final Pattern NUMBERED =
      Pattern.compile("(?i)(?<![a-z])(ch|chan|channel|ai|pickup)[ _(]?\\d");

  private UnitNotes() {}

  /** Returns the columns with a unit of a kind for each that may have one, and has none yet. */
  static List<Series> apply(
      List<String> notes, List<Series> columns, Unit.Kind kind, IntPredicate mayHave)
      throws BadAudioException {
    List<Series> all = new ArrayList<>(columns);
    List<Integer> open = IntStream.range(0, all.size()).filter(mayHave).boxed().toList();
    // A note that names its columns goes before one that speaks of all.
    for (boolean naming : List.of(true, false)) {
      for (String note : notes) {
        List<Unit> units = unitsIn(note).stream().filter(unit -> unit.kind() == kind).toList();
        List<Integer> named =
            units.isEmpty()
                ? List.of()
                : open.stream().filter(c -> mentions(note, all.get(c).name())).toList();
        if (!units.isEmpty() && naming != named.isEmpty()) {
          place(note, units, naming ? named : open, all);
        }
      }
    }
    return all;
  }

  /** Tells whether a note names a column, or the struct that holds it. */
  static boolean mentions(String note, String name) {
    return !words(name).isBlank()
        && (words(note).contains(words(name.replaceFirst("[(\\[][^.]*:[^.]*$", "")))
            || (name.contains(".")
                && note.startsWith(name.substring(0, name.lastIndexOf('.') + 1))));
  }

  private static List<Unit> unitsIn(String note) {
    boolean speaksOfUnits =
        KEYWORD.matcher(note).find()
            || SUFFIX.matcher(note).find()
            || ((IN.matcher(note).find() || Unit.hasBracketed(note))
                && !SETTING.matcher(note).find());
    return speaksOfUnits ? Unit.wordsIn(note) : List.of();
  }

  private static void place(String note, List<Unit> units, List<Integer> targets, List<Series> all)
      throws BadAudioException {
    Unit first = units.get(0);
    boolean oneEach = units.size() == targets.size();
    boolean oneForAll =
        units.stream().allMatch(unit -> unit.scale() == first.scale())
            && (units.size() > targets.size()
                || (units.size() == 1
                    && (!NUMBERED.matcher(note).find()
                        || targets.stream().allMatch(c -> mentions(note, all.get(c).name())))));
    for (int k = 0; k < targets.size(); k++) {
      Series column = all.get(targets.get(k));
      if (column.has(first.kind()) || column.has(Unit.Kind.OTHER)) {
        continue;
      }
      if (oneEach || oneForAll) {
        all.set(targets.get(k), column.with(oneEach ? units.get(k) : first));
      } else if (units.stream().anyMatch(unit -> unit.scale() != 1)) {
        throw new BadAudioException(
            "does not show which channels \""
                + note.strip().substring(0, Math.min(60, note.strip().length()))
                + "\" is for. Put each unit in its channel's name instead, as in CH1_mV.");
      }
    }
  }

  private static String words(String text) {
    return (" " + text.toLowerCase(Locale.ROOT) + " ")
        .replaceAll("[^\\p{L}\\d]+", " ")
        .replaceAll(" (ch|chan|channel|column) ?(?=\\d)", " ch");
  }
}
