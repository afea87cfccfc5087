package org.monochord.analysis.ringing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.modes.Modes;
import org.monochord.core.rig.ModeTable;
import org.monochord.core.rig.PickupModes;
import org.monochord.core.signal.Clock;
import org.monochord.core.signal.Ramp;
import org.monochord.core.signal.Signal;

/**
 * How a note starts, where that differs from its ringing worked back: the time that the release
 * takes, and the push of the pick and the frets, as terms of each partial that soon die.
 *
 * @param ramp on the take's timeline
 * @param buzz the terms, as further modes of each partial; none if they explain too little
 * @param buzzStartFrame from which frame of the string's steady time they sound
 * @param buzzing their sum, in that time
 */
public record Attack(Ramp ramp, PickupModes buzz, int buzzStartFrame, Signal buzzing) {
  /** How much of a note is looked at. */
  public static final double SECONDS = 0.6;

  /** A finger takes up to this many periods after the onset to leave the string, or this long. */
  private static final double LATEST_PERIODS = 2;

  private static final double LATEST_SECONDS = 0.02;
  private static final int STARTS = 120;
  private static final double[] RISE_SECONDS = {
    0, 0.0003, 0.0006, 0.0012, 0.0025, 0.005, 0.01, 0.02
  };

  /**
   * A slow release, and the buzz, must each remove this share of the error to count as real. Both
   * were set on real plucks of guitars and basses.
   */
  private static final double RAMP_WORTH = 0.01;

  private static final double BUZZ_WORTH = 0.15;

  /**
   * Terms that cancel each other would no longer do so on a string that is varied, and would click.
   */
  private static final double RIDGE = 1e-3;

  /** The sound has begun once it reaches this share of its peak. */
  private static final double FIRST_PULSE_SHARE = 0.2;

  /**
   * The push of the pick and the frets leaves more error in this time than in the same time later.
   */
  private static final double EARLY_SECONDS = 0.1;

  /**
   * Fits an attack.
   *
   * @param clock starts at the release
   * @param ringing the modes alone, in steady time, for a little longer than {@link #SECONDS}
   * @param poles one for each partial
   * @param buzzSeconds how long each term takes to fall by a neper
   * @param heard how the pickups share a term of each partial, or null if each has its own
   */
  public static Attack of(
      Note note,
      Clock clock,
      Signal ringing,
      Complex[] poles,
      double[] buzzSeconds,
      Modes.@Nullable Gains heard) {
    int rateHz = ringing.rateHz();
    double release = clock.originSeconds();
    double end = Math.min(note.onsetSeconds() + note.seconds(), clock.timeAt(SECONDS));
    Signal take = note.sound().get().slice(0, (int) (end * rateHz));
    double latest =
        Math.min(
            end,
            Math.max(release, note.onsetSeconds())
                + Math.max(LATEST_SECONDS, LATEST_PERIODS / note.pitchHz()));
    Signal plain = clock.played(ringing, take.frames());
    Ramp ramp = ramp(take, plain, release, latest);
    ModeTable none = ModeTable.ofPartials(poles.length, n -> new Complex[0]);
    Attack best =
        new Attack(ramp, PickupModes.of(take.channelCount(), c -> none), 0, ringing.slice(0, 0));
    Signal missed = take.minus(ramp.appliedTo(plain));
    double first = firstPulseSeconds(take, release);
    if (!startsBadly(missed, release, Math.max(first, ramp.startSeconds()))) {
      return best;
    }
    double least = (1 - BUZZ_WORTH) * error(take, ramp.appliedTo(plain), release);
    int frames = (int) (clock.steadyAt(end) * rateHz);
    Signal left = clock.steadied(take, frames).minus(ringing.slice(0, frames));
    Complex[] terms =
        Arrays.stream(buzzSeconds)
            .boxed()
            .flatMap(fall -> Arrays.stream(poles).map(pole -> pole.subtract(1 / fall)))
            .toArray(Complex[]::new);
    // The ringing, worked back, may be so unlike the first pulse that its ramp starts after it.
    for (double from :
        first < ramp.startSeconds()
            ? new double[] {ramp.startSeconds(), first}
            : new double[] {ramp.startSeconds()}) {
      int start = (int) Math.round(clock.steadyAt(Math.max(0, from)) * rateHz);
      if (frames - start < buzzSeconds[buzzSeconds.length - 1] * rateHz) {
        continue;
      }
      Signal span = left.slice(start, frames - start);
      Modes fit =
          heard == null || take.channelCount() == 1
              ? Modes.project(span, terms, RIDGE)
              : Modes.projectShared(
                  span, terms, RIDGE, (term, c) -> heard.at(term % poles.length, c));
      Signal buzzing = span.minus(fit.residual()).slice(-start, frames);
      Signal whole = plain.plus(clock.played(buzzing, take.frames()));
      Ramp own = ramp(take, whole, from, latest);
      double error = error(take, own.appliedTo(whole), release);
      if (error < least) {
        least = error;
        best =
            new Attack(
                own,
                PickupModes.of(
                    take.channelCount(),
                    c ->
                        ModeTable.of(
                            poles.length,
                            buzzSeconds.length,
                            (n, b) -> fit.amplitudes()[b * poles.length + n][c])),
                start,
                buzzing);
      }
    }
    return best;
  }

  /** Returns when the first loud pulse starts to rise, or the release if that is later. */
  private static double firstPulseSeconds(Signal take, double release) {
    double[] energy = take.runningEnergy();
    double[] powers =
        IntStream.range(1, energy.length).mapToDouble(t -> energy[t] - energy[t - 1]).toArray();
    double loud = Math.pow(FIRST_PULSE_SHARE, 2) * Arrays.stream(powers).max().orElse(0);
    int at = IntStream.range(0, powers.length).filter(t -> powers[t] >= loud).findFirst().orElse(0);
    while (at > 0 && powers[at - 1] < powers[at]) {
      at--;
    }
    return Math.max(release, (double) at / take.rateHz());
  }

  /**
   * Tells whether the error is greater at the start than noise and the ringing's own misfit would
   * make it.
   */
  private static boolean startsBadly(Signal missed, double release, double start) {
    int from = (int) Math.max(0, release * missed.rateHz());
    int to =
        (int) Math.min(missed.frames(), (Math.max(0, start) + EARLY_SECONDS) * missed.rateHz());
    int count = Math.max(0, to - from);
    return missed.slice(from, count).energy()
        > (1 + BUZZ_WORTH) * missed.slice(missed.frames() - count, count).energy();
  }

  private static double error(Signal take, Signal model, double fromSeconds) {
    int from = (int) Math.max(0, fromSeconds * take.rateHz());
    return take.minus(model).slice(from, take.frames() - from).energy();
  }

  /** Searches a grid for the ramp that takes most off the error. */
  private static Ramp ramp(Signal take, Signal model, double earliest, double latest) {
    int rateHz = take.rateHz();
    int first = (int) Math.max(0, Math.ceil(earliest * rateHz));
    int count =
        (int)
            Math.max(
                0,
                Math.min(
                    take.frames() - first,
                    (latest - earliest + RISE_SECONDS[RISE_SECONDS.length - 1]) * rateHz));
    double[] powers = new double[count];
    double[] products = new double[count];
    for (int c = 0; c < take.channelCount(); c++) {
      for (int i = 0; i < count; i++) {
        powers[i] += Math.pow(model.channel(c)[first + i], 2);
        products[i] += model.channel(c)[first + i] * take.channel(c)[first + i];
      }
    }
    Ramp best = new Ramp(earliest, 0);
    double most = RAMP_WORTH * error(take, model, earliest);
    for (int step = 0; step <= STARTS; step++) {
      for (double rise : RISE_SECONDS) {
        Ramp ramp = new Ramp(earliest + (latest - earliest) * step / STARTS, rise);
        double removed = 0;
        for (int i = 0; i < Math.min(count, (ramp.startSeconds() + rise) * rateHz - first); i++) {
          double gain = ramp.gainAt((double) (first + i) / rateHz);
          removed += (1 - gain) * ((1 + gain) * powers[i] - 2 * products[i]);
        }
        if (removed > most) {
          most = removed;
          best = ramp;
        }
      }
    }
    return best;
  }
}
