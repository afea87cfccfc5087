package org.monochord.models.strings;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.rig.Pickup;
import org.monochord.core.rig.Pluck;
import org.monochord.core.rig.Rig;
import org.monochord.core.signal.Glide;
import org.monochord.core.signal.Ramp;
import org.monochord.core.signal.Warp;

/**
 * What a string model of either recipe says about itself; the JSON part of its file.
 *
 * @param inharmonicity B in f(n) = n · F0 · √(1 + B n²), as measured on the fitted plucks
 * @param fittedSeconds the longest span after a release that the network was fitted to
 * @param tension null in a model of format 1 and in the paper's, whose plucks each have one glide
 * @param wire null unless the rig gave the string's length and mass
 */
public record StringDescription(
    int rateHz,
    double f0Hz,
    double inharmonicity,
    double fittedSeconds,
    List<Pickup> pickups,
    List<FittedPluck> plucks,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Tension tension,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Wire wire) {
  /**
   * The string's length and the mass of a metre of it, which give its other constants their units.
   */
  @API(status = API.Status.INTERNAL)
  public record Wire(double lengthMm, double massGPerM) {
    public static @Nullable Wire of(Rig rig) {
      return rig.lengthMm() == null || rig.massGPerM() == null
          ? null
          : new Wire(rig.lengthMm(), rig.massGPerM());
    }

    /** T = μ (2 L F0)². */
    public double tensionN(StringLaw law) {
      return massGPerM / 1000 * Math.pow(2 * lengthMm / 1000 * law.f0Hz(), 2);
    }

    /** EI = B T L² / π². */
    public double bendingStiffnessNm2(StringLaw law) {
      return law.inharmonicity() * tensionN(law) * Math.pow(lengthMm / 1000 / Math.PI, 2);
    }
  }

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

    /** Returns it as a rounded triangle. */
    @API(status = API.Status.INTERNAL)
    public Pluck asPluck() {
      return Pluck.triangle(position, amplitude, width).atAngle(angleDegrees());
    }

    /**
     * The release takes the same share of a period, and the glide dies with the string's energy.
     */
    private FittedPluck varied(Variation change) {
      Warp warp = warp().scaled(change.glide(), 1 / change.damping());
      return new FittedPluck(
          take,
          sha256,
          position,
          amplitude,
          width,
          releaseSeconds,
          heldSeconds / change.pitch(),
          tuning,
          new Glide(
              Math.min(Glide.MOST_EXCESS, glide.excess() * change.glide()),
              Math.min(100, glide.seconds() / change.damping())),
          wholeNote == null
              ? null
              : new WholeNote(
                  angleDegrees(),
                  Math.min(1, wholeNote.riseSeconds() / change.pitch()),
                  wholeNote.fittedSeconds(),
                  warp));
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

  /** A string whose length and mass are not known. */
  public StringDescription(
      int rateHz,
      double f0Hz,
      double inharmonicity,
      double fittedSeconds,
      List<Pickup> pickups,
      List<FittedPluck> plucks,
      @Nullable Tension tension) {
    this(rateHz, f0Hz, inharmonicity, fittedSeconds, pickups, plucks, tension, null);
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

  @API(status = API.Status.INTERNAL)
  public StringLaw law() {
    return new StringLaw(f0Hz, Math.max(0, inharmonicity));
  }

  StringDescription varied(Variation change) {
    StringLaw law = law().varied(change);
    return new StringDescription(
        rateHz,
        law.f0Hz(),
        law.inharmonicity(),
        fittedSeconds,
        change.appliedTo(pickups),
        plucks.stream().map(pluck -> pluck.varied(change)).toList(),
        tension == null
            ? null
            : new Tension(
                Arrays.stream(tension.strengths())
                    .map(strength -> Math.min(1e5, strength * change.glide()))
                    .toArray(),
                tension.tuning()),
        wire == null
            ? null
            : new Wire(wire.lengthMm() * change.length(), wire.massGPerM() * change.mass()));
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
