package org.monochord.training.strings;

import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;
import org.monochord.analysis.fitting.ComplexSeries;
import org.monochord.analysis.ringing.Attack;
import org.monochord.analysis.ringing.ModalCoordinates;
import org.monochord.analysis.ringing.Ringing;
import org.monochord.analysis.strings.ModalTake;
import org.monochord.core.rig.ModeTable;
import org.monochord.core.rig.Pickup;
import org.monochord.core.rig.PickupModes;
import org.monochord.core.rig.Pluck;
import org.monochord.core.signal.Clock;
import org.monochord.core.signal.Ramp;
import org.monochord.core.signal.Signal;
import org.monochord.models.strings.StrayMode;
import org.monochord.models.strings.refined.Excitation;
import org.monochord.models.strings.refined.RefinedString;

/**
 * One take as a pluck of a given string: each mode's height, the take's own tuning and glide, and
 * its attack.
 *
 * @param clock starts at the release
 * @param ramp on the take's timeline
 */
@API(status = API.Status.INTERNAL)
public record FreePluck(RefinedString string, Excitation excitation, Clock clock, Ramp ramp) {
  /** Keeps the equations of a partial that no pickup hears from being singular. */
  private static final double UNHEARD = 1e-12;

  /**
   * Fits the note of a ringing, with the modes that the pickups hardly hear as in a given pluck.
   */
  public static FreePluck of(
      RefinedString string,
      List<Pickup> pickups,
      Ringing ringing,
      int note,
      double releaseSeconds,
      Pluck like) {
    ModeTable poles = string.poleTable();
    PickupModes sensed = string.sensed();
    ModeTable heights =
        ModalTake.of(ringing, note, poles)
            .heights(sensed, pickups, releaseSeconds, string.heights(like));
    Clock clock = ringing.clock(note).startingAt(releaseSeconds);
    int rateHz = ringing.note(note).sound().get().rateHz();
    List<Complex> strays =
        string.strays().stream()
            .map(stray -> height(stray, string, pickups, ringing, note, releaseSeconds))
            .toList();
    Excitation clean = Excitation.of(heights).withStrays(strays);
    Signal steady = string.summed(clean, (int) (1.1 * Attack.SECONDS * rateHz), rateHz);
    Complex[] first = poles.plane(0);
    double[] buzzSeconds = Excitation.buzzSeconds(ModeTable.hertz(first[0]));
    // The terms are forces on the first plane, so the pickups share each as they do its mode.
    Attack attack =
        Attack.of(
            ringing.note(note),
            clock,
            steady,
            first,
            buzzSeconds,
            (n, p) -> sensed.at(p, n, 0).add(UNHEARD));
    ModeTable buzz =
        attack
            .buzz()
            .byPickup()
            .get(0)
            .with(
                (n, b) -> {
                  Complex[] heard = sensed.across(n, 0);
                  double faint =
                      ModalTake.faint(pickups, n, first[n]) * Math.pow(first[n].norm(), 2);
                  return ComplexSeries.dot(heard, attack.buzz().across(n, b))
                      .divide(ComplexSeries.energy(heard) + faint);
                });
    return new FreePluck(
        string,
        new Excitation(
            heights, buzz, buzzSeconds, (double) attack.buzzStartFrame() / rateHz, strays),
        clock,
        attack.ramp());
  }

  /** Returns a stray mode's height at the release, from its amplitudes at the pickups. */
  private static Complex height(
      StrayMode stray,
      RefinedString string,
      List<Pickup> pickups,
      Ringing ringing,
      int note,
      double releaseSeconds) {
    int partial = stray.partial() - 1;
    ModalCoordinates fit = ringing.withStray(note, partial, string.poleTable().partial(partial));
    Complex[] sensed =
        pickups.stream().map(pickup -> string.sensed(stray, pickup)).toArray(Complex[]::new);
    Complex[] amplitudes =
        IntStream.range(0, sensed.length)
            .mapToObj(p -> fit.amplitudes(p)[0])
            .toArray(Complex[]::new);
    double faint =
        ModalTake.faint(pickups, partial, stray.pole()) * Math.pow(stray.pole().norm(), 2);
    return ComplexSeries.dot(sensed, amplitudes)
        .divide(ComplexSeries.energy(sensed) + faint)
        .multiply(stray.pole().multiply(ringing.clock(note).steadyAt(releaseSeconds)).exp());
  }

  /** Plays it on the take's timeline. */
  Signal played(int frames, int rateHz) {
    return ramp.appliedTo(
        clock.played(string.run(excitation, clock.framesToPlay(frames, rateHz)), frames));
  }
}
