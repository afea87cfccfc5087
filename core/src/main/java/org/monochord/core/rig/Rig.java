package org.monochord.core.rig;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;

/**
 * A string rig.
 *
 * @param name what the lab calls it; may be empty
 * @param pickupPositions fractions of the string's length from the end nearest pickup 1, one for
 *     each channel; empty when there is one pickup and its position is to be estimated
 * @param pickupGains the calibration: each pickup's relative sensitivity, negative when it is wired
 *     in reverse; empty when it is not known
 * @param string what the lab says of the string; may be empty
 * @param lengthMm the string's vibrating length
 * @param massGPerM its mass for each metre, in grams
 */
public record Rig(
    String name,
    List<Double> pickupPositions,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Double> pickupGains,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) String string,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double lengthMm,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double massGPerM) {
  /** The most plucks that a string study may have. */
  public static final int MAX_PLUCKS = 64;

  /** The most pickups that a string study may have. */
  public static final int MAX_PICKUPS = 32;

  public Rig {
    Objects.requireNonNull(name);
    pickupPositions = List.copyOf(pickupPositions);
    // Both are absent from study.json when they are empty.
    pickupGains = List.copyOf(Objects.requireNonNullElse(pickupGains, List.of()));
    string = Objects.requireNonNullElse(string, "");
    if (pickupPositions.size() > MAX_PICKUPS) {
      throw new InputException(
          "A rig may have up to "
              + MAX_PICKUPS
              + " pickups, not "
              + pickupPositions.size()
              + ". Export only the pickups' channels.");
    }
    for (double position : pickupPositions) {
      if (!(position > 0 && position < 1)) {
        throw new InputException(
            "The pickup position "
                + position
                + " is not between 0 and 1. Give fractions of the string's length, such as 0.125.");
      }
    }
  }

  /** A rig whose string has no known mass. */
  public Rig(
      String name,
      List<Double> pickupPositions,
      List<Double> pickupGains,
      String string,
      @Nullable Double lengthMm) {
    this(name, pickupPositions, pickupGains, string, lengthMm, null);
  }

  /** A rig of which only the positions are known. */
  public Rig(String name, List<Double> pickupPositions) {
    this(name, pickupPositions, List.of(), "", null);
  }

  /** Returns the rig that is assumed when none is given: equally spaced pickups. */
  public static Rig assumed(int pickups) {
    return new Rig(
        "",
        pickups == 1
            ? List.of()
            : IntStream.rangeClosed(1, pickups).mapToObj(j -> j / (pickups + 1.0)).toList());
  }

  /**
   * Returns a rig, or none, with its pickups at these positions. A calibration must still fit them.
   */
  public static Rig withPositions(@Nullable Rig rig, List<Double> positions) {
    if (rig == null) {
      return new Rig("", positions);
    }
    List<Double> gains = rig.pickupGains.size() == positions.size() ? rig.pickupGains : List.of();
    return new Rig(rig.name, positions, gains, rig.string, rig.lengthMm, rig.massGPerM);
  }

  public int pickupCount() {
    return Math.max(1, pickupPositions.size());
  }
}
