package org.monochord.analysis.strings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.monochord.analysis.fitting.ComplexSeries;
import org.monochord.core.rig.ModeTable;
import org.monochord.core.rig.Pickup;
import org.monochord.core.rig.PickupModes;
import org.monochord.core.rig.Pluck;
import org.monochord.core.signal.Lag;

/** A first geometry, by grid search on the low partials of an ideal string. */
final class GeometrySearch {
  private static final int PARTIALS = 12;
  private static final int POSITION_STEPS = 200;
  private static final int PICKUP_STEPS = 50;
  private static final int TICKS_IN_PERIOD = 150;

  /**
   * How many ticks the release may lie from where the onset puts it. The mirror image of a pluck,
   * half a period earlier, gives the same partials; only this bound tells them apart.
   */
  private static final int TIME_REACH = 12;

  private static final double START_WIDTH = 0.02;

  /** Real repeats of one pluck, soft and hard, were at least this alike at one pickup. */
  private static final double REPEAT_LIKENESS = 0.6;

  /** A triangle that explains this much says for sure where its pluck was. */
  private static final double SURE_SHARE = 0.985;

  /** A filter is worth a fit if the search leaves this share of what it leaves without one. */
  private static final double PROMISING = 0.7;

  private static final double NEARER_END = 0.01;

  private final List<ModalTake> takes;
  private final Planes planes;
  private final HighPass filter;
  private final double[] omegas;
  private final double[] weights;
  private final double tick;

  /** The best pluck for one take: the share of its energy explained, and each pickup's level. */
  private record Match(double position, double ticksBefore, double share, double[] levels) {}

  GeometrySearch(List<ModalTake> takes, Planes planes, HighPass filter) {
    this.takes = takes;
    this.planes = planes;
    this.filter = filter;
    omegas =
        IntStream.range(0, Math.min(PARTIALS, planes.count()))
            .mapToDouble(n -> 2 * Math.PI * planes.frequencyHz(n))
            .toArray();
    weights =
        IntStream.range(0, omegas.length)
            .mapToDouble(
                n ->
                    takes.get(0).unitEnergy(n, planes.main(n))
                        * Math.pow(filter.at(n + 1).norm() / omegas[n], 2))
            .toArray();
    tick = 1 / planes.law().f0Hz() / TICKS_IN_PERIOD;
  }

  HighPass filter() {
    return filter;
  }

  /** Returns the search behind the high-pass filter that suits the first take best, if one does. */
  Optional<GeometrySearch> behindFilter(List<Double> nominal) {
    double plainMisfit = 1 - roughShare(nominal);
    GeometrySearch best = this;
    double least = PROMISING * plainMisfit;
    for (HighPass trial : HighPass.GRID) {
      GeometrySearch behind = new GeometrySearch(takes, planes, trial);
      double misfit = 1 - behind.roughShare(nominal);
      if (misfit < least) {
        least = misfit;
        best = behind;
      }
    }
    return Optional.of(best).filter(found -> found.filter.order() > 0);
  }

  private double roughShare(List<Double> nominal) {
    PickupModes first = atOnset(takes.get(0));
    double[] positions =
        nominal.isEmpty()
            ? new double[] {pickupByLevels(first)}
            : nominal.stream().mapToDouble(p -> p).toArray();
    Match match = match(first, positions, nominal.isEmpty());
    return match.share() / (1 - NEARER_END * match.position());
  }

  /** The levels alone place a pickup quickly, since they need no search over time. */
  private double pickupByLevels(PickupModes amplitudes) {
    double[][] sines = new double[POSITION_STEPS / 2 + 1][omegas.length];
    for (int step = 1; step < sines.length; step++) {
      double position = (double) step / POSITION_STEPS;
      Arrays.setAll(sines[step], n -> Math.abs(Math.sin((n + 1) * Math.PI * position)));
    }
    double[] levels =
        IntStream.range(0, omegas.length).mapToDouble(n -> amplitudes.at(0, n, 0).norm()).toArray();
    int best = 0;
    double most = -1;
    for (int pickup = 2; pickup < sines.length; pickup++) {
      for (int pluck = pickup; pluck < sines.length; pluck++) {
        double product = 0;
        double energy = 1e-300;
        for (int n = 0; n < omegas.length; n++) {
          double predicted = sines[pickup][n] * sines[pluck][n] / (n + 1);
          product += weights[n] * predicted * levels[n];
          energy += weights[n] * predicted * predicted;
        }
        if (product * product / energy > most) {
          most = product * product / energy;
          best = pickup;
        }
      }
    }
    return (double) best / POSITION_STEPS;
  }

  /** Searches the plucks, and the one pickup's position if {@code nominal} is empty. */
  Geometry find(List<Double> nominal) {
    List<PickupModes> amplitudes = takes.stream().map(this::atOnset).toList();
    boolean unplaced = nominal.isEmpty();
    double[] positions =
        unplaced
            ? new double[] {lonePickup(amplitudes)}
            : nominal.stream().mapToDouble(p -> p).toArray();
    List<Match> matches =
        new ArrayList<>(amplitudes.stream().map(take -> match(take, positions, unplaced)).toList());
    if (positions.length == 1) {
      joinRepeats(amplitudes, matches, positions, unplaced);
    }
    // Each level is a pickup's gain times a pluck's height.
    double[] gains =
        matches.stream().max(Comparator.comparingDouble(Match::share)).orElseThrow().levels();
    double gainEnergy = Arrays.stream(gains).map(gain -> gain * gain).sum();
    List<Geometry.Release> releases = new ArrayList<>();
    for (Match match : matches) {
      double height =
          IntStream.range(0, gains.length).mapToDouble(p -> gains[p] * match.levels()[p]).sum()
              / gainEnergy;
      releases.add(
          new Geometry.Release(
              match.position(),
              height,
              START_WIDTH,
              takes.get(releases.size()).clock().timeAt(-match.ticksBefore() * tick)));
    }
    List<Pickup> pickups =
        IntStream.range(0, gains.length)
            .mapToObj(p -> GeometryFit.typicalPickup(positions[p], gains[p]))
            .toList();
    return new Geometry(pickups, releases).normalised();
  }

  /** One mode for each partial: the planes start in step, so their amplitudes add. */
  private PickupModes atOnset(ModalTake take) {
    return PickupModes.of(
        take.partials().get(0).byChannel().size(),
        p ->
            ModeTable.of(
                omegas.length,
                1,
                (n, m) ->
                    Arrays.stream(take.withStrays().get(n).amplitudes(p))
                        .reduce(Complex.ZERO, Complex::add)
                        .divide(filter.at(n + 1))));
  }

  /** With one pluck, it and the pickup could change places; the pickup is put nearer the end. */
  private double lonePickup(List<PickupModes> amplitudes) {
    double bestPosition = 0;
    double bestShare = -1;
    for (int step = 1; step <= PICKUP_STEPS; step++) {
      double position = 0.5 * step / PICKUP_STEPS;
      double share =
          amplitudes.stream()
                  .mapToDouble(take -> match(take, new double[] {position}, true).share())
                  .sum()
              * (1 - 0.02 * position);
      if (share > bestShare) {
        bestShare = share;
        bestPosition = position;
      }
    }
    return bestPosition;
  }

  /** At one pickup a real pluck is placed poorly, so takes that sound alike are placed together. */
  private void joinRepeats(
      List<PickupModes> amplitudes, List<Match> matches, double[] pickup, boolean unplaced) {
    List<Integer> left = new ArrayList<>(IntStream.range(0, takes.size()).boxed().toList());
    while (left.size() > 1) {
      int leader =
          left.stream()
              .max(
                  Comparator.comparingDouble(
                      k ->
                          left.stream()
                              .mapToDouble(
                                  other ->
                                      Math.abs(
                                          lag(amplitudes.get(k), amplitudes.get(other)).likeness()))
                              .sum()))
              .orElseThrow();
      Map<Integer, Lag> repeats = new TreeMap<>();
      Complex[] sum = Collections.nCopies(omegas.length, Complex.ZERO).toArray(Complex[]::new);
      for (int k : left) {
        Lag lag = lag(amplitudes.get(leader), amplitudes.get(k));
        boolean elsewhere =
            matches.get(k).share() > SURE_SHARE
                && Math.abs(matches.get(k).position() - matches.get(leader).position()) > 0.006;
        if (k == leader || (Math.abs(lag.likeness()) > REPEAT_LIKENESS && !elsewhere)) {
          repeats.put(k, lag);
          Arrays.setAll(
              sum,
              n ->
                  sum[n].add(
                      turned(amplitudes.get(k).at(0, n, 0), n, lag.frames()).multiply(lag.gain())));
        }
      }
      Match shared =
          match(
              PickupModes.of(1, p -> ModeTable.of(sum.length, 1, (n, m) -> sum[n])),
              pickup,
              unplaced);
      repeats.forEach(
          (k, lag) -> {
            double ticks = shared.ticksBefore() + lag.frames();
            ticks += ticks < -TIME_REACH ? TICKS_IN_PERIOD : 0;
            matches.set(
                k,
                new Match(
                    shared.position(),
                    ticks,
                    shared.share(),
                    new double[] {
                      shared.levels()[0]
                          / repeats.size()
                          * lag.likeness()
                          * lag.likeness()
                          / lag.gain()
                    }));
          });
      left.removeAll(repeats.keySet());
    }
  }

  /**
   * By how many ticks another take must be turned back, within a period, to sound most like one.
   */
  private Lag lag(PickupModes wanted, PickupModes other) {
    double wantedEnergy = energy(wanted);
    double otherEnergy = energy(other);
    Lag best = new Lag(0, 1, 0);
    for (int ticks = -TICKS_IN_PERIOD / 2; ticks < TICKS_IN_PERIOD / 2; ticks++) {
      double product = 0;
      for (int n = 0; n < omegas.length; n++) {
        product +=
            weights[n]
                * turned(other.at(0, n, 0), n, ticks)
                    .multiply(wanted.at(0, n, 0).conjugate())
                    .getReal();
      }
      // The mirror image, upside down, may fit as well; the same way up is the likelier.
      double likeness = product / Math.sqrt(wantedEnergy * otherEnergy) * (product < 0 ? 0.9 : 1);
      best =
          Math.abs(likeness) > Math.abs(best.likeness())
              ? new Lag(ticks, product / otherEnergy, likeness)
              : best;
    }
    return best;
  }

  /** A pickup of unknown position has no nearer end, so its plucks are counted from theirs. */
  private Match match(PickupModes amplitudes, double[] pickups, boolean unplaced) {
    double[][] shapes = new double[pickups.length][omegas.length];
    for (int p = 0; p < pickups.length; p++) {
      double pickup = pickups[p];
      Arrays.setAll(shapes[p], n -> Math.sin((n + 1) * Math.PI * pickup) * omegas[n]);
    }
    // Row i: the part of each amplitude that a release so many ticks before the onset would give.
    // Velocity leads displacement by a quarter turn, so at the release it is imaginary.
    double[][][] inPhase = new double[TICKS_IN_PERIOD][omegas.length][pickups.length];
    for (int i = 0; i < inPhase.length; i++) {
      for (int n = 0; n < omegas.length; n++) {
        Complex back = turned(Complex.ONE, n, i - TIME_REACH);
        for (int p = 0; p < pickups.length; p++) {
          inPhase[i][n][p] = amplitudes.at(p, n, 0).multiply(back).getImaginary();
        }
      }
    }
    double total = energy(amplitudes);
    Match best = new Match(0.5, 0, -1, new double[0]);
    double[] levels = new double[pickups.length];
    for (int step = 2; step < (unplaced ? POSITION_STEPS / 2 + 1 : POSITION_STEPS - 1); step++) {
      double position = (double) step / POSITION_STEPS;
      double[] coefficients =
          IntStream.rangeClosed(1, omegas.length)
              .mapToDouble(Pluck.triangle(position, 1, START_WIDTH)::coefficient)
              .toArray();
      double travel =
          Arrays.stream(pickups).map(pickup -> Math.abs(pickup - position)).min().orElseThrow();
      int first = unplaced ? 0 : (int) Math.round(0.5 * TICKS_IN_PERIOD * travel);
      for (int i = first; i <= (unplaced ? TICKS_IN_PERIOD - 1 : first + 2 * TIME_REACH); i++) {
        // Where the mirror image fits as well, the pluck nearer pickup 1 wins.
        double share =
            explained(coefficients, shapes, inPhase[i], levels)
                / total
                * (1 - NEARER_END * position);
        if (share > best.share()) {
          best = new Match(position, i - TIME_REACH, share, levels.clone());
        }
      }
    }
    return best;
  }

  /** Fills in each pickup's best level, and returns the energy that those explain. */
  private double explained(
      double[] coefficients, double[][] shapes, double[][] inPhase, double[] levels) {
    double explained = 0;
    for (int p = 0; p < levels.length; p++) {
      double product = 0;
      double energy = 0;
      for (int n = 0; n < omegas.length; n++) {
        double predicted = coefficients[n] * shapes[p][n];
        product += weights[n] * predicted * inPhase[n][p];
        energy += weights[n] * predicted * predicted;
      }
      levels[p] = product / energy;
      explained += product * levels[p];
    }
    return explained;
  }

  private Complex turned(Complex amplitude, int partial, double ticksBack) {
    return amplitude.multiply(new Complex(0, -ticksBack * tick * omegas[partial]).exp());
  }

  private double energy(PickupModes amplitudes) {
    return IntStream.range(0, omegas.length)
        .mapToDouble(n -> weights[n] * ComplexSeries.energy(amplitudes.across(n, 0)))
        .sum();
  }
}
