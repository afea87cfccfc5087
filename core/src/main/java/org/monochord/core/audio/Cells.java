package org.monochord.core.audio;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How the lines of a table of samples divide into numbers. A blank separator is any run of spaces.
 */
record Cells(char separator) {
  private static final Pattern SPACES = Pattern.compile("\\s+");
  private static final Pattern WITH_UNIT = Pattern.compile("(.*\\d)\\s*([muµμn]?)[Vs]");
  private static final Pattern CLOCK =
      Pattern.compile("(?:.*[ T])?(\\d{1,2}):(\\d\\d):(\\d\\d(?:[.,]\\d+)?)Z?");
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
  private static final Pattern COMMA_DECIMALS =
      Pattern.compile(
          "\\s*[-+]?\\d+(,\\d+)?([eE][-+]?\\d+)?(\\s+[-+]?\\d+(,\\d+)?([eE][-+]?\\d+)?){0,1024}\\s*");
  private static final int LONGEST_NUMBER = 60;

  /** Finds the separator of some lines of samples. */
  static Cells of(List<String> samples, String header) {
    List<String> lines =
        samples.stream()
            .map(
                line ->
                    QUOTED.matcher(line.substring(0, Math.min(line.length(), 400))).replaceAll("0"))
            .toList();
    for (char separator : ";|\t".toCharArray()) {
      if (lines.stream().filter(line -> line.strip().indexOf(separator) >= 0).count() * 2
          > lines.size()) {
        return new Cells(separator);
      }
    }
    if (lines.stream().noneMatch(line -> line.contains(","))) {
      return new Cells(' ');
    }
    // "0,012" is one number, and "7,12" under two headings is two.
    boolean decimals =
        lines.stream().filter(line -> COMMA_DECIMALS.matcher(line).matches()).count() * 10
                > 9L * lines.size()
            && lines.stream()
                .anyMatch(
                    line ->
                        line.matches(".*(,0\\d|-0,|\\d\\s+[-\\d]).*")
                            || (!header.isEmpty() && !header.contains(",")));
    return new Cells(decimals ? ' ' : ',');
  }

  /** Returns the cells, without quotation marks and spaces. */
  List<String> split(String line) {
    List<String> cells = new ArrayList<>();
    if (separator == ' ') {
      SPACES.splitAsStream(line.strip()).forEach(cell -> cells.add(plain(cell)));
      return cells;
    }
    boolean quoted = false;
    int from = 0;
    for (int i = 0; i <= line.length(); i++) {
      if (i == line.length() || (line.charAt(i) == separator && !quoted)) {
        cells.add(plain(line.substring(from, i)));
        from = i + 1;
      } else if (line.charAt(i) == '"') {
        quoted = !quoted;
      }
    }
    return cells;
  }

  /** Reads a number with either decimal mark, a unit or a clock time; NaN if it is none. */
  static double number(String cell) {
    if (cell.isEmpty()
        || cell.length() > LONGEST_NUMBER
        || "0123456789+-.,".indexOf(cell.charAt(0)) < 0) {
      return Double.NaN;
    }
    boolean plain = true;
    for (int i = 0; i < cell.length(); i++) {
      char next = cell.charAt(i);
      plain &= (next >= '+' && next <= '9' && next != '/') || next == 'e' || next == 'E';
    }
    if (plain) {
      int comma = cell.lastIndexOf(',');
      int point = cell.lastIndexOf('.');
      try {
        return Double.parseDouble(
            comma < 0
                ? cell
                : comma < point ? cell.replace(",", "") : cell.replace(".", "").replace(',', '.'));
      } catch (NumberFormatException notOne) {
        return Double.NaN;
      }
    }
    Matcher unit = WITH_UNIT.matcher(cell);
    Matcher clock = CLOCK.matcher(cell);
    return unit.matches()
        ? number(unit.group(1)) * Series.scaleOf(unit.group(2))
        : clock.matches()
            ? 3600 * number(clock.group(1)) + 60 * number(clock.group(2)) + number(clock.group(3))
            : Double.NaN;
  }

  private static String plain(String cell) {
    return cell.replace("\"", "")
        .replace('\u00A0', ' ')
        .replace('\u202F', ' ')
        .replace('\u2212', '-')
        .strip();
  }
}
