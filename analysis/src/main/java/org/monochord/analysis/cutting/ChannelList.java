package org.monochord.analysis.cutting;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.monochord.core.InputException;
import org.monochord.core.rig.Rig;

/** Channel numbers as people write them: 1-7, or 2,3,5-8. */
@API(status = API.Status.INTERNAL)
public final class ChannelList {
  private static final Pattern ITEM = Pattern.compile("(\\d{1,4})(?:[-–:](\\d{1,4}))?");

  private ChannelList() {}

  /** Returns the numbers in the order given, counted from 1. */
  public static List<Integer> parse(String text) {
    List<Integer> numbers = new ArrayList<>();
    for (String word : text.strip().replaceAll("\\s*([-–:])\\s*", "$1").split("[,;\\s]+", -1)) {
      Matcher item = ITEM.matcher(word);
      if (!item.matches() || numbers.size() > Rig.MAX_PICKUPS) {
        throw wrong(text);
      }
      int first = Integer.parseInt(item.group(1));
      int last = item.group(2) == null ? first : Integer.parseInt(item.group(2));
      IntStream.rangeClosed(0, Math.abs(last - first))
          .forEach(k -> numbers.add(first + k * Integer.signum(last - first)));
    }
    if (numbers.contains(0)
        || numbers.size() > Rig.MAX_PICKUPS
        || Set.copyOf(numbers).size() < numbers.size()) {
      throw wrong(text);
    }
    return numbers;
  }

  private static InputException wrong(String text) {
    return new InputException(
        "\""
            + text
            + "\" is not a list of channels. Give up to "
            + Rig.MAX_PICKUPS
            + " different numbers, counted from 1, such as 1-7 or 2,3,5.");
  }
}
