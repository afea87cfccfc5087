package org.monochord.models.piano;

import java.util.List;
import org.apiguardian.api.API;

/**
 * How strongly a piano's open strings ring in sympathy.
 *
 * @param takes the ids of the pedalled takes that it was fitted to; none for the default
 * @param warnings doubts about those takes
 */
@API(status = API.Status.INTERNAL)
public record Sympathy(double couplingPerSecond, List<String> takes, List<String> warnings) {
  /** About what five pairs of treble notes of a Steinway B give. */
  public static final Sympathy DEFAULT = new Sympathy(0.4, List.of(), List.of());

  public Sympathy {
    if (!(couplingPerSecond >= 0 && couplingPerSecond <= 100)) {
      throw new IllegalArgumentException("Not a coupling: " + couplingPerSecond);
    }
    takes = List.copyOf(takes);
    warnings = List.copyOf(warnings);
  }
}
