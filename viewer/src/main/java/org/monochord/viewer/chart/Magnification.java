package org.monochord.viewer.chart;

import java.util.stream.IntStream;
import org.apiguardian.api.API;

/** How much a residual is enlarged, so that it shows beside the sound that it is left of. */
@API(status = API.Status.INTERNAL)
public final class Magnification {
  private Magnification() {}

  /** Returns the largest round factor that keeps a peak within a limit, and at least 1. */
  public static int of(double peak, double limit) {
    return IntStream.of(1000, 300, 100, 30, 10, 3)
        .filter(times -> times * peak <= limit)
        .findFirst()
        .orElse(1);
  }

  public static String label(int times) {
    return times == 1 ? "Residual" : "Residual × " + times;
  }
}
