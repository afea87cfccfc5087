package org.monochord.core.audio;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A column of a table or an array. Its name may be empty. */
record Series(String name, double[] values) {
  private static final Pattern UNIT =
      Pattern.compile(
          "(?:^|[\\s(\\[/_,])((?i:milli|micro|nano)|[mMuµμn]?)(?i:v|volts?|s|secs?|seconds?)[)\\]]?$");

  /** Returns what turns the values into volts or seconds, by the unit that ends the name. */
  double scale() {
    Matcher unit = UNIT.matcher(name.strip());
    return unit.find() ? scaleOf(unit.group(1)) : 1;
  }

  static double scaleOf(String prefix) {
    return switch (prefix.toLowerCase(Locale.ROOT)) {
      case "m", "milli" -> 1e-3;
      case "u", "µ", "μ", "micro" -> 1e-6;
      case "n", "nano" -> 1e-9;
      default -> 1;
    };
  }

  /** Tells whether it climbs or falls throughout, as a time or a count does and no sound can. */
  boolean isRamp() {
    int up = 0;
    int down = 0;
    for (int i = 1; i < values.length; i++) {
      up += values[i] > values[i - 1] ? 1 : 0;
      down += values[i] < values[i - 1] ? 1 : 0;
    }
    return Math.max(up, down) >= Math.max(3, values.length / 200)
        && Math.min(up, down) <= values.length / 100
        && Math.min(up, down) < Math.max(up, down) / 20.0;
  }

  /** Tells whether a ramp counts rows and not time. */
  boolean isCount() {
    return !name.matches("(?i).*(time|zeit|temps|sec).*|t\\b.*")
        && values[1] - values[0] == 1
        && values[0] == Math.rint(values[0])
        && scale() == 1;
  }
}
