package org.monochord.analysis.ringing;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.fitting.Normal;
import org.monochord.analysis.fitting.Triangle;
import org.monochord.core.signal.Clock;
import org.monochord.core.signal.Warp;

/**
 * Moves poles and clocks by Levenberg-Marquardt, with the amplitudes eliminated: variable
 * projection, in Kaufman's approximation.
 *
 * @param clocks one for each note; they may differ from those that its frames were cut by
 */
record ModeFit(List<Frames> notes, List<Partial> partials, List<Clock> clocks) {
  private static final double CONVERGED = 1e-3;
  private static final int MOST_RETRIES = 6;

  /** What is free to move. */
  enum Free {
    POLES,
    CLOCKS,
    BOTH
  }

  /** An unknown's effect on one mode: its wave times a function of time, times a factor. */
  private record Column(int unknown, int slope, Complex factor) {}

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
    ModeFit best = this;
    double cost = cost();
    double damping = 1e-4;
    for (int step = 0; step < mostSteps; step++) {
      Normal normal = best.linearised(free);
      double before = cost;
      for (int retry = 0; retry < MOST_RETRIES && cost == before; retry++) {
        ModeFit trial = best.moved(free, normal.step(damping));
        double after = trial.cost();
        if (after < cost) {
          best = trial;
          cost = after;
        }
        damping = cost < before ? Math.max(1e-10, damping / 10) : Math.max(1e-7, damping * 15);
      }
      // A short step under heavy damping says little about how far there is to go.
      if (before - cost < CONVERGED * cost
          && (cost == before || damping < 1e-6 || free == Free.POLES)) {
        break;
      }
    }
    return best;
  }

  /** The unknowns are each pole's two parts, then each clock's tuning and the terms of its warp. */
  Normal linearised(Free free) {
    int poleCount =
        free == Free.CLOCKS ? 0 : 2 * partials.stream().mapToInt(p -> p.poles().length).sum();
    int clockCount =
        free == Free.POLES ? 0 : clocks.stream().mapToInt(c -> 1 + c.warp().excess().length).sum();
    Normal normal = new Normal(poleCount + clockCount);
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
        add(
            normal,
            partial.in(notes.get(k), lead),
            notes.get(k).values(partial.index()),
            slopes,
            columns);
      }
      for (int i = 1; clockCount > 0 && i < slopes.length; i++) {
        normal.bound(firstOfClock + i, -clocks.get(k).warp().excess()[i - 1], Warp.MOST_EXCESS);
      }
      firstOfClock += slopes.length;
    }
    int at = 0;
    for (Partial partial : poleCount == 0 ? List.<Partial>of() : partials) {
      for (Complex pole : partial.poles()) {
        double off = pole.getImaginary() - 2 * Math.PI * partial.centreHz();
        double reach = 2 * Math.PI * partial.reachHz();
        normal.bound(
            at++, -partial.mostDecay() - pole.getReal(), -Partial.LEAST_DECAY - pole.getReal());
        normal.bound(at++, -reach - off, reach - off);
      }
    }
    return normal;
  }

  private static void add(
      Normal normal, Projection fit, double[][] values, double[][] slopes, List<Column> columns) {
    Complex[][] amplitudes = fit.amplitudes();
    int count = fit.waves.length * slopes.length;
    double[][] changes = new double[count][];
    Complex[][] inside = new Complex[count][];
    Complex[][] byChannel = new Complex[count][values.length];
    Complex[] descent = new Complex[count];
    for (int q = 0; q < count; q++) {
      changes[q] = Waves.times(fit.waves[q / slopes.length], slopes[q % slopes.length]);
      inside[q] = fit.coordinatesOf(changes[q]);
      Complex[] misses = new Complex[values.length];
      for (int c = 0; c < values.length; c++) {
        byChannel[q][c] = amplitudes[c][q / slopes.length];
        misses[c] =
            Waves.dot(changes[q], values[c]).subtract(Triangle.dot(inside[q], fit.coordinates[c]));
      }
      descent[q] = Triangle.dot(byChannel[q], misses);
    }
    Complex[][] curvature = new Complex[count][count];
    for (int q = 0; q < count; q++) {
      for (int r = q; r < count; r++) {
        curvature[q][r] =
            Waves.dot(changes[q], changes[r])
                .subtract(Triangle.dot(inside[q], inside[r]))
                .multiply(Triangle.dot(byChannel[q], byChannel[r]));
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

  /** How τ moves at each frame with the tuning, and with each term of the warp. */
  private double[][] slopes(int note, Free free) {
    Frames frames = notes.get(note);
    Clock clock = clocks.get(note);
    double[][] slopes =
        new double[free == Free.POLES ? 1 : 1 + clock.warp().excess().length][frames.count()];
    for (int j = 0; j < frames.count(); j++) {
      double steady = frames.seconds(j);
      slopes[0][j] = steady;
      double tuned =
          slopes.length == 1
              ? 0
              : clock.tuning() * (frames.clock().timeAt(steady) - clock.originSeconds());
      for (int i = 1; i < slopes.length; i++) {
        double settling = clock.warp().seconds()[i - 1];
        slopes[i][j] = -settling * Math.expm1(-tuned / settling);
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
      movedClocks.add(
          new Clock(
                  clock.originSeconds(),
                  clock.tuning(),
                  Warp.limited(excess, clock.warp().seconds()))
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
