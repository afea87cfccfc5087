package org.monochord.core.audio;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Text;
import org.monochord.core.io.TextFiles;

/** A table of samples, as oscilloscopes, DAQ programs and spreadsheets write it. */
final class TableReader {
  private static final int HEAD_LINES = 1200;
  private static final int LONGEST_LINE = 1 << 26;

  /** A line this long is a channel, not a row. */
  private static final int LONG_LINE = 30_000;

  private static final Pattern GROUPED = Pattern.compile("-?[1-9]\\d{0,2}[.,]\\d{3}");
  private final Reader in;
  private final Reading reading;
  private final char[] buffer = new char[1 << 16];
  private final StringBuilder line = new StringBuilder();
  private int filled;
  private int next;
  private boolean afterReturn;
  private boolean ended;
  private double[][] columns = new double[0][];
  private int rows;

  /** The first line since the last row that was none, and why. */
  private @Nullable String stray;

  private TableReader(Reader in, Reading reading) {
    this.in = in;
    this.reading = reading;
  }

  static Measurement read(Path file, Reading reading) throws IOException {
    try (Reader in = TextFiles.open(file)) {
      return new TableReader(in, reading).read();
    }
  }

  private Measurement read() throws IOException {
    List<String> first = new ArrayList<>();
    for (String text; first.size() < HEAD_LINES && (text = nextLine()) != null; ) {
      if (text.length() > LONG_LINE) {
        return readAcross(first, text);
      }
      first.add(text);
    }
    TableHead head = TableHead.of(first);
    requirePlainNumbers(head, first);
    columns = new double[head.places().size()][HEAD_LINES];
    Set<String> headings = Set.copyOf(first.subList(0, head.firstRow()));
    for (int index = head.firstRow(); ; index++) {
      String text = index < first.size() ? first.get(index) : nextLine();
      if (text == null) {
        break;
      }
      if (!headings.contains(text) && !text.startsWith("#")) {
        add(head, text, index + 1);
      }
    }
    if (stray != null) {
      reading.warn("ends in text that is not samples, which was left out from " + stray + ".");
    } else if (!ended
        && rows > Measurement.FEWEST_ROWS
        && line.length() > 0
        && isCut(head, first)) {
      rows--;
      reading.warn("ends inside its last row, which was left out.");
    }
    List<Series> series = new ArrayList<>();
    for (int c = 0; c < columns.length; c++) {
      columns[c] = Arrays.copyOf(columns[c], rows);
      series.add(new Series(head.names().get(c), columns[c]));
    }
    return new Measurement(series, head.statedHz());
  }

  private void add(TableHead head, String text, int number) throws BadAudioException {
    List<String> cells = head.cells().split(text);
    if (cells.stream().allMatch(String::isEmpty)) {
      return;
    }
    if (rows == columns[0].length) {
      Measurement.requireSize((long) rows * columns.length);
      for (int c = 0; c < columns.length; c++) {
        columns[c] = Arrays.copyOf(columns[c], rows + rows / 4);
      }
    }
    for (int c = 0; c < columns.length; c++) {
      int place = head.places().get(c);
      String cell = place < cells.size() ? cells.get(place) : "";
      columns[c][rows] = Cells.number(cell);
      if (!Double.isFinite(columns[c][rows])) {
        stray =
            stray != null
                ? stray
                : Text.format(
                    "line %d, where column %d %s",
                    number,
                    place + 1,
                    cell.isEmpty()
                        ? "is empty"
                        : "holds \"" + cell.substring(0, Math.min(20, cell.length())) + "\"");
        return;
      }
    }
    if (stray == null && TableHead.isNumber(cells, head.places().get(columns.length - 1) + 1)) {
      stray = "line " + number + ", which has more numbers than the others";
      return;
    }
    if (stray != null) {
      throw new BadAudioException("has a bad row at " + stray + ". Correct it, or delete the row.");
    }
    rows++;
  }

  /** A last number with fewer decimals than all the first ones was cut off. */
  private boolean isCut(TableHead head, List<String> first) {
    int least =
        first.stream()
            .skip(head.firstRow())
            .filter(text -> !text.isBlank())
            .limit(200)
            .mapToInt(TableReader::lastDecimals)
            .min()
            .orElse(0);
    return lastDecimals(line.toString()) < least;
  }

  private static int lastDecimals(String text) {
    return text.strip().replaceFirst(".*[^\\d]", "").length();
  }

  /** 987 beside "1,234" may be counts with a thousands mark. */
  private static void requirePlainNumbers(TableHead head, List<String> first)
      throws BadAudioException {
    List<List<String>> rows =
        first.stream().skip(head.firstRow()).map(head.cells()::split).toList();
    for (int place : head.places()) {
      List<String> cells =
          rows.stream()
              .filter(row -> TableHead.isNumber(row, place))
              .map(row -> row.get(place))
              .toList();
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

  /** Reads a table with a line for each channel, perhaps with its name in front. */
  private Measurement readAcross(List<String> preamble, String firstLine) throws IOException {
    Cells cells = Cells.of(List.of(firstLine), "");
    List<Series> series = new ArrayList<>();
    for (String text = firstLine; text != null; text = nextLine()) {
      List<String> row = cells.split(text);
      while (!row.isEmpty() && row.get(row.size() - 1).isEmpty()) {
        row.remove(row.size() - 1);
      }
      if (row.isEmpty()) {
        continue;
      }
      boolean named = !TableHead.isNumber(row, 0);
      double[] values = row.stream().skip(named ? 1 : 0).mapToDouble(Cells::number).toArray();
      if (!Arrays.stream(values).allMatch(Double::isFinite)
          || (!series.isEmpty() && values.length != series.get(0).values().length)) {
        throw new BadAudioException(
            "has a bad channel at line "
                + (preamble.size() + series.size() + 1)
                + ": it holds text, or differs in length. Correct it.");
      }
      series.add(new Series(named ? row.get(0) : "", values));
      Measurement.requireSize((long) series.size() * values.length);
    }
    return new Measurement(series, TableHead.statedHz(preamble, cells));
  }

  private @Nullable String nextLine() throws IOException {
    boolean any = false;
    while (true) {
      if (next == filled) {
        filled = Math.max(0, in.read(buffer));
        next = 0;
        if (filled == 0) {
          return any ? line.toString() : null;
        }
      }
      char letter = buffer[next++];
      boolean secondHalf = afterReturn && letter == '\n';
      afterReturn = letter == '\r';
      if (secondHalf || letter == '\uFEFF' || letter == '\u001A') {
        continue;
      }
      if (!any) {
        line.setLength(0);
        any = true;
      }
      ended = letter == '\n' || letter == '\r';
      if (ended) {
        return line.toString();
      }
      if (letter == 0 || line.length() == LONGEST_LINE) {
        throw BadAudioException.notAudio(
            letter == 0
                ? "its format is unknown"
                : "a line has more than " + LONGEST_LINE + " characters");
      }
      line.append(letter);
    }
  }
}
