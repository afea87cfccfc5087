package org.monochord.core.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Text;

/** A CSV file for spreadsheets, in which text stays text. */
@API(status = API.Status.INTERNAL)
public final class CsvTable {
  private static final Pattern FORMULA = Pattern.compile("^\\s*[=+@-]");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",;\t\r\n]");

  private final List<@Nullable Object[]> rows = new ArrayList<>();

  public CsvTable(String... header) {
    row((Object[]) header);
  }

  /** Adds numbers and text. A null or a number that is not finite leaves its cell empty. */
  public CsvTable row(@Nullable Object... cells) {
    rows.add(cells.clone());
    return this;
  }

  /** The header, and then the cells of each row as they were given. */
  public List<@Nullable Object[]> rows() {
    return Collections.unmodifiableList(rows);
  }

  /** Returns one row as text, for a table too long to keep in memory. */
  public static String line(@Nullable Object... cells) {
    return Arrays.stream(cells).map(CsvTable::cell).collect(Collectors.joining(",", "", "\n"));
  }

  public void write(Path file) {
    AtomicFiles.writeText(file, rows.stream().map(CsvTable::line).collect(Collectors.joining()));
  }

  private static String cell(@Nullable Object value) {
    if (value instanceof Double number) {
      return Double.isFinite(number) ? Text.format("%.6g", number) : "";
    }
    String cell = Objects.toString(value, "");
    if (!(value instanceof Number) && FORMULA.matcher(cell).find()) {
      cell = "'" + cell;
    }
    return NEEDS_QUOTES.matcher(cell).find() ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
  }
}
