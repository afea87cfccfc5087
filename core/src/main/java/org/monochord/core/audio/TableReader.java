package org.monochord.core.audio;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.monochord.core.Remedy;
import org.monochord.core.Text;
import org.monochord.core.io.TextFiles;

/** A table of samples, as oscilloscopes, DAQ programs and spreadsheets write it. */
final class TableReader {
  private static final int HEAD_LINES = 1200;

  private final TableHead head;
  private final Reading reading;
  private final List<Column> columns;
  private final Set<StatedRate> rates;

  /** The lines above the samples, and their first cells. A later segment starts with such lines. */
  private final Set<String> preamble;

  private final Set<String> keys = new HashSet<>();
  private int rows;
  private int segments = 1;
  private boolean inHeader;

  /** The numbers of one column as they come. */
  private static final class Column {
    double[] values = new double[0];
    int numbers;
    boolean hasText;
    String firstNumber = "";
    String firstHole = "";

    void add(String cell, int row, int line, int place) {
      double value = Cells.number(cell);
      if (Double.isNaN(value)) {
        hasText |= !cell.isEmpty();
        if (numbers > 0 && firstHole.isEmpty()) {
          firstHole =
              Text.format("line %d, where column %d %s", line, place + 1, Cells.described(cell));
        }
        return;
      }
      if (row >= values.length) {
        resize(Math.max(HEAD_LINES, row + row / 4));
      }
      values[row] = value;
      firstNumber = numbers++ == 0 ? cell : firstNumber;
    }

    void resize(int length) {
      int before = Math.min(length, values.length);
      values = Arrays.copyOf(values, length);
      Arrays.fill(values, before, length, Double.NaN);
    }
  }

  private TableReader(TableHead head, List<String> first, Reading reading) {
    this.head = head;
    this.reading = reading;
    columns = IntStream.range(0, head.width()).mapToObj(place -> new Column()).toList();
    rates = new LinkedHashSet<>(head.rates());
    preamble = Set.copyOf(first.subList(0, head.firstRow()));
    preamble.stream()
        .map(line -> Headings.cell(head.cells().split(line), 0))
        .filter(key -> key.chars().anyMatch(Character::isLetter) && Double.isNaN(Cells.number(key)))
        .forEach(keys::add);
  }

  static Measurement read(Path file, Reading reading) throws IOException {
    try (Reader in = TextFiles.open(file)) {
      TableLines lines = new TableLines(in);
      List<String> first = new ArrayList<>();
      for (String text; first.size() < HEAD_LINES && (text = lines.next()) != null; ) {
        if (WideTable.starts(text)) {
          return WideTable.read(first, text, lines, reading);
        }
        first.add(text);
        joinBrokenHeading(first);
      }
      return new TableReader(TableHead.of(first), first, reading).read(first, lines);
    }
  }

  /**
   * A spreadsheet's heading may hold a line break. An empty line keeps the later lines' numbers.
   */
  private static void joinBrokenHeading(List<String> lines) {
    int last = lines.size() - 1;
    if (last > 0 && endsInQuotes(lines.get(last - 1)) && lines.get(last).contains("\"")) {
      lines.set(last, lines.set(last - 1, "") + " " + lines.get(last));
    }
  }

  private static boolean endsInQuotes(String line) {
    return line.chars().filter(letter -> letter == '"').count() % 2 == 1
        && !line.matches(".*\\d\"[^\"]*");
  }

  /** Finds the columns that the user named, by their headings. One without is "column 3". */
  static List<Integer> asked(List<Series> columns, Reading reading) throws BadAudioException {
    List<String> names = columns.stream().map(Series::name).toList();
    List<Integer> asked = new ArrayList<>();
    for (String wanted : reading.variables(names)) {
      List<Integer> found =
          IntStream.range(0, names.size())
              .filter(c -> names.get(c).equalsIgnoreCase(Unit.without(wanted)))
              .boxed()
              .toList();
      if (found.isEmpty()) {
        throw new BadAudioException(
            "has no column of numbers that is headed "
                + wanted
                + ". It has "
                + names.stream().limit(40).collect(Collectors.joining(", "))
                + ". "
                + Remedy.CHOOSE_VARIABLE);
      }
      asked.addAll(found);
    }
    return asked.stream().distinct().toList();
  }

  private Measurement read(List<String> first, TableLines lines) throws IOException {
    String last = "";
    for (int index = head.firstRow(); ; index++) {
      String text = index < first.size() ? first.get(index) : lines.next();
      if (text == null) {
        break;
      }
      if (text.length() > WideTable.LONGEST_ROW) {
        throw new BadAudioException(
            "has a bad row at line "
                + (index + 1)
                + ", which is far longer than the others. Correct it.");
      }
      last = text;
      add(text, index + 1);
    }
    if (!lines.ended() && rows > Measurement.FEWEST_ROWS && isCut(last, first)) {
      rows--;
      reading.warn("ends inside its last row, which was left out.");
    }
    if (segments > 1) {
      reading.warn("has " + segments + " segments, which were read as one recording.");
    }
    return measurement();
  }

  private Measurement measurement() throws BadAudioException {
    List<Series> series = new ArrayList<>();
    List<Contents.PassedOver> passedOver = new ArrayList<>();
    for (int place = 0; place < columns.size(); place++) {
      Column column = columns.get(place);
      String name = head.headings().name(place);
      if (2L * column.numbers > rows) {
        column.resize(rows);
        series.add(
            new Series(name, column.values, unitsOf(place), NumberType.DOUBLE, column.firstHole));
      } else if (column.numbers > 0 || column.hasText || !name.startsWith("column ")) {
        passedOver.add(
            new Contents.PassedOver(
                name, column.hasText ? "text" : column.numbers > 0 ? "nearly empty" : "empty"));
        if (column.numbers > rows / 20) {
          reading.warn(
              Text.format(
                  "has numbers in only %d of its %d rows under %s, which was left out.",
                  column.numbers, rows, name));
        }
      }
    }
    return new Measurement(
        series, List.copyOf(rates), head.notes(), passedOver, asked(series, reading));
  }

  /** A cell such as "12 mV" has been turned into volts already. */
  private List<Unit> unitsOf(int place) {
    String cell = columns.get(place).firstNumber;
    return cell.endsWith("V")
        ? List.of(Unit.VOLT)
        : cell.endsWith("s") || cell.contains(":")
            ? List.of(Unit.SECOND)
            : head.headings().units(place);
  }

  private void add(String text, int number) throws BadAudioException {
    List<String> cells = head.cells().split(text);
    boolean comment = text.startsWith("#") && !text.matches("#[\\w/]+[!?].*|#N/A.*");
    if (comment || cells.stream().allMatch(String::isEmpty)) {
      return;
    }
    // A line with other units than the first segment's is no header, and is refused as a bad row.
    if (preamble.contains(text)
        || (keys.contains(cells.get(0))
            && head.places().get(0) < 2
            && Unit.wordsIn(text).isEmpty())) {
      rates.addAll(TableHead.ratesIn(List.of(text), head.cells()));
      inHeader = true;
      return;
    }
    segments += inHeader && rows > 0 ? 1 : 0;
    inHeader = false;
    if (TableHead.isNumber(cells, columns.size())
        && TableHead.isNumber(cells, head.places().get(0))) {
      throw new BadAudioException(
          "has a bad row at line "
              + number
              + ", which has more numbers than the others. Correct it, or delete the row.");
    }
    Measurement.requireSize((long) rows * head.places().size());
    for (int place = 0; place < columns.size(); place++) {
      columns.get(place).add(Headings.cell(cells, place), rows, number, place);
    }
    rows++;
  }

  /** A last number with fewer decimals than all the first ones was cut off. */
  private boolean isCut(String last, List<String> first) {
    int least =
        first.stream()
            .skip(head.firstRow())
            .filter(text -> !text.isBlank())
            .limit(200)
            .mapToInt(TableReader::lastDecimals)
            .min()
            .orElse(0);
    return lastDecimals(last) < least
        && TableHead.isNumber(head.cells().split(last), head.places().get(0));
  }

  private static int lastDecimals(String text) {
    return text.strip().replaceFirst(".*[^\\d]", "").length();
  }
}
