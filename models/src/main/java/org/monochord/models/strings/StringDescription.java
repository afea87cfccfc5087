package org.monochord.models.strings;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Objects;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.rig.Pickup;
import org.monochord.core.signal.Glide;
import org.monochord.core.signal.Ramp;
import org.monochord.core.signal.Warp;

/**
 * What a string model of either recipe says about itself; the JSON part of its file.
 *
 * @param inharmonicity B in f(n) = n · F0 · √(1 + B n²), as measured on the fitted plucks
 * @param fittedSeconds the longest span after a release that the network was fitted to
 * @param tension null in a model of format 1 and in the paper's, whose plucks each have one glide
 */
public record StringDescription(
    int rateHz,
    double f0Hz,
    double inharmonicity,
    double fittedSeconds,
    List<Pickup> pickups,
    List<FittedPluck> plucks,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Tension tension) {
  /**
   * A take that the model was fitted to.
   *
   * @param releaseSeconds when the string was let go, from the start of the take
   * @param heldSeconds for how long after that a finger still held the string; the model is silent
   *     until then
   * @param tuning the take's frequencies over the model's
   * @param wholeNote null in a model of format 1 and in the paper's
   */
  public record FittedPluck(
      String take,
      String sha256,
      double position,
      double amplitude,
      double width,
      double releaseSeconds,
      double heldSeconds,
      double tuning,
      Glide glide,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable WholeNote wholeNote) {
    public FittedPluck {
      Objects.requireNonNull(take);
      Objects.requireNonNull(sha256);
      Objects.requireNonNull(glide);
    }

    /** A pluck in one plane. */
    public FittedPluck(
        String take,
        String sha256,
        double position,
        double amplitude,
        double width,
        double releaseSeconds,
        double heldSeconds,
        double tuning,
        Glide glide) {
      this(
          take,
          sha256,
          position,
          amplitude,
          width,
          releaseSeconds,
          heldSeconds,
          tuning,
          glide,
          null);
    }

    public double angleDegrees() {
      return wholeNote == null ? 0 : wholeNote.angleDegrees();
    }

    @API(status = API.Status.INTERNAL)
    public Warp warp() {
      return wholeNote == null ? Warp.of(glide) : wholeNote.warp();
    }

    /** Returns how its sound comes in. A release that takes no time falls on a sample. */
    @API(status = API.Status.INTERNAL)
    public Ramp release(int rateHz) {
      return wholeNote == null
          ? new Ramp((double) Math.round(heldSeconds * rateHz) / rateHz, 0)
          : new Ramp(heldSeconds, wholeNote.riseSeconds());
    }
  }

  /**
   * What a fit to the whole note adds to a pluck.
   *
   * @param riseSeconds how long the release takes, once the string is no longer held
   * @param fittedSeconds the span of this take that was fitted, from the release
   * @param warp the glide in full, of which the pluck's own is a summary
   */
  @API(status = API.Status.INTERNAL)
  public record WholeNote(
      double angleDegrees, double riseSeconds, double fittedSeconds, Warp warp) {
    public WholeNote {
      Objects.requireNonNull(warp);
      if (!(riseSeconds >= 0
          && riseSeconds <= 1
          && Math.abs(angleDegrees) <= 360
          && fittedSeconds > 0)) {
        throw new IllegalArgumentException("Not a valid pluck");
      }
    }
  }

  public StringDescription {
    pickups = List.copyOf(pickups);
    plucks = List.copyOf(plucks);
    if (rateHz <= 0 || !(f0Hz > 0) || pickups.isEmpty() || plucks.isEmpty()) {
      throw new IllegalArgumentException("Not a valid string");
    }
  }

  /** A string in one plane. */
  public StringDescription(
      int rateHz,
      double f0Hz,
      double inharmonicity,
      double fittedSeconds,
      List<Pickup> pickups,
      List<FittedPluck> plucks) {
    this(rateHz, f0Hz, inharmonicity, fittedSeconds, pickups, plucks, null);
  }

  /**
   * Returns the mean angle of the fitted plucks, which a new one has unless it is given another.
   */
  public double usualAngleDegrees() {
    return plucks.stream().mapToDouble(FittedPluck::angleDegrees).average().orElseThrow();
  }

  /** Returns where the middle one of the fitted plucks was. */
  public double usualPosition() {
    return plucks.stream()
        .mapToDouble(FittedPluck::position)
        .sorted()
        .toArray()[(plucks.size() - 1) / 2];
  }

  /** Tells whether the fit saw each note to its end, in both planes, and not only its start. */
  @API(status = API.Status.INTERNAL)
  public boolean coversWholeNotes() {
    return tension != null;
  }

  /** Returns the span of one of the plucks that was fitted, from its release. */
  @API(status = API.Status.INTERNAL)
  public double fittedSecondsOf(int pluck) {
    WholeNote note = plucks.get(pluck).wholeNote();
    return note == null ? fittedSeconds : note.fittedSeconds();
  }
}
