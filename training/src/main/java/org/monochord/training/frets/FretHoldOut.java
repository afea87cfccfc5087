package org.monochord.training.frets;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.frets.Fret;
import org.monochord.core.frets.Neck;
import org.monochord.core.study.Take;

/** Which takes of a fretted instrument are kept back as a test. */
final class FretHoldOut {
  /** Such as 4, E2:4 or v64. */
  private static final Pattern ITEM =
      Pattern.compile("(?i)v(\\d{1,3})|(?:(.+?)\\s*:\\s*)?(\\d{1,2})");

  private FretHoldOut() {}

  /**
   * Reads {@code auto}, for every second one of each string's inner frets; {@code none}; or a list
   * of frets, of frets on one string, and of velocities.
   */
  static Set<Take> among(Neck neck, String text) {
    Set<Take> held = new HashSet<>();
    if (text.strip().equalsIgnoreCase("auto")) {
      for (String string : neck.strings()) {
        List<Fret> frets = neck.fretsOf(string);
        for (int k = 1; k < frets.size() - 1; k += 2) {
          held.addAll(neck.takesAt(frets.get(k)));
        }
      }
    } else if (!text.strip().equalsIgnoreCase("none")) {
      Pattern.compile("[,;]")
          .splitAsStream(text)
          .forEach(item -> held.addAll(named(neck, item.strip())));
    }
    return held;
  }

  private static List<Take> named(Neck neck, String item) {
    Matcher parts = ITEM.matcher(item);
    List<Take> takes =
        !parts.matches()
            ? List.of()
            : neck.study().takes().stream().filter(take -> isNamed(take, parts)).toList();
    if (takes.isEmpty()) {
      Take any = neck.study().takes().get(0);
      Fret fret = Fret.of(any);
      throw new InputException(
          Text.format(
              "The study has no \"%s\" to hold out. Give auto, none, or recorded frets such as %d,"
                  + " frets of one string such as %s:%d, or velocities such as v%d.",
              item, fret.number(), fret.string(), fret.number(), Neck.velocityOf(any)));
    }
    return takes;
  }

  private static boolean isNamed(Take take, Matcher parts) {
    Fret fret = Fret.of(take);
    return parts.group(1) != null
        ? Neck.velocityOf(take) == Integer.parseInt(parts.group(1))
        : fret.number() == Integer.parseInt(parts.group(3))
            && (parts.group(2) == null || fret.string().equalsIgnoreCase(parts.group(2)));
  }
}
