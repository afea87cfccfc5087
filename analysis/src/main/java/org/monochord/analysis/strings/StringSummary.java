package org.monochord.analysis.strings;

import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.core.study.Instrument;

/**
 * What {@code analyze} tells the engineer about a string study. An error is a standard error from
 * the fit itself, and each figure is rounded to the digits that its error allows. A spread is the
 * standard deviation over the takes, each measured by itself; it is null with only one take.
 *
 * @param f0Hz the pitch at which the string settles
 * @param inharmonicity B in f(n) = n · F0 · √(1 + B n²); NaN if the takes do not show it
 * @param inharmonicityBelow a bound on a B that the takes do not show, if they give one
 * @param mechanics null unless the rig gives the string's length and mass
 */
public record StringSummary(
    Instrument instrument,
    int rateHz,
    double f0Hz,
    double inharmonicity,
    List<Partial> partials,
    List<PickupSummary> pickups,
    List<TakeSummary> takes,
    List<String> warnings,
    @Nullable Double f0SpreadHz,
    @Nullable Double inharmonicitySpread,
    @Nullable Mechanics mechanics,
    List<LeftOut> leftOut,
    @Nullable Double f0ErrorHz,
    @Nullable Double inharmonicityError,
    @Nullable Double inharmonicityBelow,
    List<Stray> strayModes) {
  /**
   * A mode beside a partial that belongs to neither plane, and has no part in F0, B or the decays.
   *
   * @param levelDb its energy, relative to the whole note's
   */
  @API(status = API.Status.INTERNAL)
  public record Stray(int partial, double frequencyHz, double decayPerSecond, double levelDb) {}

  /** A summary without errors. */
  public StringSummary(
      Instrument instrument,
      int rateHz,
      double f0Hz,
      double inharmonicity,
      List<Partial> partials,
      List<PickupSummary> pickups,
      List<TakeSummary> takes,
      List<String> warnings,
      @Nullable Double f0SpreadHz,
      @Nullable Double inharmonicitySpread,
      @Nullable Mechanics mechanics,
      List<LeftOut> leftOut) {
    this(
        instrument,
        rateHz,
        f0Hz,
        inharmonicity,
        partials,
        pickups,
        takes,
        warnings,
        f0SpreadHz,
        inharmonicitySpread,
        mechanics,
        leftOut,
        null,
        null,
        null,
        List.of());
  }

  /** A summary without spreads. */
  public StringSummary(
      Instrument instrument,
      int rateHz,
      double f0Hz,
      double inharmonicity,
      List<Partial> partials,
      List<PickupSummary> pickups,
      List<TakeSummary> takes,
      List<String> warnings) {
    this(
        instrument,
        rateHz,
        f0Hz,
        inharmonicity,
        partials,
        pickups,
        takes,
        warnings,
        null,
        null,
        null,
        List.of());
  }

  /** Returns the law, with a B of 0 if the takes do not show it. */
  public StiffString law() {
    return new StiffString(f0Hz, Double.isNaN(inharmonicity) ? 0 : inharmonicity);
  }

  /**
   * One partial, with the frequency and decay of its main mode.
   *
   * @param decayPerSecond NaN if that mode has only a bound
   * @param levelDb its energy, relative to all partials together
   * @param measured false if it is lost in the noise, and follows the trend of the others
   * @param modes those that were seen: one for each plane at most
   */
  public record Partial(
      int number,
      double frequencyHz,
      double decayPerSecond,
      double levelDb,
      boolean measured,
      List<Mode> modes) {
    public Partial(
        int number, double frequencyHz, double decayPerSecond, double levelDb, boolean measured) {
      this(number, frequencyHz, decayPerSecond, levelDb, measured, List.of());
    }
  }

  /**
   * A partial in one plane.
   *
   * @param plane 1 for the louder plane, or 2
   * @param decayPerSecond NaN if the takes give only a bound, or nothing
   * @param t60Seconds how long it takes to fall by 60 dB; NaN likewise
   */
  public record Mode(
      int plane,
      double frequencyHz,
      @Nullable Double frequencySpreadHz,
      double decayPerSecond,
      @Nullable Double decaySpreadPerSecond,
      double t60Seconds,
      @Nullable Double t60SpreadSeconds,
      double levelDb,
      @Nullable Double frequencyErrorHz,
      @Nullable Double decayErrorPerSecond,
      @Nullable Double t60ErrorSeconds,
      @Nullable Double decaySlowerThanPerSecond,
      @Nullable Double decayFasterThanPerSecond) {
    /** A mode without errors. */
    public Mode(
        int plane,
        double frequencyHz,
        @Nullable Double frequencySpreadHz,
        double decayPerSecond,
        @Nullable Double decaySpreadPerSecond,
        double t60Seconds,
        @Nullable Double t60SpreadSeconds,
        double levelDb) {
      this(
          plane,
          frequencyHz,
          frequencySpreadHz,
          decayPerSecond,
          decaySpreadPerSecond,
          t60Seconds,
          t60SpreadSeconds,
          levelDb,
          null,
          null,
          null,
          null,
          null);
    }
  }

  /**
   * The tension T = μ (2 L F0)², and the bending stiffness EI = B T L² / π² in N·m². The errors and
   * the spreads leave out any error in the length and the mass. EI is NaN if B is.
   */
  public record Mechanics(
      double tensionN,
      @Nullable Double tensionSpreadN,
      double bendingStiffnessNm2,
      @Nullable Double bendingStiffnessSpreadNm2,
      @Nullable Double tensionErrorN,
      @Nullable Double bendingStiffnessErrorNm2) {
    /** The same without errors. */
    public Mechanics(
        double tensionN,
        @Nullable Double tensionSpreadN,
        double bendingStiffnessNm2,
        @Nullable Double bendingStiffnessSpreadNm2) {
      this(tensionN, tensionSpreadN, bendingStiffnessNm2, bendingStiffnessSpreadNm2, null, null);
    }
  }

  /**
   * A take that was not measured.
   *
   * @param reason words that follow the take's name
   */
  public record LeftOut(String id, String reason) {
    public String warning() {
      return id + " " + reason + " It is left out.";
    }
  }

  /**
   * One pickup.
   *
   * @param gain relative to the mean of all pickups
   * @param polarity 1, or −1 if it is wired against most of the others
   */
  public record PickupSummary(
      int number,
      double position,
      double gain,
      int polarity,
      double resonanceHz,
      @Nullable Double positionError) {
    /** A pickup whose position has no error. */
    public PickupSummary(
        int number, double position, double gain, int polarity, double resonanceHz) {
      this(number, position, gain, polarity, resonanceHz, null);
    }
  }

  /**
   * One pluck. Levels are RMS in decibels of full scale.
   *
   * @param tuningCents its pitch against the study's
   * @param glideCents how much sharper than that it starts
   * @param shape the displacement at the release, at 33 equally spaced points from end to end
   * @param leadIn whether noise and hum were measured before the pluck; if not, the noise floor is
   *     an estimate from between the partials and hum is not measured
   * @param clippedSamples a count for each pickup
   * @param positionShared whether it was given one position with other takes that sound like it
   */
  public record TakeSummary(
      String id,
      double releaseSeconds,
      double pluckPosition,
      double pluckAmplitude,
      double pluckWidth,
      double tuningCents,
      double glideCents,
      double[] shape,
      boolean leadIn,
      double noiseFloorDb,
      @Nullable Integer humHz,
      @Nullable Double humDb,
      List<Integer> clippedSamples,
      @Nullable Double pluckPositionError,
      boolean positionShared) {
    /** A pluck whose position is its own, and has no error. */
    public TakeSummary(
        String id,
        double releaseSeconds,
        double pluckPosition,
        double pluckAmplitude,
        double pluckWidth,
        double tuningCents,
        double glideCents,
        double[] shape,
        boolean leadIn,
        double noiseFloorDb,
        @Nullable Integer humHz,
        @Nullable Double humDb,
        List<Integer> clippedSamples) {
      this(
          id,
          releaseSeconds,
          pluckPosition,
          pluckAmplitude,
          pluckWidth,
          tuningCents,
          glideCents,
          shape,
          leadIn,
          noiseFloorDb,
          humHz,
          humDb,
          clippedSamples,
          null,
          false);
    }
  }
}
