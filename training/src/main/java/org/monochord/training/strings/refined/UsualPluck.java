package org.monochord.training.strings.refined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.complex.Complex;
import org.monochord.analysis.fitting.ComplexSeries;
import org.monochord.analysis.strings.Geometry;
import org.monochord.analysis.strings.ModalTake;
import org.monochord.analysis.strings.PolarisedGeometry;
import org.monochord.core.Statistics;
import org.monochord.core.rig.ModeTable;
import org.monochord.core.rig.PickupModes;
import org.monochord.core.rig.Pluck;

/**
 * The typical pluck at the usual position, by partial and plane. A real pluck has partials where a
 * triangle has nodes, and repeats differ in phase, so that their mean is quieter than any of them
 * and decays unlike them.
 *
 * @param colour what multiplies a triangle
 * @param rest what is added to that at the usual position, for a pluck of height 1
 */
record UsualPluck(ModeTable colour, ModeTable rest) {
  private static final double SAME_POSITION = 0.01;

  /** Nearer a node than this, a partial is not taken to grow as the pluck moves off the node. */
  private static final double NEAR_NODE = 0.4;

  /** The pluck has a height of 1, and its angle is given. */
  static UsualPluck of(
      List<ModalTake> takes,
      PolarisedGeometry polarised,
      PickupModes sensed,
      ModeTable colour,
      Pluck usual) {
    double position = usual.outline().positions()[0];
    List<ModeTable> repeats = new ArrayList<>();
    for (int k = 0; k < takes.size(); k++) {
      Geometry.Release release = polarised.geometry().releases().get(k);
      if (Math.abs(release.position() - position) < SAME_POSITION) {
        ModeTable heights =
            takes
                .get(k)
                .heights(
                    sensed,
                    polarised.geometry().pickups(),
                    release.seconds(),
                    polarised.heights(k, colour, colour.partials()));
        double height =
            Math.copySign(Math.max(0.01, Math.abs(release.amplitude())), release.amplitude());
        repeats.add(heights.with((n, m) -> heights.at(n, m).divide(height)));
      }
    }
    // With plucks at one position only, all that is known of another is in this one.
    return of(repeats, colour, usual, repeats.size() == takes.size());
  }

  /**
   * Takes the heights of repeats of a pluck, and spreads what the colour lacks of them if asked.
   */
  static UsualPluck of(List<ModeTable> repeats, ModeTable colour, Pluck usual, boolean spreads) {
    double angle = Objects.requireNonNull(usual.angleDegrees());
    ModeTable typical =
        ModeTable.ofPartials(
            colour.partials(),
            n -> typical(repeats.stream().map(repeat -> repeat.partial(n)).toList()));
    ModeTable lacking =
        colour.with(
            (n, m) ->
                typical
                    .at(n, m)
                    .divide(Math.max(0.2, Pluck.shareOf(m, angle)))
                    .subtract(colour.at(n, m).multiply(usual.coefficient(n + 1))));
    IntToDoubleFunction spread = n -> spreads ? spread(n + 1, usual) : 0;
    return new UsualPluck(
        colour.with(
            (n, m) -> colour.at(n, m).add(lacking.at(n, m).multiply(spread.applyAsDouble(n)))),
        colour.with(
            (n, m) ->
                lacking.at(n, m).multiply(1 - spread.applyAsDouble(n) * usual.coefficient(n + 1))));
  }

  /** One over the triangle's height in a partial, but falling to 0 at a node. */
  private static double spread(int partial, Pluck usual) {
    double position = usual.outline().positions()[0];
    double sine = Math.abs(Math.sin(partial * Math.PI * position));
    return Math.copySign(Math.pow(partial * Math.PI, 2), usual.coefficient(partial))
        * position
        * (1 - position)
        / 2
        / Math.max(0.05, Pluck.smoothing(partial, usual.width()))
        * Math.min(1 / sine, sine / (NEAR_NODE * NEAR_NODE));
  }

  /**
   * Each plane at its median size, at the mean phase of the first and the mean phase between them.
   */
  private static Complex[] typical(List<Complex[]> repeats) {
    Complex[] typical = new Complex[repeats.get(0).length];
    for (int m = 0; m < typical.length; m++) {
      int plane = m;
      double phase =
          repeats.stream()
              .map(repeat -> repeat[plane].multiply(repeat[0].conjugate()))
              .reduce(Complex.ZERO, Complex::add)
              .getArgument();
      typical[m] =
          new Complex(0, phase)
              .exp()
              .multiply(Statistics.median(repeats, repeat -> repeat[plane].norm()));
    }
    double phase =
        repeats.stream()
            .map(repeat -> ComplexSeries.dot(typical, repeat))
            .reduce(Complex.ZERO, Complex::add)
            .getArgument();
    return Arrays.stream(typical)
        .map(new Complex(0, phase).exp()::multiply)
        .toArray(Complex[]::new);
  }
}
