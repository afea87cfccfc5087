package org.monochord.training.strings.refined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.hipparchus.complex.Complex;
import org.monochord.analysis.fitting.Triangle;
import org.monochord.analysis.strings.Geometry;
import org.monochord.analysis.strings.Hearing;
import org.monochord.analysis.strings.Setting;
import org.monochord.core.Statistics;
import org.monochord.core.rig.Pluck;

/**
 * The typical pluck at the usual position, by partial and plane. A real pluck has partials where a
 * triangle has nodes, and repeats differ in phase, so that their mean is quieter than any of them
 * and decays unlike them.
 *
 * @param colour what multiplies a triangle
 * @param rest what is added to that at the usual position, for a pluck of height 1
 */
record UsualPluck(Complex[][] colour, Complex[][] rest) {
  private static final double SAME_POSITION = 0.01;

  /** Nearer a node than this, a partial is not taken to grow as the pluck moves off the node. */
  private static final double NEAR_NODE = 0.4;

  /** The pluck has a height of 1, and its angle is given. */
  static UsualPluck of(
      List<Hearing> takes, Setting setting, Complex[][][] sensed, Complex[][] colour, Pluck usual) {
    double position = usual.outline().positions()[0];
    List<Complex[][]> repeats = new ArrayList<>();
    for (int k = 0; k < takes.size(); k++) {
      Geometry.Release release = setting.geometry().releases().get(k);
      if (Math.abs(release.position() - position) < SAME_POSITION) {
        Complex[][] heights =
            takes
                .get(k)
                .heights(
                    sensed,
                    setting.geometry().pickups(),
                    release.seconds(),
                    setting.heights(k, colour, colour.length));
        repeats.add(
            Arrays.stream(heights)
                .map(
                    partial ->
                        Arrays.stream(partial)
                            .map(
                                height ->
                                    height.divide(
                                        Math.copySign(
                                            Math.max(0.01, Math.abs(release.amplitude())),
                                            release.amplitude())))
                            .toArray(Complex[]::new))
                .toArray(Complex[][]::new));
      }
    }
    UsualPluck typical =
        new UsualPluck(
            new Complex[colour.length][setting.planes()],
            new Complex[colour.length][setting.planes()]);
    for (int n = 0; n < colour.length; n++) {
      int partial = n;
      Complex[] heights = typical(repeats.stream().map(repeat -> repeat[partial]).toList());
      double triangle = usual.coefficient(n + 1);
      double sine = Math.abs(Math.sin((n + 1) * Math.PI * position));
      // With plucks at one position only, all that is known of another is in this one.
      double spread =
          repeats.size() < takes.size()
              ? 0
              : Math.copySign(Math.pow((n + 1) * Math.PI, 2), triangle)
                  * position
                  * (1 - position)
                  / 2
                  / Math.max(0.05, Pluck.smoothing(n + 1, usual.width()))
                  * Math.min(1 / sine, sine / (NEAR_NODE * NEAR_NODE));
      for (int m = 0; m < heights.length; m++) {
        Complex wanted =
            heights[m].divide(
                Math.max(0.2, Pluck.shareOf(m, Objects.requireNonNull(usual.angleDegrees()))));
        typical.colour[n][m] =
            colour[n][m].add(wanted.subtract(colour[n][m].multiply(triangle)).multiply(spread));
        typical.rest[n][m] = wanted.subtract(typical.colour[n][m].multiply(triangle));
      }
    }
    return typical;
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
            .map(repeat -> Triangle.dot(typical, repeat))
            .reduce(Complex.ZERO, Complex::add)
            .getArgument();
    return Arrays.stream(typical)
        .map(new Complex(0, phase).exp()::multiply)
        .toArray(Complex[]::new);
  }
}
