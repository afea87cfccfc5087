package org.monochord.core.audio;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** The sample rate that a preamble, a variable or a file's name states. */
final class StatedRate {
  private static final Pattern RATE =
      Pattern.compile(
          "(actual|scan|acquisition)?(sampl(e|ing)s?)?(rate|freq|frequency|persecond)|fs|sr|srate|fsamp|abtastrate");
  private static final Pattern INTERVAL =
      Pattern.compile(
          "(sampl(e|ing)|time|t|x)?(interval|period|increment|step|inc|incr)|dt|ts|deltax|deltat");
  private static final Pattern UNIT =
      Pattern.compile("(?i)(?<![a-z])(([km]?)(hz|sa?/s|sps)|([muµμn]?)s(ec)?)(?![a-z/])");
  private static final Pattern IN_NAME =
      Pattern.compile("(?i)(?<![\\d.])(\\d{1,9}(?:\\.\\d+)?)[ _]?(k?)hz");

  /** A lower figure is a pitch, a filter or a trigger's rate. */
  private static final double LEAST_HZ = 4000;

  /** Six digits of an interval. */
  private static final double ROUNDING = 5e-6;

  private StatedRate() {}

  /** Reads a setting such as "Sample rate (kHz)", with its number and what follows that. */
  static OptionalDouble of(String key, double value, String suffix) {
    Matcher unit = UNIT.matcher(key.replace('_', ' ') + " " + suffix);
    boolean hasUnit = unit.find();
    String name =
        UNIT.matcher(key.replace('_', ' '))
            .replaceAll("")
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^a-z]", "");
    double rateHz = Double.NaN;
    if (RATE.matcher(name).matches() && !name.startsWith("freq")) {
      String prefix = hasUnit ? Objects.requireNonNullElse(unit.group(2), "") : "";
      rateHz = value * (prefix.isEmpty() ? 1 : prefix.equalsIgnoreCase("k") ? 1e3 : 1e6);
    } else if (INTERVAL.matcher(name).matches() && !name.equals("period")) {
      double exact =
          1
              / (value
                  * (hasUnit ? Series.scaleOf(Objects.requireNonNullElse(unit.group(4), "")) : 1));
      rateHz = rounded(exact, ROUNDING * exact);
    }
    return rateHz >= 1 && rateHz <= Integer.MAX_VALUE
        ? OptionalDouble.of(rateHz)
        : OptionalDouble.empty();
  }

  static OptionalDouble inName(Path file) {
    return IN_NAME
        .matcher(String.valueOf(file.getFileName()))
        .results()
        .mapToDouble(
            found -> Double.parseDouble(found.group(1)) * (found.group(2).isEmpty() ? 1 : 1000))
        .filter(rateHz -> rateHz >= LEAST_HZ)
        .findFirst();
  }

  /** Returns the roundest rate within the uncertainty of a measured one. */
  static double rounded(double rateHz, double uncertaintyHz) {
    return DoubleStream.of(1000, 100, 50, 1)
        .map(step -> step * Math.rint(rateHz / step))
        .filter(round -> Math.abs(round - rateHz) <= uncertaintyHz)
        .findFirst()
        .orElse(rateHz);
  }
}
