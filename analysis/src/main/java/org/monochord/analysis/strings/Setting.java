package org.monochord.analysis.strings;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;
import org.monochord.core.rig.Pickup;
import org.monochord.core.rig.Pluck;

/**
 * A geometry in two planes. A recording cannot tell a steeper pluck from pickups that hear the
 * second plane better, so the plucks' mean angle is taken as {@link #MEAN_ANGLE}.
 *
 * @param shares for each pickup, how much of its gain at that angle comes from plane 1; none for a
 *     string in one plane
 * @param angles of each pluck, in degrees
 */
@API(status = API.Status.INTERNAL)
public record Setting(Geometry geometry, double[] shares, double[] angles) {
  public static final double MEAN_ANGLE = 45;

  /** The shape of a partial in a plane. */
  @FunctionalInterface
  public interface Shapes {
    Shapes SINES =
        (partial, plane, position) -> new Complex(Math.sin((partial + 1) * Math.PI * position));

    Complex at(int partial, int plane, double position);
  }

  static Setting of(Geometry geometry, int planes) {
    double[] shares = new double[planes == 1 ? 0 : geometry.pickups().size()];
    double[] angles = new double[geometry.releases().size()];
    Arrays.fill(shares, 0.3);
    Arrays.fill(angles, planes == 1 ? 0 : MEAN_ANGLE);
    return new Setting(geometry, shares, angles);
  }

  public int planes() {
    return shares.length == 0 ? 1 : 2;
  }

  /** Returns what multiplies each pickup's gain in a plane. */
  public double[] gains(int plane) {
    return IntStream.range(0, geometry.pickups().size())
        .mapToDouble(
            p ->
                planes() == 1
                    ? 1
                    : (plane == 0 ? 1 - shares[p] : shares[p]) / Pluck.shareOf(plane, MEAN_ANGLE))
        .toArray();
  }

  /** Returns, by partial, pickup and plane, what a pickup gives for a mode let go at height 1. */
  public Complex[][][] sensed(Complex[][] poles, int count, Shapes shapes) {
    Complex[][][] sensed = new Complex[count][geometry.pickups().size()][planes()];
    for (int m = 0; m < planes(); m++) {
      double[] gains = gains(m);
      for (int p = 0; p < gains.length; p++) {
        Pickup pickup = geometry.pickups().get(p).times(gains[p]);
        for (int n = 0; n < count; n++) {
          sensed[n][p][m] =
              pickup
                  .response(n + 1, poles[n][m])
                  .multiply(poles[n][m])
                  .multiply(shapes.at(n, m, pickup.position()));
        }
      }
    }
    return sensed;
  }

  /** Returns, by partial and plane, the heights of a take's rounded triangle. */
  public double[][] triangle(int take, int count) {
    Pluck pluck = geometry.releases().get(take).pluck();
    double[] inPlane =
        IntStream.range(0, planes()).mapToDouble(m -> Pluck.shareOf(m, angles[take])).toArray();
    double[][] heights = new double[count][inPlane.length];
    for (int n = 0; n < count; n++) {
      double height = pluck.coefficient(n + 1);
      Arrays.setAll(heights[n], m -> height * inPlane[m]);
    }
    return heights;
  }

  /** The same, times a factor for each of the first partials in each plane. */
  public Complex[][] heights(int take, Complex[][] colour, int count) {
    double[][] triangle = triangle(take, count);
    Complex[][] heights = new Complex[count][planes()];
    for (int n = 0; n < count; n++) {
      for (int m = 0; m < planes(); m++) {
        heights[n][m] = colour[n][m].multiply(triangle[n][m]);
      }
    }
    return heights;
  }

  public Complex[][] noColour(int count) {
    Complex[][] ones = new Complex[count][planes()];
    Arrays.stream(ones).forEach(row -> Arrays.fill(row, Complex.ONE));
    return ones;
  }

  /** Returns the takes' residuals on the first partials, one equal block after another. */
  public double[] residuals(List<Hearing> takes, Shapes shapes, Complex[][] colour, int count) {
    Complex[][][] sensed = sensed(takes.get(0).poles(), count, shapes);
    int block = 2 * count * sensed[0].length * planes();
    double[] all = new double[takes.size() * block];
    for (int k = 0; k < takes.size(); k++) {
      System.arraycopy(
          takes
              .get(k)
              .residuals(sensed, geometry.releases().get(k).seconds(), heights(k, colour, count)),
          0,
          all,
          k * block,
          block);
    }
    return all;
  }
}
