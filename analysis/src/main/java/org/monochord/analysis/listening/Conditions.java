package org.monochord.analysis.listening;

import java.util.Comparator;
import org.apiguardian.api.API;

/** The names of the stimuli in a test that Monochord exports, and so in its results. */
@API(status = API.Status.INTERNAL)
public final class Conditions {
  /** webMUSHRA's own name for the hidden reference. */
  public static final String REFERENCE = "reference";

  public static final String MODEL = "model";

  /** The plain sum of a chord's notes. */
  public static final String SUM = "sum";

  /** The reference, low-passed at 1 kHz. */
  public static final String ANCHOR = "anchor";

  /** From the best that is expected to the worst: the reference first, the anchors last. */
  static final Comparator<String> ORDER =
      Comparator.comparingInt(Conditions::place).thenComparing(Comparator.naturalOrder());

  private Conditions() {}

  private static int place(String condition) {
    if (condition.equals(REFERENCE)) {
      return 0;
    }
    return condition.startsWith(ANCHOR) ? 2 : 1;
  }
}
