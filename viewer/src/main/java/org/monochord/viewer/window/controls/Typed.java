package org.monochord.viewer.window.controls;

import java.util.List;
import java.util.regex.Pattern;
import org.monochord.core.InputException;

/** Reads numbers as people type them into a field, with a decimal point or a decimal comma. */
public final class Typed {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d{1,3})?");

  private Typed() {}

  /** Reads one number; {@code what} names it in an error. */
  public static double number(String text, String what) {
    if (!NUMBER.matcher(text.strip()).matches()) {
      throw new InputException("\"" + text.strip() + "\" is not a number. Correct " + what + ".");
    }
    return Double.parseDouble(text.strip().replace(',', '.'));
  }

  public static double number(String text, String what, double ifBlank) {
    return text.isBlank() ? ifBlank : number(text, what);
  }

  /** Only digits are taken, since 10,000 could be ten or ten thousand. */
  public static int count(String text, String what, int ifBlank) {
    if (!text.strip().matches("\\d{0,9}")) {
      throw new InputException(
          "\""
              + text.strip()
              + "\" is not a whole number of up to nine digits. Correct "
              + what
              + ".");
    }
    return text.isBlank() ? ifBlank : Integer.parseInt(text.strip());
  }

  /**
   * Reads a list. A comma separates, unless the numbers have no points and it stands between
   * digits.
   */
  public static List<Double> numbers(String text, String what) {
    return Pattern.compile(text.contains(".") ? "[,;\\s]+" : ",?[;\\s]+")
        .splitAsStream(text.strip())
        .map(item -> number(item, what))
        .toList();
  }
}
