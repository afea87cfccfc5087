package org.monochord.workflow.export;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.io.CsvTable;
import org.monochord.models.file.NumericArray;

/** Named CSV tables that are written together, once all of them are known. */
@API(status = API.Status.INTERNAL)
public final class Tables {
  private final Map<String, CsvTable> tables = new LinkedHashMap<>();

  /** Starts a table; the header's names are parted by spaces. */
  CsvTable add(String name, String header) {
    CsvTable table = new CsvTable(header.split(" ", -1));
    tables.put(name, table);
    return table;
  }

  /** A table of figures that are already rounded, which must not be padded with zeros. */
  record Rounded(CsvTable table) {
    void row(@Nullable Object... cells) {
      table.row(
          Arrays.stream(cells)
              .map(cell -> cell instanceof Double number ? exact(number) : cell)
              .toArray());
    }
  }

  Rounded addRounded(String name, String header) {
    return new Rounded(add(name, header));
  }

  /** Adds every number of some arrays, one to a row. */
  void addArrays(String name, Map<String, NumericArray> arrays) {
    CsvTable table = add(name, "array row column value");
    new TreeMap<>(arrays)
        .forEach(
            (array, content) -> {
              double[][] rows = content.rows();
              for (int row = 0; row < rows.length; row++) {
                for (int column = 0; column < rows[row].length; column++) {
                  table.row(array, row, column, exact(rows[row][column]));
                }
              }
            });
  }

  /** A number with all its digits, where a table would keep six. */
  static @Nullable BigDecimal exact(double value) {
    if (!Double.isFinite(value)) {
      return null;
    }
    return value == (long) value ? BigDecimal.valueOf((long) value) : BigDecimal.valueOf(value);
  }

  /** By the names of their files, without the extension. */
  public Map<String, CsvTable> all() {
    return Collections.unmodifiableMap(tables);
  }

  public List<Path> write(Path folder) {
    tables.forEach((name, table) -> table.write(folder.resolve(name + ".csv")));
    return tables.keySet().stream().map(name -> folder.resolve(name + ".csv")).toList();
  }
}
