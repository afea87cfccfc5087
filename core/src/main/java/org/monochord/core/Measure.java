package org.monochord.core;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * A figure as it is reported: rounded to the digits that its error allows.
 *
 * @param spread the standard deviation over the takes, if there are several
 */
@API(status = API.Status.INTERNAL)
public record Measure(double value, @Nullable Double error, @Nullable Double spread) {
  public static final Measure UNKNOWN = new Measure(Double.NaN, null, null);

  /** A figure with the error of its fit, and what each take gives by itself. */
  public static Measure of(double value, double fitError, double... byTake) {
    double spread = Statistics.deviation(byTake);
    // The takes share a fit, which does not see how they differ.
    double error =
        Double.isNaN(spread) ? fitError : Math.max(fitError, spread / Math.sqrt(byTake.length));
    return new Measure(
        Digits.rounded(value, error),
        Double.isFinite(error) ? Digits.error(error) : null,
        Double.isNaN(spread) ? null : Digits.error(spread));
  }

  /** Tells whether it stands two errors above zero. */
  public boolean isClear() {
    return error != null && value > 2 * error;
  }

  /** Returns what it is very likely below, if its error is known. */
  public @Nullable Double ceiling() {
    return error == null ? null : Digits.error(value + 2 * error);
  }

  /** Returns it with its error and a unit, which may be empty, and then its spread. */
  public String text(String unit) {
    if (Double.isNaN(value)) {
      return "not measured";
    }
    String after = unit.isEmpty() ? "" : " " + unit;
    return Digits.text(value, error)
        + after
        + (spread == null ? "" : " (spread " + Digits.brief(spread) + ")");
  }
}
