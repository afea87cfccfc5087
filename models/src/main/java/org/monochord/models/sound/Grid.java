package org.monochord.models.sound;

import org.apiguardian.api.API;

/**
 * The hops on which all voices add their modes into one spectrum, as one voice sees them.
 *
 * @param phase the frames from the voice's start to the next hop
 */
@API(status = API.Status.INTERNAL)
public record Grid(int rateHz, int phase) {
  /** A hop's sound reaches this many hops to each side of it. */
  public static final int REACH = 6;

  private static final double LONGEST_HOP_SECONDS = 0.006;

  public static int hopAt(int rateHz) {
    return Math.max(2, Integer.highestOneBit((int) (LONGEST_HOP_SECONDS * rateHz)));
  }

  public int hop() {
    return hopAt(rateHz);
  }
}
