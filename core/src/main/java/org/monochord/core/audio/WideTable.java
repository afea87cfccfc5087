package org.monochord.core.audio;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.monochord.core.Text;

/** A table with a line for each channel, perhaps with its name in front. */
final class WideTable {
  static final int LONGEST_ROW = 30_000;

  private WideTable() {}

  /** Tells whether a line has more cells than a row of samples may. */
  static boolean starts(String line) {
    return line.length() > 2 * Measurer.MAX_CHANNELS
        && (line.length() > LONGEST_ROW || count(line, cellsOf(line)) > Measurer.MAX_CHANNELS + 2);
  }

  static Measurement read(
      List<String> preamble, String firstLine, TableLines lines, Reading reading)
      throws IOException {
    Cells cells = cellsOf(firstLine);
    List<Series> channels = new ArrayList<>();
    int number = preamble.size();
    for (String line = firstLine; line != null; line = lines.next()) {
      number++;
      if (line.chars().anyMatch(Character::isLetterOrDigit)) {
        Series channel = channel(line, cells, number);
        channels.add(channel);
        if (channel.values().length != channels.get(0).values().length) {
          throw new BadAudioException(
              "has a bad channel at line " + number + ": it differs in length. Correct it.");
        }
        Measurement.requireSize((long) channels.size() * channel.values().length);
      }
    }
    return new Measurement(
        channels,
        TableHead.ratesIn(preamble, cells),
        preamble,
        List.of(),
        TableReader.asked(channels, reading));
  }

  /** The cells are not kept as text, which would take ten times the line's own size. */
  private static Series channel(String line, Cells cells, int number) throws BadAudioException {
    int count = count(line, cells);
    Measurement.requireSize(count);
    Cells.Cursor cursor = cells.cursor(line);
    String first = cursor.next();
    boolean named = Double.isNaN(Cells.number(first));
    double[] values = new double[named ? count - 1 : count];
    for (int i = 0; i < values.length; i++) {
      String cell = i == 0 && !named ? first : cursor.next();
      values[i] = Cells.number(cell);
      if (Double.isNaN(values[i])) {
        throw new BadAudioException(
            Text.format(
                "has a line as long as a channel, line %d, whose cell %d %s. Correct it, or save"
                    + " the table with a line for each sample.",
                number, i + (named ? 2 : 1), Cells.described(cell)));
      }
    }
    String name = named ? first.substring(0, Math.min(80, first.length())) : "";
    return new Series(
        name.isEmpty() ? "line " + number : Unit.without(name),
        values,
        Unit.in(name),
        NumberType.DOUBLE,
        "");
  }

  private static Cells cellsOf(String line) {
    // Away from the name in front.
    int from = Math.min(100, line.length() / 2);
    return Cells.of(List.of(line.substring(from, Math.min(line.length(), from + 400))), "");
  }

  /** Counts up to the last cell that is not empty. */
  private static int count(String line, Cells cells) {
    int count = 0;
    Cells.Cursor cursor = cells.cursor(line);
    for (int seen = 1; cursor.hasNext(); seen++) {
      count = cursor.next().isEmpty() ? count : seen;
    }
    return count;
  }
}
