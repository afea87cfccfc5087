package org.monochord.core.audio;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.monochord.core.Remedy;
import org.monochord.core.Text;

/**
 * A sample rate that a file's times, a setting, a variable or its name states.
 *
 * @param doubt by what fraction it may be off, where it has few digits
 * @param source where it stands, in words
 */
record StatedRate(double hz, double doubt, String source) {
  /** Slower than this, a "step" or a "rate" is of something other than the samples. */
  static final double SLOWEST_RIVAL_HZ = 100;

  private static final double LOWEST_SURE_HZ = 1000;
  private static final double DISAGREEMENT = 2e-3;

  /** A lower figure in a name is a pitch or a filter. */
  private static final double LEAST_IN_NAME_HZ = 8000;

  /** Six digits of an interval. */
  private static final double ROUNDING = 5e-6;

  /** An interval of four digits tells the usual rates apart, and one of three does not. */
  private static final double MOST_DOUBT = 5e-4;

  private static final Pattern RATE =
      Pattern.compile(
          "(actual|scan|acquisition)?(sampl(e|ing)s?)?(rate|freq|frequency|persecond)|fs|sr|srate|sfreq|fsamp(le)?|abtastrate");
  private static final Pattern OF_SOMETHING = Pattern.compile("(?i)fs_\\w+|\\w+_fs");
  private static final Pattern INTERVAL =
      Pattern.compile(
          "(sampl(e|ing)|time|t|x|wf)?(interval|period|increment|step|inc|incr)|dt|ts|deltax|deltat");
  private static final Pattern UNIT =
      Pattern.compile("(?i)(?<![a-z])(([km]?)(hz|sa?/s|sps)|([muµμn]?)s(ec)?)(?![a-z/])");
  private static final Pattern IN_NAME =
      Pattern.compile("(?i)(?<![\\d.])(\\d{1,9}(?:\\.\\d+)?)[ _]?(k?)hz");

  /** Reads a setting such as "Sample rate (kHz)", with its number and what follows that. */
  static Optional<StatedRate> of(String key, double value, String suffix, String source) {
    Matcher unit = UNIT.matcher(key.replace('_', ' ') + " " + suffix);
    boolean hasUnit = unit.find();
    String name =
        UNIT.matcher(key.replace('_', ' '))
            .replaceAll("")
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^a-z]", "");
    double hz = Double.NaN;
    double doubt = 0;
    if ((RATE.matcher(name).matches() && !name.startsWith("freq"))
        || OF_SOMETHING.matcher(key).matches()) {
      String prefix = hasUnit ? Objects.requireNonNullElse(unit.group(2), "") : "";
      hz = value * (prefix.isEmpty() ? 1 : prefix.equalsIgnoreCase("k") ? 1e3 : 1e6);
    } else if (INTERVAL.matcher(name).matches()
        && !name.equals("period")
        && value > 0
        && Double.isFinite(value)) {
      double exact =
          1 / (value * (hasUnit ? Unit.scaleOf(Objects.requireNonNullElse(unit.group(4), "")) : 1));
      double lastDigit =
          0.5 / BigDecimal.valueOf(value).stripTrailingZeros().unscaledValue().doubleValue();
      boolean whole = Math.abs(exact - Math.rint(exact)) < 1e-6;
      doubt = whole ? 0 : lastDigit;
      hz = rounded(exact, exact * (doubt > MOST_DOUBT ? 0 : Math.max(ROUNDING, doubt)));
    }
    return hz >= 1 && hz <= Integer.MAX_VALUE
        ? Optional.of(new StatedRate(hz, doubt, source))
        : Optional.empty();
  }

  static List<StatedRate> inName(Path file) {
    return IN_NAME
        .matcher(String.valueOf(file.getFileName()))
        .results()
        .map(
            found ->
                new StatedRate(
                    Double.parseDouble(found.group(1)) * (found.group(2).isEmpty() ? 1 : 1000),
                    0,
                    "the file's name"))
        .filter(rate -> rate.hz >= LEAST_IN_NAME_HZ)
        .toList();
  }

  /** Returns the user's rate, or else the first of the file's if all of those agree. */
  static StatedRate settle(List<StatedRate> stated, Reading reading) throws BadAudioException {
    Double given = reading.rateHz();
    if (given != null) {
      StatedRate asked = new StatedRate(given, 0, "--rate, as given");
      if (!stated.isEmpty() && stated.stream().allMatch(asked::differs)) {
        reading.warn(
            Text.format(
                "gives %s, and was read at %s Hz as asked.", listed(stated), digits(given)));
      }
      return asked;
    }
    if (stated.isEmpty()) {
      throw ask("has no time column, and states no sample rate.");
    }
    StatedRate best =
        stated.stream().filter(rate -> rate.doubt <= MOST_DOUBT).findFirst().orElse(stated.get(0));
    if (stated.stream().anyMatch(best::differs)) {
      throw ask("gives rates that disagree: " + listed(stated) + ".");
    }
    if (best.hz < LOWEST_SURE_HZ) {
      throw ask(
          "gives a rate of only "
              + listed(List.of(best))
              + ". If its times are not in seconds, put their unit in the header, as in \"Time"
              + " (ms)\".");
    }
    if (best.doubt > MOST_DOUBT) {
      throw ask(
          Text.format(
              "gives its rate to too few digits: %.0f to %.0f Hz from %s.",
              best.hz / (1 + best.doubt), best.hz / (1 - best.doubt), best.source));
    }
    return best;
  }

  /** Returns the roundest rate within the uncertainty of a measured one. */
  static double rounded(double rateHz, double uncertaintyHz) {
    return DoubleStream.of(1000, 100, 50, 1)
        .map(step -> step * Math.rint(rateHz / step))
        .filter(round -> Math.abs(round - rateHz) <= uncertaintyHz)
        .findFirst()
        .orElse(rateHz);
  }

  static BadAudioException ask(String predicate) {
    return new BadAudioException(predicate + " " + Remedy.GIVE_RATE);
  }

  static String digits(double hz) {
    return Text.plain(Double.parseDouble(Text.format("%.7g", hz)));
  }

  private boolean differs(StatedRate other) {
    return Math.abs(hz / other.hz - 1) > DISAGREEMENT + doubt + other.doubt;
  }

  private static String listed(List<StatedRate> rates) {
    return rates.stream()
        .map(rate -> digits(rate.hz) + " Hz from " + rate.source)
        .distinct()
        .limit(8)
        .collect(Collectors.joining(", and "));
  }
}
