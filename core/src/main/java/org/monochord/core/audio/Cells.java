package org.monochord.core.audio;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How the lines of a table of samples divide into numbers. A blank separator is any run of spaces.
 */
record Cells(char separator) {
  private static final Pattern OVER_RANGE =
      Pattern.compile("(?i)[-+]?(∞|inf|infinity|1\\.#INF0*)|[-+] ?(over(load|range)?|ovld|ol)");
  private static final Pattern WITH_UNIT = Pattern.compile("(.*\\d)\\s*([muµμn]?)[Vs]");
  private static final Pattern CLOCK =
      Pattern.compile("(?:.*[ T])?(\\d{1,2}):(\\d\\d):(\\d\\d(?:[.,]\\d+)?)Z?");
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");
  private static final Pattern COMMA_DECIMALS =
      Pattern.compile(
          "\\s*[-+]?\\d+(,\\d+)?([eE][-+]?\\d+)?(\\s+[-+]?\\d+(,\\d+)?([eE][-+]?\\d+)?){0,1024}\\s*");
  private static final int LONGEST_NUMBER = 60;

  /** What SCPI instruments write for a sample that is over range. */
  private static final double SCPI_INFINITY = 9.9e37;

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
    for (Cursor cursor = cursor(line); cursor.hasNext(); ) {
      cells.add(cursor.next());
    }
    return cells;
  }

  Cursor cursor(String line) {
    return new Cursor(separator == ' ' ? line.strip() : line, separator);
  }

  /** Gives the cells of a line one at a time. */
  static final class Cursor {
    private final String line;
    private final char separator;
    private int from;

    private Cursor(String line, char separator) {
      this.line = line;
      this.separator = separator;
    }

    boolean hasNext() {
      return from <= line.length();
    }

    String next() {
      int end = from;
      for (boolean quoted = false; end < line.length() && (quoted || !separates(end)); end++) {
        quoted ^= line.charAt(end) == '"';
      }
      String cell = plain(line.substring(from, end));
      from = end + 1;
      while (separator == ' ' && from < line.length() && separates(from)) {
        from++;
      }
      return cell;
    }

    private boolean separates(int at) {
      return line.charAt(at) == separator || (separator == ' ' && line.charAt(at) == '\t');
    }
  }

  /** Says what a cell that is no number holds. */
  static String described(String cell) {
    return cell.isEmpty()
        ? "is empty"
        : "holds \"" + cell.substring(0, Math.min(20, cell.length())) + "\"";
  }

  /**
   * Reads a number with either decimal mark, a unit or a clock time; NaN if it is none. An
   * over-range mark is infinite.
   */
  static double number(String cell) {
    double value = finite(cell);
    if (Double.isNaN(value)) {
      return !OVER_RANGE.matcher(cell).matches()
          ? value
          : cell.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return Math.abs(value) < SCPI_INFINITY
        ? value
        : Math.abs(value) == SCPI_INFINITY ? value * Double.POSITIVE_INFINITY : Double.NaN;
  }

  private static double finite(String cell) {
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
        ? number(unit.group(1)) * Unit.scaleOf(unit.group(2))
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
