package org.monochord.core;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Gives a figure the digits that its error allows: up to the second digit of the error. */
@API(status = API.Status.INTERNAL)
public final class Digits {
  /** A figure with no error has this many. */
  private static final int USUAL = 4;

  /** Smaller figures are written with an exponent. */
  private static final double SMALL = 0.01;

  private Digits() {}

  /** Rounds an error or a spread to two digits. */
  public static double error(double error) {
    return significant(error, 2);
  }

  public static double significant(double value, int digits) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue()
        : value;
  }

  public static double places(double value, int decimals) {
    return Double.isFinite(value) ? scaled(value, decimals).doubleValue() : value;
  }

  public static double rounded(double value, double error) {
    return places(value, decimals(value, error));
  }

  /** Returns "196.03 ± 0.12" or "(3.84 ± 0.23)e-05", or the value alone if it has no error. */
  public static String text(double value, @Nullable Double error) {
    boolean known = error != null && Double.isFinite(error) && error > 0;
    int decimals = decimals(value, error == null ? Double.NaN : error);
    int exponent = value != 0 && Math.abs(value) < SMALL ? exponent(value) : 0;
    String figure = scaled(value, decimals).movePointLeft(exponent).toPlainString();
    if (error != null && known) {
      figure += " ± " + scaled(error, decimals).movePointLeft(exponent).toPlainString();
    }
    return exponent == 0
        ? figure
        : Text.format(known ? "(%s)e%+03d" : "%se%+03d", figure, exponent);
  }

  /** Writes an error, a spread or a bound, with two digits. */
  public static String brief(double value) {
    return value != 0 && Math.abs(value) < SMALL / 10
        ? Text.format("%.1e", value)
        : scaled(value, decimals(value, value)).toPlainString();
  }

  private static int decimals(double value, double error) {
    if (Double.isFinite(error) && error > 0) {
      return 1 - exponent(error(error));
    }
    return value == 0 || !Double.isFinite(value) ? 0 : USUAL - 1 - exponent(value);
  }

  private static int exponent(double value) {
    BigDecimal exact = BigDecimal.valueOf(value);
    return exact.precision() - exact.scale() - 1;
  }

  private static BigDecimal scaled(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN);
  }
}
