package org.monochord.core.audio;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What the first lines of a table of samples say.
 *
 * @param firstRow the index of the first line of samples
 * @param places which cells of a row hold numbers
 * @param names the heading of each of those, with its unit
 */
record TableHead(
    Cells cells, int firstRow, List<Integer> places, List<String> names, OptionalDouble statedHz) {
  private static final int SAMPLED_LINES = 100;
  private static final Pattern SETTING =
      Pattern.compile(
          "[#%\\s]*+([^\\d:=]{1,60}?)(?:\\s*+[:=]\\s*+|\\s++)(\\+?\\d[\\d.,]*+(?:[eE][-+]?\\d+)?)(.*)");
  private static final Pattern SPOILT =
      Pattern.compile(
          "(?iU)|[-+]?(nan|inf(inity)?)|n/?a|#[\\w/]+[!?]|#n/a|.{0,30}\\d[.,．]\\d.{0,30}");
  private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2},\\d{3}(,\\d{3})*");

  static TableHead of(List<String> lines) throws BadAudioException {
    List<String> filled = lines.stream().filter(line -> !line.isBlank()).toList();
    List<String> samples =
        filled.subList(Math.max(filled.size() / 2, filled.size() - SAMPLED_LINES), filled.size());
    Cells cells =
        Cells.of(
            samples,
            filled.stream()
                .filter(line -> line.matches("\\W*\\p{L}.*"))
                .reduce((earlier, later) -> later)
                .orElse(""));
    List<List<String>> sampled = samples.stream().map(cells::split).toList();
    List<Integer> places =
        IntStream.range(0, sampled.stream().mapToInt(List::size).max().orElse(0))
            .filter(
                place ->
                    2 * sampled.stream().filter(row -> isNumber(row, place)).count()
                        > sampled.size())
            .boxed()
            .toList();
    List<List<String>> rows = lines.stream().map(cells::split).toList();
    int first =
        IntStream.range(0, rows.size())
            .filter(i -> startsSamples(rows, i, places))
            .findFirst()
            .orElse(-1);
    if (places.isEmpty() || first < 0) {
      throw BadAudioException.notAudio("it is text without columns of numbers");
    }
    if (first > 0 && isSpoiltRow(rows.get(first - 1), places)) {
      throw new BadAudioException(
          "has a bad row at line "
              + first
              + ", where column "
              + (places.get(0) + 1)
              + " is no number. Correct it, or delete the row.");
    }
    // An oscilloscope may write its settings beside the first samples.
    boolean beside = places.get(0) > 1;
    return new TableHead(
        cells,
        first,
        places,
        names(lines.subList(0, first), cells, places),
        statedHz(lines.subList(0, beside ? rows.size() : first), cells));
  }

  static boolean isNumber(List<String> row, int place) {
    return place < row.size() && !Double.isNaN(Cells.number(row.get(place)));
  }

  /** Finds a rate beside its label, in the same cell, or under it. */
  static OptionalDouble statedHz(List<String> lines, Cells cells) {
    for (int i = 0; i < lines.size(); i++) {
      List<String> row = cells.split(lines.get(i));
      List<String> under = i + 1 < lines.size() ? cells.split(lines.get(i + 1)) : List.of();
      List<String> settings =
          new ArrayList<>(cells.separator() == ' ' ? List.of(lines.get(i)) : List.of());
      for (int c = 0; c < row.size(); c++) {
        settings.add(String.join(" ", row.subList(c, Math.min(row.size(), c + 3))));
        if (c < under.size()) {
          settings.add(row.get(c) + " " + under.get(c));
        }
      }
      for (String text : settings) {
        Matcher setting = SETTING.matcher(text);
        if (setting.matches()) {
          String number = setting.group(2);
          boolean grouped =
              THOUSANDS.matcher(number).matches()
                  && setting.group(3).matches("(?i)\\s*(hz.*)?")
                  && !setting.group(1).matches("(?i).*(khz|[muµ]s)\\b.*");
          OptionalDouble rateHz =
              StatedRate.of(
                  setting.group(1),
                  Cells.number(grouped ? number.replace(",", "") : number),
                  setting.group(3));
          if (rateHz.isPresent()) {
            return rateHz;
          }
        }
      }
    }
    return OptionalDouble.empty();
  }

  private static boolean startsSamples(List<List<String>> rows, int at, List<Integer> places) {
    List<String> row = rows.get(at);
    // pandas and spreadsheets head unnamed columns 0, 1, 2.
    boolean numbered =
        places.size() > 2
            && IntStream.range(1, places.size())
                .allMatch(
                    k ->
                        places.get(k) < row.size()
                            && row.get(places.get(k)).matches("\\d+")
                            && Cells.number(row.get(places.get(k)))
                                == Cells.number(row.get(places.get(0))) + k)
            && Cells.number(row.get(places.get(0))) <= 1;
    // A row with a bad cell is still a row, so that it is refused and not passed over.
    return !numbered
        && !places.isEmpty()
        && isNumber(row, places.get(0))
        && rows.subList(at, Math.min(rows.size(), at + 4)).stream()
            .allMatch(
                next ->
                    isNumber(next, places.get(0))
                        || String.join("", next).matches("|#.*|(?i)[-+]?(nan|inf).*"))
        && (row.size() > places.get(places.size() - 1));
  }

  /** A first row whose first cell is spoilt would pass for the header, and hide its units. */
  private static boolean isSpoiltRow(List<String> row, List<Integer> places) {
    return places.size() > 1
        && !isNumber(row, places.get(0))
        && SPOILT.matcher(cell(row, places.get(0))).matches()
        && places.stream()
            .skip(1)
            .allMatch(place -> isNumber(row, place) && !row.get(place).matches("\\d+"));
  }

  /** Joins the last heading with a line of units under it. */
  private static List<String> names(List<String> preamble, Cells cells, List<Integer> places) {
    List<List<String>> rows =
        preamble.stream()
            .filter(line -> !String.join("", cells.split(line)).isEmpty())
            .map(line -> line.replaceFirst("^\\s*[#%]", ""))
            .map(
                line ->
                    cells.split(
                        cells.separator() == ' ' ? line.replaceAll("\\s+(?=[(\\[])", "") : line))
            .toList();
    List<String> last = rows.isEmpty() ? List.of() : rows.get(rows.size() - 1);
    boolean units =
        rows.size() > 1
            && places.stream()
                .allMatch(
                    place ->
                        cell(last, place)
                            .matches(
                                "(?i)[(\\[]?([muµμn]?[vs]|volts?|sec|seconds?|sequence)?[)\\]]?"));
    List<String> headings = units ? rows.get(rows.size() - 2) : last;
    List<String> stated =
        rows.stream()
            .filter(
                row ->
                    row.size() > 1
                        && row.get(0).matches("(?i)(vertical|y)[ _]units?([ _]label)?:?"))
            .findFirst()
            .orElse(List.of());
    return places.stream()
        .map(
            place ->
                (cell(headings, place)
                        + " "
                        + (units ? cell(last, place) : place > 0 ? cell(stated, place) : ""))
                    .strip())
        .toList();
  }

  private static String cell(List<String> row, int place) {
    return place < row.size() ? row.get(place) : "";
  }
}
