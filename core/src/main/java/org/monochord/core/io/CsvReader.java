package org.monochord.core.io;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.monochord.core.InputException;
import org.monochord.core.Text;

/**
 * Reads a table as spreadsheets and people write it: in any common encoding and separator, with
 * columns in any order and letter case, a title above the header, empty rows and comments.
 */
@API(status = API.Status.INTERNAL)
public final class CsvReader {
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
  private static final int MAX_LINES_ABOVE_HEADER = 100;
  private static final CsvFactory CSV = new CsvFactory().enable(CsvParser.Feature.TRIM_SPACES);
  private static final Pattern ODD_SPACE = Pattern.compile("[\\u00A0\\u2007\\u202F]");

  /**
   * A column. Headings are compared by their letters alone, and its own name wins over an alias.
   */
  public record Column(String name, List<String> aliases, boolean required) {
    public static Column required(String name, String... aliases) {
      return new Column(name, List.of(aliases), true);
    }

    public static Column optional(String name, String... aliases) {
      return new Column(name, List.of(aliases), false);
    }

    private List<Integer> placesIn(List<String> header) {
      List<Integer> exact = matching(header, List.of(name));
      return exact.isEmpty() ? matching(header, aliases) : exact;
    }

    private static List<Integer> matching(List<String> header, List<String> names) {
      List<String> wanted = names.stream().map(Column::letters).toList();
      return IntStream.range(0, header.size())
          .filter(i -> wanted.contains(letters(header.get(i))))
          .boxed()
          .toList();
    }

    private static String letters(String heading) {
      return heading.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", "");
    }
  }

  /** A row that holds data. */
  public final class Row {
    private final String origin;
    private final List<String> cells;

    private Row(String origin, List<String> cells) {
      this.origin = origin;
      this.cells = cells;
    }

    /** Such as "notes.csv, row 3", numbered as a spreadsheet shows it. */
    public String origin() {
      return origin;
    }

    /** The text of a cell, trimmed; empty if the row or the table lacks the column. */
    public String get(Column column) {
      int place = places.getOrDefault(column, cells.size());
      return place < cells.size() ? cells.get(place) : "";
    }

    /** An empty row, a comment, or the header again where two tables were joined. */
    private boolean isFiller() {
      boolean complete =
          places.keySet().stream()
              .filter(Column::required)
              .noneMatch(column -> get(column).isEmpty());
      return cells.stream().allMatch(String::isEmpty)
          || cells.equals(header)
          || cells.get(0).matches("(?s)#(\\s.*)?")
          || (cells.get(0).startsWith("#") && !complete);
    }
  }

  private final Path table;
  private final char separator;
  private final List<String> header;
  private final Map<Column, Integer> places = new HashMap<>();

  private CsvReader(Path table, List<Column> columns, char separator, List<String> header) {
    this.table = table;
    this.separator = separator;
    this.header = header;
    for (Column column : columns) {
      List<Integer> found = column.placesIn(header);
      if (found.size() > 1) {
        throw new InputException(
            Text.format(
                "%s has two columns for one thing: \"%s\" and \"%s\". Rename or delete one.",
                table, header.get(found.get(0)), header.get(found.get(1))));
      }
      found.forEach(place -> places.put(column, place));
    }
  }

  /**
   * Converts each row of a table, which may have none. An {@link InputException} from {@code
   * convert} gets the file and row put in front of it.
   */
  public static <T> List<T> read(Path table, List<Column> columns, Function<Row, T> convert) {
    List<Column> required = columns.stream().filter(Column::required).toList();
    List<String> lines = TextFiles.read(table).lines().toList();
    for (int above = 0; above < Math.min(lines.size(), MAX_LINES_ABOVE_HEADER); above++) {
      for (char separator : SEPARATORS) {
        List<String> cells = cells(lines.get(above), separator).orElse(List.of());
        if (required.stream().noneMatch(column -> column.placesIn(cells).isEmpty())) {
          return new CsvReader(table, columns, separator, cells).rows(lines, above + 1, convert);
        }
      }
    }
    String names = Text.list(required.stream().map(Column::name).toList());
    throw new InputException(
        table + " has no header with the columns " + names + ". Add or correct that row.");
  }

  private <T> List<T> rows(List<String> lines, int firstLine, Function<Row, T> convert) {
    List<T> converted = new ArrayList<>();
    Iterator<String> rest = lines.listIterator(firstLine);
    for (int number = firstLine + 1; rest.hasNext(); number++) {
      String origin = table + ", row " + number;
      Row row = new Row(origin, InputException.at(origin, () -> nextRow(rest)));
      if (row.isFiller()) {
        continue;
      }
      if (row.cells.stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
        throw new InputException(
            Text.format(
                "%s: It has %d cells and the header has %d. Quote any cell that holds a \"%s\".",
                origin, row.cells.size(), header.size(), separator));
      }
      converted.add(InputException.at(origin, () -> convert.apply(row)));
    }
    return converted;
  }

  /** Takes one line, or more where a quoted cell spans lines. */
  private List<String> nextRow(Iterator<String> lines) {
    StringBuilder text = new StringBuilder(lines.next());
    Optional<List<String>> cells = cells(text.toString(), separator);
    if (cells.isPresent()) {
      return cells.get();
    }
    boolean open = true;
    while (open && lines.hasNext()) {
      String next = lines.next();
      text.append('\n').append(next);
      open = next.chars().filter(c -> c == '"').count() % 2 == 0;
    }
    return cells(text.toString(), separator)
        .orElseThrow(
            () -> new InputException("a quotation mark is misplaced. Correct or delete it."));
  }

  /** Returns the cells of one row, or nothing if its quotation marks do not pair up. */
  private static Optional<List<String>> cells(String row, char separator) {
    List<String> cells = new ArrayList<>();
    try (JsonParser parser = CSV.createParser(row)) {
      parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(separator));
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token.isScalarValue()) {
          cells.add(ODD_SPACE.matcher(parser.getText()).replaceAll(" ").strip());
        }
      }
      return Optional.of(cells);
    } catch (IOException malformed) {
      return Optional.empty();
    }
  }
}
