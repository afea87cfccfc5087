package org.monochord.models.piano.refined;

import java.util.List;
import org.apiguardian.api.API;

/**
 * A narrow range of frequency, usually one partial, whose modes are blended between velocities as a
 * whole: they beat and partly cancel, and would stop cancelling if each were blended alone.
 *
 * @param lowHz the lower edge, which is the upper edge of the band below
 * @param highHz the upper edge
 * @param modes the modes that were fitted to it; there may be none
 */
@API(status = API.Status.INTERNAL)
public record Band(double lowHz, double highHz, List<Mode> modes) {
  /** Copies the list. */
  public Band {
    modes = List.copyOf(modes);
  }
}
