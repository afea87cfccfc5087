package org.monochord.viewer.html;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Kept for programs written against release 0.1.0.
 *
 * @deprecated Use {@link org.monochord.core.io.CsvTable}.
 */
@Deprecated
public final class CsvTable {
  private final org.monochord.core.io.CsvTable table;

  public CsvTable(String... header) {
    table = new org.monochord.core.io.CsvTable(header);
  }

  public CsvTable row(@Nullable Object... cells) {
    table.row(cells);
    return this;
  }

  public static String line(@Nullable Object... cells) {
    return org.monochord.core.io.CsvTable.line(cells);
  }

  public void write(Path file) {
    table.write(file);
  }
}
