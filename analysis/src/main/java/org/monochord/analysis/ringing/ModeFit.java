package org.monochord.analysis.ringing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.fitting.ComplexSeries;
import org.monochord.core.fitting.LevenbergMarquardt;
import org.monochord.core.fitting.NormalEquations;
import org.monochord.core.signal.Clock;
import org.monochord.core.signal.Warp;

/**
 * Moves poles and clocks by Levenberg-Marquardt, with the amplitudes eliminated: variable
 * projection, in Kaufman's approximation.
 *
 * @param clocks one for each note; they may differ from those that its frames were cut by
 */
record ModeFit(List<Frames> notes, List<Partial> partials, List<Clock> clocks) {
  private static final LevenbergMarquardt POLES_ALONE =
      new LevenbergMarquardt(1e-4, 10, 15, 6, 1e-3);

  /**
   * A clock's terms are nearly alike, so the valley is long, and even slight damping stalls in it.
   */
  private static final LevenbergMarquardt WITH_CLOCKS =
      new LevenbergMarquardt(1e-4, 10, 15, 6, 1e-3, 1e-6);

  /** How far the faster terms of a warp may be stretched in one step, as a logarithm. */
  private static final double MOST_STRETCH = 0.3;

  /** What is free to move. */
  enum Free {
    POLES,
    CLOCKS,
    BOTH,
    /** Also how fast each glide settles, so that one of a single term is met exactly. */
    SETTLING_TOO
  }

  /** An unknown's effect on one mode: its wave times a function of time, times a factor. */
  private record Column(int unknown, int slope, Complex factor) {}

  /**
   * A mode's wave times a function of time, its coordinates among the modes, and its amplitudes.
   */
  private record Change(ComplexSeries wave, Complex[] inside, Complex[] byChannel) {
    /** Returns the product of the parts of this and of another series that the modes leave. */
    Complex outside(ComplexSeries other, Complex[] otherInside) {
      return wave.dot(other).subtract(ComplexSeries.dot(inside, otherInside));
    }
  }

  static ModeFit of(List<Frames> notes, List<Partial> partials) {
    return new ModeFit(notes, partials, notes.stream().map(Frames::clock).toList());
  }

  double cost() {
    double cost = 0;
    for (int k = 0; k < notes.size(); k++) {
      double[] lead = lead(k);
      for (Partial partial : partials) {
        cost += partial.in(notes.get(k), lead).cost;
      }
    }
    return cost;
  }

  ModeFit refined(Free free, int mostSteps) {
    return (free == Free.POLES ? POLES_ALONE : WITH_CLOCKS)
        .minimise(
            this,
            ModeFit::cost,
            from -> {
              NormalEquations equations = from.linearised(free);
              return damping -> from.moved(free, equations.step(damping));
            },
            mostSteps);
  }

  /**
   * The unknowns are each pole's two parts, then each clock's tuning, the terms of its warp and
   * their stretch.
   */
  NormalEquations linearised(Free free) {
    int poleCount =
        free == Free.CLOCKS ? 0 : 2 * partials.stream().mapToInt(p -> p.poles().length).sum();
    int clockCount =
        free == Free.POLES ? 0 : clocks.stream().mapToInt(clock -> unknowns(clock, free)).sum();
    NormalEquations normal = new NormalEquations(poleCount + clockCount);
    int firstOfClock = poleCount;
    for (int k = 0; k < notes.size(); k++) {
      double[][] slopes = slopes(k, free);
      double[] lead = lead(k);
      int firstOfPartial = 0;
      for (Partial partial : partials) {
        List<Column> columns = new ArrayList<>();
        Complex turning = new Complex(0, 2 * Math.PI * partial.centreHz());
        for (int m = 0; m < partial.poles().length; m++) {
          if (poleCount > 0) {
            columns.add(new Column(firstOfPartial++, m * slopes.length, Complex.ONE));
            columns.add(new Column(firstOfPartial++, m * slopes.length, Complex.I));
          }
          for (int i = 0; clockCount > 0 && i < slopes.length; i++) {
            columns.add(new Column(firstOfClock + i, m * slopes.length + i, turning));
          }
        }
        add(normal, partial.in(notes.get(k), lead), slopes, columns);
      }
      if (clockCount > 0) {
        bound(normal, firstOfClock + 1, clocks.get(k).warp(), free);
      }
      firstOfClock += slopes.length;
    }
    int at = 0;
    for (Partial partial : poleCount == 0 ? List.<Partial>of() : partials) {
      for (Complex pole : partial.poles()) {
        double off = pole.getImaginary() - 2 * Math.PI * partial.centreHz();
        double reach = 2 * Math.PI * partial.reachHz();
        normal.bound(
            at++, -partial.mostDecay() - pole.getReal(), -partial.leastDecay() - pole.getReal());
        normal.bound(at++, -reach - off, reach - off);
      }
    }
    return normal;
  }

  private static int unknowns(Clock clock, Free free) {
    return free == Free.POLES
        ? 1
        : 1 + clock.warp().excess().length + (stretches(clock.warp(), free) ? 1 : 0);
  }

  private static boolean stretches(Warp warp, Free free) {
    return free == Free.SETTLING_TOO && warp.excess().length > 1;
  }

  /** The slowest term stays the slowest, since a slower one could not be told from the tuning. */
  private static void bound(NormalEquations normal, int first, Warp warp, Free free) {
    for (int i = 0; i < warp.excess().length; i++) {
      normal.bound(first + i, -warp.excess()[i], Warp.MOST_EXCESS);
    }
    if (stretches(warp, free)) {
      double room = Math.log(warp.seconds()[0] / warp.seconds()[1]);
      normal.bound(
          first + warp.excess().length, -MOST_STRETCH, Math.max(0, Math.min(MOST_STRETCH, room)));
    }
  }

  /** Kaufman's Jacobian is the part of each change that other amplitudes cannot make up for. */
  private static void add(
      NormalEquations normal, Projection fit, double[][] slopes, List<Column> columns) {
    List<Complex[]> coordinates = fit.coordinates.byChannel();
    List<Complex[]> amplitudes =
        coordinates.stream().map(fit.coordinates.factor()::amplitudes).toList();
    int count = fit.waves.length * slopes.length;
    List<Change> changes = new ArrayList<>();
    Complex[] descent = new Complex[count];
    for (int q = 0; q < count; q++) {
      ComplexSeries wave = fit.waves[q / slopes.length].times(slopes[q % slopes.length]);
      Change change = new Change(wave, fit.coordinatesOf(wave), new Complex[coordinates.size()]);
      Complex[] misses = new Complex[coordinates.size()];
      for (int c = 0; c < misses.length; c++) {
        change.byChannel()[c] = amplitudes.get(c)[q / slopes.length];
        misses[c] = change.outside(fit.channel(c), coordinates.get(c));
      }
      descent[q] = ComplexSeries.dot(change.byChannel(), misses);
      changes.add(change);
    }
    Complex[][] curvature = new Complex[count][count];
    for (int q = 0; q < count; q++) {
      for (int r = q; r < count; r++) {
        Change other = changes.get(r);
        curvature[q][r] =
            changes
                .get(q)
                .outside(other.wave(), other.inside())
                .multiply(ComplexSeries.dot(changes.get(q).byChannel(), other.byChannel()));
        curvature[r][q] = curvature[q][r].conjugate();
      }
    }
    for (Column row : columns) {
      Complex factor = row.factor().conjugate();
      normal.addDescent(row.unknown(), factor.multiply(descent[row.slope()]).getReal());
      for (Column column : columns) {
        normal.addCurvature(
            row.unknown(),
            column.unknown(),
            factor
                .multiply(column.factor())
                .multiply(curvature[row.slope()][column.slope()])
                .getReal());
      }
    }
  }

  /**
   * How τ moves at each frame with the tuning, with each term of the warp, and with their stretch.
   */
  private double[][] slopes(int note, Free free) {
    Frames frames = notes.get(note);
    Clock clock = clocks.get(note);
    Warp warp = clock.warp();
    double[][] slopes = new double[unknowns(clock, free)][frames.count()];
    Arrays.setAll(slopes[0], frames::seconds);
    for (int j = 0; slopes.length > 1 && j < frames.count(); j++) {
      double tuned = clock.tuning() * (frames.clock().timeAt(slopes[0][j]) - clock.originSeconds());
      for (int i = 0; i < warp.excess().length; i++) {
        double left = Math.exp(-tuned / warp.seconds()[i]);
        slopes[1 + i][j] = warp.seconds()[i] * (1 - left);
        if (i > 0 && stretches(warp, free)) {
          slopes[slopes.length - 1][j] += warp.excess()[i] * (slopes[1 + i][j] - tuned * left);
        }
      }
    }
    return slopes;
  }

  ModeFit moved(Free free, double[] step) {
    int at = 0;
    List<Partial> movedPartials = new ArrayList<>();
    for (Partial partial : partials) {
      Complex[] poles = partial.poles().clone();
      for (int m = 0; free != Free.CLOCKS && m < poles.length; m++, at += 2) {
        poles[m] = poles[m].add(new Complex(step[at], step[at + 1]));
      }
      movedPartials.add(free == Free.CLOCKS ? partial : partial.with(poles));
    }
    List<Clock> movedClocks = new ArrayList<>();
    for (Clock clock : free == Free.POLES ? List.<Clock>of() : clocks) {
      double ratio = 1 + Math.max(-0.01, Math.min(0.01, step[at++]));
      double[] excess = clock.warp().excess().clone();
      for (int i = 0; i < excess.length; i++) {
        excess[i] = Math.max(0, excess[i] + step[at++]);
      }
      double stretch = stretches(clock.warp(), free) ? Math.exp(step[at++]) : 1;
      double[] seconds = clock.warp().seconds().clone();
      Arrays.setAll(seconds, i -> i == 0 ? seconds[i] : stretch * seconds[i]);
      movedClocks.add(
          new Clock(clock.originSeconds(), clock.tuning(), Warp.limited(excess, seconds))
              .times(ratio));
    }
    return new ModeFit(notes, movedPartials, free == Free.POLES ? clocks : movedClocks);
  }

  @SuppressWarnings("ReferenceEquality") // A clock that has not moved is the very same.
  private double @Nullable [] lead(int note) {
    return clocks.get(note) == notes.get(note).clock()
        ? null
        : notes.get(note).leadOf(clocks.get(note));
  }
}
