package org.monochord.models.strings.refined;

import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.monochord.core.rig.ModeTable;
import org.monochord.core.rig.Pluck;

/**
 * What a new pluck has beyond a rounded triangle, taken from a real one. A real pluck has partials
 * where a triangle has nodes, so a factor cannot say all. docs/string-mathematics.md derives it.
 *
 * @param position where the real pluck was
 * @param colour what multiplies a triangle
 * @param rest what is added to that near the position, for a pluck of height 1
 */
record PluckTone(double position, double angleDegrees, ModeTable colour, ModeTable rest) {
  /** Within about this distance of the position, a pluck takes on what the real one had there. */
  static final double NEAR = 0.02;

  /** Nearer a node than this, a partial is not taken to grow as the pluck moves off the node. */
  private static final double NEAR_NODE = 0.4;

  /** A plane that got less than this share of the real pluck is not scaled up any further. */
  private static final double LEAST_SHARE = 0.2;

  /** A triangle times a colour, and no more. */
  static PluckTone plain(ModeTable colour) {
    return new PluckTone(0.5, 0, colour, colour.with((n, m) -> Complex.ZERO));
  }

  /**
   * Takes it from a fitted pluck.
   *
   * @param colour the one that all fitted plucks share
   * @param spreads whether this position is the only one that was plucked, and so must stand for
   *     all
   */
  static PluckTone of(ModeTable heights, Pluck fitted, ModeTable colour, boolean spreads) {
    double position = fitted.outline().positions()[0];
    double angle = Objects.requireNonNullElse(fitted.angleDegrees(), 0.0);
    Pluck unit = Pluck.triangle(position, 1, fitted.width());
    ModeTable lacking =
        colour.with(
            (n, m) ->
                heights
                    .at(n, m)
                    .divide(
                        atLeast(0.01, fitted.amplitude())
                            * atLeast(LEAST_SHARE, Pluck.shareOf(m, angle)))
                    .subtract(colour.at(n, m).multiply(unit.coefficient(n + 1))));
    IntToDoubleFunction spread = n -> spreads ? spread(n + 1, unit) : 0;
    return new PluckTone(
        position,
        angle,
        colour.with(
            (n, m) -> colour.at(n, m).add(lacking.at(n, m).multiply(spread.applyAsDouble(n)))),
        colour.with(
            (n, m) ->
                lacking.at(n, m).multiply(1 - spread.applyAsDouble(n) * unit.coefficient(n + 1))));
  }

  /** Returns the heights that a new pluck gives. */
  ModeTable heights(Pluck pluck) {
    double near = nearHeight(pluck);
    double angle = Objects.requireNonNullElse(pluck.angleDegrees(), angleDegrees);
    double[] triangle =
        IntStream.rangeClosed(1, colour.partials()).mapToDouble(pluck::coefficient).toArray();
    return colour.with(
        (n, m) ->
            colour
                .at(n, m)
                .multiply(triangle[n])
                .add(rest.at(n, m).multiply(near))
                .multiply(Pluck.shareOf(m, angle)));
  }

  /** Returns a pluck's height, times a share that falls from 1 as it leaves the position. */
  double nearHeight(Pluck pluck) {
    Peak peak = Peak.of(pluck);
    return peak.height() * Math.exp(-Math.pow((peak.position() - position) / NEAR, 2));
  }

  /** Where a pluck pulls the string furthest, and how far. */
  record Peak(double position, double height) {
    static Peak of(Pluck pluck) {
      double[] outline = pluck.outline().heights();
      int tallest =
          IntStream.range(0, outline.length)
              .reduce((a, b) -> Math.abs(outline[b]) > Math.abs(outline[a]) ? b : a)
              .orElseThrow();
      return new Peak(pluck.outline().positions()[tallest], pluck.amplitude() * outline[tallest]);
    }
  }

  static double atLeast(double least, double value) {
    return Math.copySign(Math.max(least, Math.abs(value)), value);
  }

  /** One over a triangle's height in a partial, but falling to 0 at a node. */
  private static double spread(int partial, Pluck unit) {
    double position = unit.outline().positions()[0];
    double sine = Math.abs(Math.sin(partial * Math.PI * position));
    return Math.copySign(Math.pow(partial * Math.PI, 2), unit.coefficient(partial))
        * position
        * (1 - position)
        / 2
        / Math.max(0.05, Pluck.smoothing(partial, unit.width()))
        * Math.min(1 / sine, sine / (NEAR_NODE * NEAR_NODE));
  }
}
