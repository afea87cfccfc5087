package org.monochord.core.rig;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Turns a rig file as people type it into TOML, keeping every line in its place. What could mean
 * two things, such as 1,500, is left for the parser to refuse.
 */
final class LenientToml {
  private static final Pattern TITLE = Pattern.compile("\\A\\s*+([^=#\\[\\n]++\\n)");

  /** A key and its value: text in double quotes, a list of numbers, or one word. */
  private static final Pattern SETTING =
      Pattern.compile(
          "(?m)^([ \\t]*+[\\w.]++[ \\t]*+=[ \\t]*+)([\"“”„][^\"“”\\n"
              + "]*+[\"“”]|\\[[-+\\d.,;\\s]*+]|[-+\\w,]++)(?=[ \\t]*+(#|$))");

  private static final Pattern LIST_OF_FRACTIONS = Pattern.compile("(?i)(positions|gains)\\s*=");
  private static final Pattern SEPARATOR =
      Pattern.compile(";|,(?=\\s)|(?<=\\d)(?=[ \\t]++[-+\\d])");
  private static final Pattern DECIMAL_COMMA =
      Pattern.compile("[-+]?(0,\\d+|\\d+,(\\d{1,2}|\\d{4,}))");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(.)");

  private LenientToml() {}

  static String tidy(String typed) {
    String text = typed.replace('\u00A0', ' ');
    // Inside a text of several lines, nothing is a setting.
    if (text.contains("\"\"\"") || text.contains("'''")) {
      return text;
    }
    Matcher title = TITLE.matcher(text);
    if (title.find()) {
      text = text.substring(0, title.start(1)) + "#" + text.substring(title.start(1));
    }
    return SETTING
        .matcher(text)
        .replaceAll(
            setting ->
                Matcher.quoteReplacement(
                    setting.group(1) + value(setting.group(1), setting.group(2))));
  }

  private static String value(String key, String value) {
    if (value.startsWith("[")) {
      return list(value, LIST_OF_FRACTIONS.matcher(key).find());
    }
    if ("\"“”„".indexOf(value.charAt(0)) >= 0) {
      return quoted(value.substring(1, value.length() - 1));
    }
    if (List.of("true", "false").contains(value.toLowerCase(Locale.ROOT))) {
      return value.toLowerCase(Locale.ROOT);
    }
    return DECIMAL_COMMA.matcher(value).matches() ? value.replace(',', '.') : value;
  }

  /** A backslash that starts no escape shows that all of them are meant as they stand. */
  private static String quoted(String text) {
    boolean literal =
        ESCAPE.matcher(text).results().anyMatch(escape -> !"btnfruU\\".contains(escape.group(1)));
    return "\"" + (literal ? text.replace("\\", "\\\\") : text) + "\"";
  }

  /**
   * In a list of fractions, a comma between digits is decimal if something else parts the items.
   */
  private static String list(String list, boolean fractions) {
    String[] items = SEPARATOR.split(list.substring(1, list.length() - 1), -1);
    boolean decimal =
        fractions && !list.contains(".") && (items.length > 1 || items[0].strip().startsWith("0,"));
    for (int i = 0; decimal && i < items.length; i++) {
      items[i] = items[i].replaceFirst("^([-+\\d\\s]++),(\\d++\\s*+)$", "$1.$2");
    }
    return "[" + String.join(",", items) + "]";
  }
}
