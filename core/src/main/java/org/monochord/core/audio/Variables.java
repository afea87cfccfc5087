package org.monochord.core.audio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.monochord.core.Text;

/**
 * The named arrays of a MAT, NPY or NPZ file. The longest are the channels, and a single number may
 * be the rate.
 */
final class Variables {
  private final List<Series> columns = new ArrayList<>();
  private final Set<String> matrices = new LinkedHashSet<>();
  private OptionalDouble statedHz = OptionalDouble.empty();
  private int longest;
  private long total;

  /** A converter's counts, as an instrument stores them. */
  private final Set<Series> counts = Collections.newSetFromMap(new IdentityHashMap<>());

  /** Gives the element in a row and a column. */
  @FunctionalInterface
  interface Elements {
    double at(int row, int column);
  }

  /** Adds a matrix, whose longer side is time. */
  void add(String name, int rows, int width, boolean integers, Elements elements)
      throws BadAudioException {
    int length = Math.max(rows, width);
    int count = Math.min(rows, width);
    if (length == 1 && count == 1 && statedHz.isEmpty()) {
      statedHz = StatedRate.of(name, elements.at(0, 0), "");
    }
    if (count == 0 || length < Math.max(longest, Measurement.FEWEST_ROWS)) {
      return;
    }
    if (count > Measurer.MAX_CHANNELS) {
      throw BadAudioException.unsupported("more than " + Measurer.MAX_CHANNELS + " channels");
    }
    if (length > longest) {
      columns.clear();
      counts.clear();
      matrices.clear();
      total = 0;
      longest = length;
    }
    total += (long) length * count;
    Measurement.requireSize(total);
    for (int c = 0; c < count; c++) {
      int channel = c;
      double[] values = new double[length];
      Arrays.setAll(values, i -> rows >= width ? elements.at(i, channel) : elements.at(channel, i));
      Series series = new Series(name, values);
      columns.add(series);
      if (integers && !series.isRamp()) {
        counts.add(series);
      }
    }
    if (count > 1) {
      matrices.add(name);
    }
  }

  Measurement measurement(Reading reading) throws BadAudioException {
    if (matrices.size() > 1) {
      throw new BadAudioException(
          "holds several matrices of samples: "
              + String.join(", ", matrices)
              + ". Save each in a file of its own.");
    }
    columns.sort(Comparator.comparing(Series::name, Text.asPeopleCount()));
    List<String> names =
        columns.stream().filter(series -> !series.isRamp()).map(Series::name).distinct().toList();
    if (names.size() > 1) {
      reading.warn(
          "has its channels in several arrays, which were taken in this order: "
              + String.join(", ", names)
              + ".");
    }
    double peak =
        counts.stream()
            .flatMapToDouble(series -> Arrays.stream(series.values()))
            .map(Math::abs)
            .max()
            .orElse(0);
    double fullScale = peak <= 0x1p15 ? 0x1p15 : peak <= 0x1p23 ? 0x1p23 : 0x1p31;
    counts.forEach(series -> Arrays.setAll(series.values(), i -> series.values()[i] / fullScale));
    return new Measurement(columns, statedHz);
  }
}
