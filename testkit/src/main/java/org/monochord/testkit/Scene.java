package org.monochord.testkit;

import java.util.List;
import java.util.SplittableRandom;
import org.monochord.testkit.DrawnNote.Conditions;
import org.monochord.testkit.DrawnNote.Decay;
import org.monochord.testkit.DrawnNote.Mode;

/** One chosen note of the kind that {@link DrawnNote} draws, at one pickup. */
public final class Scene {
  public static final int RATE_HZ = 16_000;
  public static final double PICKUP = 0.09;
  public static final double INHARMONICITY = 1e-4;

  private Scene() {}

  /** Returns the modes of a string in one plane. */
  public static List<Mode> string(double f0Hz, double position, double decayPerSecond) {
    return DrawnNote.pluck(
        f0Hz, INHARMONICITY, position, List.of(PICKUP), new Decay(decayPerSecond, 0.004));
  }

  /** Records modes with faint noise. */
  public static double[] of(
      List<Mode> modes, double leadSeconds, double seconds, Nuisance... nuisances) {
    Conditions conditions =
        new Conditions(RATE_HZ, leadSeconds, seconds, 0, -65, List.of(nuisances));
    return new Studio(conditions, 1, new SplittableRandom(1)).record(modes)[0];
  }
}
