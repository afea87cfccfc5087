package org.monochord.core.audio;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the first lines of a table of samples say.
 *
 * @param firstRow the index of the first line of samples
 * @param places which cells of a row hold numbers
 * @param width how many cells a row may have
 * @param notes the lines that may give units, other than the headings
 */
record TableHead(
    Cells cells,
    int firstRow,
    List<Integer> places,
    int width,
    Headings headings,
    List<String> notes,
    List<StatedRate> rates) {
  private static final int SAMPLED_LINES = 100;
  private static final Pattern SETTING =
      Pattern.compile(
          "[#%\\s]*+([^\\d:=]{1,60}?)(?:\\s*+[:=]\\s*+|\\s++)(\\+?\\d[\\d.,]*+(?:[eE][-+]?\\d+)?)(.*)");
  private static final Pattern SPOILT =
      Pattern.compile(
          "(?iU)|[-+]?(nan|inf(inity)?)|n/?a|#[\\w/]+[!?]|#n/a|.{0,30}\\d[.,．]\\d.{0,30}");
  private static final Pattern THOUSANDS = Pattern.compile("[1-9]\\d{0,2},\\d{3}(,\\d{3})*");

  private static final Pattern GROUPED = Pattern.compile("-?[1-9]\\d{0,2}[.,]\\d{3}");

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
    requirePlainNumbers(rows.subList(first, rows.size()), places);
    int width =
        sampled.stream()
            .mapToInt(List::size)
            .sorted()
            .skip(sampled.size() / 2)
            .findFirst()
            .orElseThrow();
    Headings headings = new Headings(lines.subList(0, first), cells, places, width);
    // An oscilloscope may write its settings beside the first samples.
    List<String> beside =
        rows.stream()
            .skip(first)
            .filter(row -> places.get(0) > 1 && !Headings.cell(row, 0).isEmpty())
            .map(
                row ->
                    String.join(
                        String.valueOf(cells.separator()),
                        row.subList(0, Math.min(row.size(), places.get(0)))))
            .toList();
    return new TableHead(
        cells,
        first,
        places,
        Math.max(Math.max(width, headings.width()), places.get(places.size() - 1) + 1),
        headings,
        Stream.concat(headings.notes().stream(), beside.stream()).toList(),
        ratesIn(Stream.concat(lines.stream().limit(first), beside.stream()).toList(), cells));
  }

  static boolean isNumber(List<String> row, int place) {
    return place < row.size() && !Double.isNaN(Cells.number(row.get(place)));
  }

  /** Finds each rate that stands beside its label, in the same cell, or under it. */
  static List<StatedRate> ratesIn(List<String> lines, Cells cells) {
    List<StatedRate> rates = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      List<String> row = cells.split(lines.get(i));
      List<String> under = i + 1 < lines.size() ? cells.split(lines.get(i + 1)) : List.of();
      boolean words = cells.separator() == ' ';
      for (int c = 0; c < row.size(); c++) {
        // Between spaces, "rate" may be the end of "Trigger rate".
        if (words && c > 0 && row.get(c - 1).matches("\\p{L}{3,}") && !row.get(c).contains("=")) {
          continue;
        }
        String below = row.get(c) + " " + Headings.cell(under, c);
        rateIn(String.join(" ", row.subList(c, Math.min(row.size(), c + (words ? 6 : 3)))))
            .or(() -> rateIn(below))
            .ifPresent(rates::add);
      }
    }
    return rates;
  }

  private static Optional<StatedRate> rateIn(String text) {
    Matcher setting = SETTING.matcher(text);
    if (!setting.matches()) {
      return Optional.empty();
    }
    String number = setting.group(2).replaceFirst("[.,]$", "");
    String suffix = setting.group(3).strip().replaceFirst("[\\s,;].*", "");
    boolean grouped =
        THOUSANDS.matcher(number).matches()
            && suffix.matches("(?i)|hz.*|sa?/s|sps")
            && !setting.group(1).matches("(?i).*(khz|[muµ]s)\\b.*");
    return StatedRate.of(
        setting.group(1),
        Cells.number(grouped ? number.replace(",", "") : number),
        suffix,
        "the setting \"" + setting.group(1).strip() + "\"");
  }

  private static boolean startsSamples(List<List<String>> rows, int at, List<Integer> places) {
    List<String> row = rows.get(at);
    // pandas and spreadsheets head unnamed columns 0, 1, 2.
    boolean numbered =
        (places.size() > 2
                || (places.size() == 2
                    && at + 1 < rows.size()
                    && !Headings.cell(rows.get(at + 1), places.get(1)).matches("-?\\d*")))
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
        && SPOILT.matcher(Headings.cell(row, places.get(0))).matches()
        && places.stream()
            .skip(1)
            .allMatch(place -> isNumber(row, place) && !row.get(place).matches("\\d+"));
  }

  /** 987 beside "1,234" may be counts with a thousands mark. */
  private static void requirePlainNumbers(List<List<String>> rows, List<Integer> places)
      throws BadAudioException {
    for (int place : places) {
      List<String> cells =
          rows.stream().filter(row -> isNumber(row, place)).map(row -> row.get(place)).toList();
      Optional<String> grouped =
          cells.stream().filter(cell -> GROUPED.matcher(cell).matches()).findFirst();
      if (grouped.isPresent()
          && cells.stream().anyMatch(cell -> cell.matches("-?\\d{3}"))
          && cells.stream()
              .allMatch(cell -> cell.matches("-?\\d{1,3}") || GROUPED.matcher(cell).matches())) {
        throw new BadAudioException(
            "has numbers such as "
                + grouped.get()
                + ", whose mark may be for thousands. Save it without thousands marks.");
      }
    }
  }
}
