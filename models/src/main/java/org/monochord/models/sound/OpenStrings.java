package org.monochord.models.sound;

import java.util.List;
import org.apiguardian.api.API;

/**
 * The strings of an instrument that ring in sympathy while their dampers are lifted.
 *
 * @param couplingPerSecond how fast a sound at a partial's frequency builds that partial up
 */
@API(status = API.Status.INTERNAL)
public record OpenStrings(double couplingPerSecond, List<Key> keys) {
  public static final OpenStrings NONE = new OpenStrings(0, List.of());

  /** The strings of one key, with their partials lowest first. */
  public record Key(int note, double[] partialsHz, double damperDecayPerSecond) {}
}
