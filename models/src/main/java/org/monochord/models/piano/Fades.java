package org.monochord.models.piano;

import org.apiguardian.api.API;

/** The fade that starts and ends every part of a note. */
@API(status = API.Status.INTERNAL)
public final class Fades {
  private Fades() {}

  /** Rises smoothly from 0, at or before position 0, to 1, at or after position 1. */
  public static double rise(double position) {
    if (position >= 1) {
      return 1;
    }
    return position <= 0 ? 0 : 0.5 - 0.5 * Math.cos(Math.PI * position);
  }
}
