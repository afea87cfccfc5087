package org.monochord.training.strings;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;
import org.monochord.analysis.fitting.Triangle;
import org.monochord.analysis.ringing.Attack;
import org.monochord.analysis.ringing.Ringing;
import org.monochord.analysis.strings.Hearing;
import org.monochord.core.rig.Pickup;
import org.monochord.core.rig.Pluck;
import org.monochord.core.signal.Clock;
import org.monochord.core.signal.Ramp;
import org.monochord.core.signal.Signal;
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
public record FreePluck(Excitation excitation, Clock clock, Ramp ramp) {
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
    Complex[][] poles = string.poles();
    Complex[][][] sensed = string.sensed();
    Complex[][] heights =
        Hearing.of(ringing, note, poles)
            .heights(sensed, pickups, releaseSeconds, string.heights(like));
    Clock clock = ringing.clock(note).startingAt(releaseSeconds);
    int rateHz = ringing.note(note).sound().get().rateHz();
    Signal steady =
        ModeSum.of(
            poles,
            (n, p) ->
                IntStream.range(0, poles[n].length)
                    .mapToObj(m -> heights[n][m].multiply(sensed[n][p][m]))
                    .toArray(Complex[]::new),
            pickups.size(),
            (int) (1.1 * Attack.SECONDS * rateHz),
            rateHz);
    Complex[] first = Arrays.stream(poles).map(partial -> partial[0]).toArray(Complex[]::new);
    Attack attack =
        Attack.of(
            ringing.note(note),
            clock,
            steady,
            first,
            Excitation.buzzSeconds(first[0].getImaginary() / (2 * Math.PI)));
    Complex[][] buzz = new Complex[attack.buzz().length][poles.length];
    for (int n = 0; n < poles.length; n++) {
      Complex[] heard = Arrays.stream(sensed[n]).map(pickup -> pickup[0]).toArray(Complex[]::new);
      double faint = Hearing.faint(pickups, n, first[n]) * Math.pow(first[n].norm(), 2);
      for (int b = 0; b < buzz.length; b++) {
        buzz[b][n] =
            Triangle.dot(heard, attack.buzz()[b][n]).divide(Triangle.energy(heard) + faint);
      }
    }
    return new FreePluck(
        new Excitation(heights, buzz, (double) attack.buzzStartFrame() / rateHz),
        clock,
        attack.ramp());
  }

  /** Plays it on the take's timeline. */
  Signal played(RefinedString string, int frames, int rateHz) {
    return ramp.appliedTo(
        clock.played(
            string.with(List.of(excitation)).replay(0, clock.framesToPlay(frames, rateHz)),
            frames));
  }
}
