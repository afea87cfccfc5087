package org.monochord.acquisition.device;

import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A status report, such as {@code <Idle|MPos:5.000,0.000,0.000|FS:0,0>}.
 *
 * @param machineMm the position of each axis, or none if the report does not give it
 */
record GrblStatus(String state, List<Double> machineMm) {
  private static final String AXES = "XYZABC";
  private static final String NUMBERS = ":((?:-?\\d+\\.\\d+,?)+)";

  static GrblStatus parse(String line) {
    List<Double> work = field(line, "WPos");
    List<Double> offset = field(line, "WCO");
    // With $10=0 the board gives the work position, and after a reset its offset too.
    return new GrblStatus(
        line.replaceFirst("^<(\\w*).*", "$1"),
        work.isEmpty() || work.size() != offset.size()
            ? field(line, "MPos")
            : IntStream.range(0, work.size()).mapToObj(i -> work.get(i) + offset.get(i)).toList());
  }

  OptionalDouble positionMm(String axis) {
    int index = AXES.indexOf(axis);
    return index < machineMm.size()
        ? OptionalDouble.of(machineMm.get(index))
        : OptionalDouble.empty();
  }

  private static List<Double> field(String line, String name) {
    Matcher found = Pattern.compile(name + NUMBERS).matcher(line);
    return found.find()
        ? Pattern.compile("-?\\d+\\.\\d+")
            .matcher(found.group(1))
            .results()
            .map(number -> Double.valueOf(number.group()))
            .toList()
        : List.of();
  }
}
