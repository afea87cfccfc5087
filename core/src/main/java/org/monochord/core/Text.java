package org.monochord.core;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apiguardian.api.API;

/** Formatting that reads the same in every locale. */
@API(status = API.Status.INTERNAL)
public final class Text {
  private static final int MOST_LISTED = 12;

  private Text() {}

  /** {@link String#format} with a decimal point whatever the user's locale. */
  @SuppressWarnings("AnnotateFormatMethod")
  public static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** Returns "1 pickup" or "7 pickups". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Returns "a", "a and b" or "a, b and c". Past a dozen items, the rest are only counted. */
  public static String list(List<?> items) {
    List<String> words = items.stream().limit(MOST_LISTED).map(String::valueOf).toList();
    if (words.size() < items.size()) {
      return String.join(", ", words) + " and " + (items.size() - words.size()) + " more";
    }
    int last = words.size() - 1;
    return last < 1
        ? String.join("", words)
        : String.join(", ", words.subList(0, last)) + " and " + words.get(last);
  }

  /** Orders names so that track 2 comes before track 10. */
  @API(status = API.Status.INTERNAL)
  public static Comparator<String> asPeopleCount() {
    Pattern number = Pattern.compile("\\d+");
    return Comparator.comparing(
        name ->
            number
                .matcher(name)
                .replaceAll(
                    digits ->
                        "0".repeat(Math.max(0, 12 - digits.group().length())) + digits.group()),
        String.CASE_INSENSITIVE_ORDER);
  }

  /** Returns a number with no exponent and no zeros at its end. */
  @API(status = API.Status.INTERNAL)
  public static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
