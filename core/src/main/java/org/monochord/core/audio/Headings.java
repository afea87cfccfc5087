package org.monochord.core.audio;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The names and units that the lines above a table's samples give its columns. */
final class Headings {
  /** Headings stand within so many lines of the samples. */
  private static final int MOST_ROWS = 12;

  private final List<Integer> places;
  private final List<List<String>> unitRows = new ArrayList<>();

  /** The row of names, then any under it. */
  private final List<List<String>> nameRows = new ArrayList<>();

  /** The other lines, which may speak of units without standing over their columns. */
  private final List<String> notes = new ArrayList<>();

  /**
   * Sorts the lines.
   *
   * @param places which cells of a row of samples hold numbers
   * @param width how many cells such a row has
   */
  Headings(List<String> preamble, Cells cells, List<Integer> places, int width) {
    this.places = places;
    List<String> lines =
        preamble.stream()
            .filter(line -> !String.join("", cells.split(line)).isEmpty())
            .map(line -> line.replaceFirst("^\\s*[#%]+", ""))
            .toList();
    List<List<String>> rows = new ArrayList<>();
    for (String line : lines) {
      rows.add(rows.size() < lines.size() - MOST_ROWS ? List.of() : aligned(line, cells, width));
    }
    // An index column may have no name.
    int names = lastNaming(rows, 0).or(() -> lastNaming(rows, 1)).orElse(-1);
    for (int r = 0; r < rows.size(); r++) {
      List<String> row = rows.get(r);
      if (!row.isEmpty() && isUnits(row)) {
        unitRows.add(row);
      } else if (!row.isEmpty() && names >= 0 && r >= names) {
        nameRows.add(row);
      } else {
        notes.add(lines.get(r));
      }
    }
  }

  List<String> notes() {
    return notes;
  }

  /** Returns how many columns have a heading. */
  int width() {
    return nameRows.isEmpty() ? 0 : nameRows.get(0).size();
  }

  String name(int place) {
    String name = nameRows.isEmpty() ? "" : Unit.without(cell(nameRows.get(0), place));
    return name.isEmpty()
        ? "column " + (place + 1)
        : name.substring(0, Math.min(80, name.length()));
  }

  List<Unit> units(int place) {
    List<Unit> units = new ArrayList<>();
    unitRows.stream()
        .map(row -> cell(row, place))
        .filter(cell -> !cell.isEmpty())
        .forEach(cell -> units.add(Unit.ofAny(cell)));
    nameRows.forEach(row -> units.addAll(Unit.in(cell(row, place))));
    return units;
  }

  static String cell(List<String> row, int place) {
    return place < row.size() ? row.get(place) : "";
  }

  private Optional<Integer> lastNaming(List<List<String>> rows, int skipped) {
    return IntStream.range(0, rows.size())
        .boxed()
        .filter(r -> !rows.get(r).isEmpty() && !isUnits(rows.get(r)))
        .filter(
            r ->
                places.stream()
                    .skip(skipped)
                    .noneMatch(place -> cell(rows.get(r), place).isEmpty()))
        .reduce((earlier, later) -> later);
  }

  private boolean isUnits(List<String> row) {
    List<String> own =
        places.stream().map(place -> cell(row, place)).filter(cell -> !cell.isEmpty()).toList();
    return !own.isEmpty()
        && (own.stream()
                .allMatch(
                    cell ->
                        Unit.of(cell).isPresent()
                            || cell.matches("(?i)[(\\[].{0,12}[)\\]]|-|sequence"))
            || 2 * own.stream().filter(cell -> Unit.of(cell).isPresent()).count() > own.size()
            || (Unit.of(own.get(0)).isPresent()
                && own.stream().allMatch(cell -> cell.matches("[^\\d\\s]{1,7}"))));
  }

  /** Returns a line's cells if they stand over the columns, and otherwise none. */
  private List<String> aligned(String line, Cells cells, int width) {
    List<String> row =
        cells.separator() == ' '
            ? divisions(line.strip())
                .filter(each -> each.size() == width)
                .findFirst()
                .orElse(List.of())
            : cells.split(line);
    boolean setting =
        !row.isEmpty()
            && (UnitNotes.KEYWORD.matcher(row.get(0)).find()
                || !TableHead.ratesIn(List.of(line), cells).isEmpty()
                || places.stream()
                    .map(place -> cell(row, place))
                    .anyMatch(
                        cell -> !Double.isNaN(Cells.number(cell)) && !cell.matches("\\d\\d?")));
    return setting || row.size() <= places.get(places.size() - 1) ? List.of() : row;
  }

  /** Between spaces, "Ch 1 (mV)" is one heading or three. The number of columns decides. */
  private static Stream<List<String>> divisions(String line) {
    return Stream.of(
            "\\s*[,;|\\t]\\s*",
            "(?<=\")\\s+(?=\")",
            "\\s{2,}",
            "\\s+(?![\\s(\\[])",
            "(?<=[)\\]])\\s+",
            "\\s+(?![\\s(\\[/]|(?:(?:\\d+|[A-Z])(?:[_/]\\S+)?|in|[muµμn]?[Vs])(?:\\s|$))(?<!/ )",
            "\\s+")
        .map(
            gap -> Stream.of(line.split(gap)).map(cell -> cell.replace("\"", "").strip()).toList());
  }
}
