package org.monochord.training.strings;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.monochord.analysis.ringing.Attack;
import org.monochord.analysis.ringing.ModalCoordinates;
import org.monochord.analysis.ringing.Ringing;
import org.monochord.analysis.strings.ModalTake;
import org.monochord.analysis.strings.StringAnalysis;
import org.monochord.core.rig.ModeTable;
import org.monochord.core.rig.PickupModes;
import org.monochord.core.signal.Clock;
import org.monochord.core.signal.Signal;
import org.monochord.models.strings.refined.Excitation;
import org.monochord.models.strings.refined.ModeSum;

/**
 * The linear ceiling of a take: free modes with more freedom than any model has, and the model
 * itself wherever it still does better. No score can pass it.
 */
final class Ceiling {
  private static final int MODES = 3;

  private final Signal free;

  /** Fits the take up to a time, by itself. */
  Ceiling(StringAnalysis analysis, int take, double releaseSeconds, double endSeconds, int frames) {
    int rateHz = analysis.rateHz();
    Ringing own =
        analysis.ringing().alone(take, endSeconds - analysis.recording(take).onsetSeconds(), MODES);
    Clock clock = own.clock(0).startingAt(releaseSeconds);
    double back = own.clock(0).steadyAt(releaseSeconds);
    ModeTable poles = ModeTable.ofPartials(own.count(), own::poles);
    List<ModalCoordinates> partials = ModalTake.of(own, 0, poles).partials();
    PickupModes amplitudes =
        PickupModes.of(
                analysis.geometry().pickups().size(),
                p -> ModeTable.ofPartials(poles.partials(), n -> partials.get(n).amplitudes(p)))
            .times(poles.with((n, m) -> poles.at(n, m).multiply(back).exp()));
    Signal ringing = ModeSum.of(poles, amplitudes, clock.framesToPlay(frames, rateHz), rateHz);
    Complex[] first = analysis.planes().poles().plane(0);
    Attack attack =
        Attack.of(
            own.note(0),
            clock,
            ringing,
            first,
            Excitation.buzzSeconds(analysis.law().f0Hz()),
            null);
    free =
        attack
            .ramp()
            .appliedTo(
                clock.played(ringing.plus(attack.buzzing().slice(0, ringing.frames())), frames));
  }

  /**
   * Returns, for each pickup, the best blend of the free modes and some versions of a span that a
   * function cuts out.
   */
  Signal over(UnaryOperator<Signal> span, Signal measured, List<Signal> versions) {
    Signal wanted = span.apply(measured);
    Signal best = span.apply(free);
    for (Signal version : versions) {
      Signal from = best;
      Signal toward = span.apply(version);
      best =
          Signal.of(
              wanted.rateHz(),
              IntStream.range(0, wanted.channelCount())
                  .mapToObj(p -> blend(wanted.channel(p), from.channel(p), toward.channel(p)))
                  .toArray(double[][]::new));
    }
    return best;
  }

  /**
   * The point nearest to what is wanted on the line through two signals, which is no worse than
   * either.
   */
  private static double[] blend(double[] wanted, double[] from, double[] toward) {
    double product = 0;
    double energy = 1e-300;
    for (int t = 0; t < wanted.length; t++) {
      product += (wanted[t] - from[t]) * (toward[t] - from[t]);
      energy += (toward[t] - from[t]) * (toward[t] - from[t]);
    }
    double share = product / energy;
    return IntStream.range(0, wanted.length)
        .mapToDouble(t -> from[t] + share * (toward[t] - from[t]))
        .toArray();
  }
}
