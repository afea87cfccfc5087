package org.monochord.analysis.strings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;
import org.monochord.analysis.fitting.Cholesky;
import org.monochord.analysis.fitting.ComplexSeries;
import org.monochord.analysis.ringing.ModalCoordinates;
import org.monochord.analysis.ringing.Ringing;
import org.monochord.core.rig.ModeTable;
import org.monochord.core.rig.Pickup;
import org.monochord.core.rig.PickupModes;
import org.monochord.core.signal.Clock;

/**
 * One take in the coordinates of a string's modes, which is all that it says about how the string
 * was let go. The waveform error splits into what free modes leave, which no pluck can change, and
 * the distance from those modes, which is measured here on a few numbers for each partial.
 *
 * <p>{@code sensed} is what each pickup gives for a mode that is let go at height 1.
 *
 * @param partials what the planes' modes hold, whatever a stray mode beside them does
 * @param withStrays the same with each stray mode first
 */
@API(status = API.Status.INTERNAL)
public record ModalTake(
    List<ModalCoordinates> partials,
    ModeTable poles,
    Clock clock,
    List<ModalCoordinates> withStrays) {
  /** A pickup that hears a partial this faintly says little about the pluck. */
  private static final double FAINT = 0.003;

  /**
   * Linear equations for one partial's heights at the release.
   *
   * @param columns for each plane, the coordinates that a height of 1 gives
   */
  record Equations(List<Complex[]> columns, Complex[] observed) {
    /** Solves some together, with each unknown held to what is expected by a weight. */
    static Complex[] solve(List<Equations> all, Complex[] expected, double[] weights) {
      Complex[] products = new Complex[expected.length];
      Arrays.setAll(
          products,
          m ->
              sum(all, each -> ComplexSeries.dot(each.columns.get(m), each.observed))
                  .add(expected[m].multiply(weights[m] + 1e-250)));
      Cholesky factor =
          Cholesky.of(
              expected.length,
              (m, other) ->
                  sum(all, each -> ComplexSeries.dot(each.columns.get(m), each.columns.get(other)))
                      .add(m == other ? weights[m] + 1e-250 : 0),
              1e-12);
      return factor.amplitudes(factor.coordinates(products));
    }

    private static Complex sum(List<Equations> all, Function<Equations, Complex> term) {
      return all.stream().map(term).reduce(Complex.ZERO, Complex::add);
    }
  }

  /** A take of a string that has no stray modes. */
  public ModalTake(List<ModalCoordinates> partials, ModeTable poles, Clock clock) {
    this(partials, poles, clock, partials);
  }

  public static ModalTake of(Ringing ringing, int note, ModeTable poles) {
    List<ModalCoordinates> all =
        IntStream.range(0, poles.partials())
            .mapToObj(n -> ringing.withStray(note, n, poles.partial(n)))
            .toList();
    return new ModalTake(
        IntStream.range(0, all.size())
            .mapToObj(n -> all.get(n).after(ringing.stray(n).isPresent() ? 1 : 0))
            .toList(),
        poles,
        ringing.clock(note),
        all);
  }

  /** Returns every note of a ringing. */
  public static List<ModalTake> allOf(Ringing ringing, ModeTable poles) {
    return IntStream.range(0, ringing.notes()).mapToObj(k -> of(ringing, k, poles)).toList();
  }

  /** Returns the share of the take's energy that the first so many partials can explain. */
  public double energy(int count) {
    return partials.stream().limit(count).mapToDouble(ModalCoordinates::energy).sum();
  }

  /** Returns the residuals of a pluck that gives the first partials these heights. */
  public double[] residuals(PickupModes sensed, double releaseSeconds, ModeTable heights) {
    int planes = poles.planes();
    double[] residuals = new double[2 * heights.partials() * sensed.pickups() * planes];
    double release = clock.steadyAt(releaseSeconds);
    Complex[] atOrigin = new Complex[planes];
    Complex[] amplitudes = new Complex[planes];
    int at = 0;
    for (int n = 0; n < heights.partials(); n++) {
      for (int m = 0; m < planes; m++) {
        atOrigin[m] = poles.at(n, m).multiply(-release).exp().multiply(heights.at(n, m));
      }
      for (int p = 0; p < sensed.pickups(); p++) {
        for (int m = 0; m < planes; m++) {
          amplitudes[m] = atOrigin[m].multiply(sensed.at(p, n, m));
        }
        Complex[] predicted = partials.get(n).factor().times(amplitudes);
        Complex[] observed = partials.get(n).byChannel().get(p);
        for (int m = 0; m < planes; m++) {
          residuals[at++] = observed[m].getReal() - predicted[m].getReal();
          residuals[at++] = observed[m].getImaginary() - predicted[m].getImaginary();
        }
      }
    }
    return residuals;
  }

  Equations equations(int partial, PickupModes sensed, double releaseSeconds) {
    int planes = poles.planes();
    ModalCoordinates own = partials.get(partial);
    List<Complex[]> columns = new ArrayList<>();
    for (int m = 0; m < planes; m++) {
      Complex evolution = poles.at(partial, m).multiply(-clock.steadyAt(releaseSeconds)).exp();
      Complex[] column = new Complex[sensed.pickups() * planes];
      for (int i = 0; i < column.length; i++) {
        column[i] =
            own.factor()
                .at(i % planes, m)
                .multiply(sensed.at(i / planes, partial, m))
                .multiply(evolution);
      }
      columns.add(column);
    }
    return new Equations(
        columns, own.byChannel().stream().flatMap(Arrays::stream).toArray(Complex[]::new));
  }

  /** Returns the energy that a mode of height 1 gives to a pickup of gain 1 at its antinode. */
  public double unitEnergy(int partial, int plane) {
    return Math.pow(poles.at(partial, plane).norm(), 2)
        * partials.get(partial).factor().energy(plane);
  }

  /**
   * Returns the heights that fit this take best. Where the pickups hardly hear a partial, it keeps
   * those that are expected.
   */
  public ModeTable heights(
      PickupModes sensed, List<Pickup> pickups, double releaseSeconds, ModeTable expected) {
    return ModeTable.ofPartials(
        expected.partials(),
        n -> {
          double faint = faint(pickups, n, poles.at(n, 0));
          return Equations.solve(
              List.of(equations(n, sensed, releaseSeconds)),
              expected.partial(n),
              IntStream.range(0, poles.planes())
                  .mapToDouble(m -> faint * unitEnergy(n, m))
                  .toArray());
        });
  }

  /**
   * Returns the squared response of the pickups to a partial's velocity below which it counts as
   * unheard.
   */
  public static double faint(List<Pickup> pickups, int partial, Complex pole) {
    return pickups.stream()
            .mapToDouble(pickup -> Math.pow(FAINT * pickup.response(partial + 1, pole).norm(), 2))
            .sum()
        + 1e-300;
  }
}
