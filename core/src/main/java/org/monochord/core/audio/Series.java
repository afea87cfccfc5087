package org.monochord.core.audio;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A column of a table or an array.
 *
 * @param values NaN where a number is missing, and infinite where it was over range
 * @param units all that the file says of its unit
 * @param firstHole where a number is first missing after the first that is there, in words
 */
record Series(String name, double[] values, List<Unit> units, NumberType type, String firstHole) {
  private static final Pattern TIME =
      Pattern.compile(
          "(?i)(.*[^a-z])?(times?|timestamps?|zeit|temps|tiempo|tempo|secs?|seconds?|x[_"
              + " -](value|axis))([^a-z].*)?|time.*|(.*\\.)?(t|tt|ts|tvec|tout)([^a-z].*)?");

  private static final Pattern MARKER =
      Pattern.compile(
          "(?i)(.*[^a-z])?(markers?|marks?|events?|trig(ger)?|flags?|status|comments?|digital|ttl|sync|temp(erature)?)([^a-z].*)?");

  /** Tells whether its name or unit allows it to be nothing but time, unlike "Time signal". */
  boolean mustBeTime() {
    return has(Unit.Kind.TIME) || name.matches("(?i)t|time ?(stamp)?|zeit|temps");
  }

  static boolean namesTime(String name) {
    return TIME.matcher(name).matches();
  }

  /** Returns its unit of a kind, and refuses a file that gives it two. */
  Optional<Unit> unit(Unit.Kind kind) throws BadAudioException {
    List<Unit> stated = units.stream().filter(unit -> unit.kind() == kind).toList();
    for (Unit other : stated) {
      if (other.scale() != stated.get(0).scale()) {
        throw new BadAudioException(
            "gives "
                + name
                + " two units, "
                + stated.get(0).symbol()
                + " and "
                + other.symbol()
                + ". Delete the wrong one.");
      }
    }
    return stated.stream().findFirst();
  }

  boolean has(Unit.Kind kind) {
    return units.stream().anyMatch(unit -> unit.kind() == kind);
  }

  Series with(Unit unit) {
    return new Series(
        name, values, Stream.concat(units.stream(), Stream.of(unit)).toList(), type, firstHole);
  }

  Series rows(int from, int to) {
    return from == 0 && to == values.length
        ? this
        : new Series(name, Arrays.copyOfRange(values, from, to), units, type, firstHole);
  }

  /** Tells whether it climbs or falls throughout, as a time or a count does and no sound can. */
  boolean isRamp() {
    int up = 0;
    int down = 0;
    for (int i = 1; i < values.length; i++) {
      up += values[i] > values[i - 1] ? 1 : 0;
      down += values[i] < values[i - 1] ? 1 : 0;
    }
    return (Math.max(up, down) >= Math.max(3, values.length / 200)
            && Math.min(up, down) <= values.length / 100
            && Math.min(up, down) < Math.max(up, down) / 20.0)
        || isStraight();
  }

  /** Tells whether a ramp counts rows and not time. */
  boolean isCount() {
    return !namesTime(name)
        && !has(Unit.Kind.TIME)
        && Math.abs(values[1] - values[0]) == 1
        && values[0] == Math.rint(values[0]);
  }

  /**
   * Tells whether it is headed as a marker, or only switches now and then between whole numbers.
   */
  boolean isMarker() {
    long changes =
        IntStream.range(1, values.length).filter(i -> values[i] != values[i - 1]).count();
    return MARKER.matcher(name).matches()
        || (changes > 0
            && changes <= values.length / 200
            && Arrays.stream(values)
                .allMatch(value -> Double.isNaN(value) || value == Math.rint(value)));
  }

  /** Times that jitter by more than a step go down as well as up. */
  private boolean isStraight() {
    int last = values.length - 1;
    double rise = values[last] - values[0];
    return rise != 0
        && IntStream.range(0, last)
            .allMatch(i -> Math.abs((values[i] - values[0]) / rise - (double) i / last) < 0.02);
  }
}
