package org.monochord.core.rig;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;

/** A {@link ModeTable} for each pickup: what it gives of each mode. */
@API(status = API.Status.INTERNAL)
public record PickupModes(List<ModeTable> byPickup) {
  public static PickupModes of(int pickups, IntFunction<ModeTable> tables) {
    return new PickupModes(IntStream.range(0, pickups).mapToObj(tables).toList());
  }

  public int pickups() {
    return byPickup.size();
  }

  public Complex at(int pickup, int partial, int mode) {
    return byPickup.get(pickup).at(partial, mode);
  }

  /** Returns one mode at every pickup. */
  public Complex[] across(int partial, int mode) {
    return byPickup.stream().map(table -> table.at(partial, mode)).toArray(Complex[]::new);
  }

  /**
   * Returns what the pickups give for these heights, if this is what they give for heights of 1.
   */
  public PickupModes times(ModeTable heights) {
    return new PickupModes(byPickup.stream().map(heights::times).toList());
  }
}
