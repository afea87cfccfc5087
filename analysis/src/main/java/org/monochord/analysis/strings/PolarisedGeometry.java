package org.monochord.analysis.strings;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;
import org.monochord.core.rig.ModeTable;
import org.monochord.core.rig.Pickup;
import org.monochord.core.rig.PickupModes;
import org.monochord.core.rig.Pluck;

/**
 * A geometry in two planes. A recording cannot tell a steeper pluck from pickups that hear the
 * second plane better, so the plucks' mean angle is taken as {@link #MEAN_ANGLE}.
 *
 * @param shares for each pickup, how much of its gain at that angle comes from plane 1; none for a
 *     string in one plane
 * @param angles of each pluck, in degrees
 * @param filter what all the pickups pass through
 */
@API(status = API.Status.INTERNAL)
public record PolarisedGeometry(
    Geometry geometry, double[] shares, double[] angles, HighPass filter) {
  public static final double MEAN_ANGLE = 45;

  /** The shape of a partial in a plane. */
  @FunctionalInterface
  public interface Shapes {
    Shapes SINES =
        (partial, plane, position) -> new Complex(Math.sin((partial + 1) * Math.PI * position));

    Complex at(int partial, int plane, double position);
  }

  static PolarisedGeometry of(Geometry geometry, int planes) {
    return of(geometry, planes, HighPass.NONE);
  }

  static PolarisedGeometry of(Geometry geometry, int planes, HighPass filter) {
    double[] shares = new double[planes == 1 ? 0 : geometry.pickups().size()];
    double[] angles = new double[geometry.releases().size()];
    Arrays.fill(shares, 0.3);
    Arrays.fill(angles, planes == 1 ? 0 : MEAN_ANGLE);
    return new PolarisedGeometry(geometry, shares, angles, filter);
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

  /** Returns what each pickup gives for a mode of the first partials that is let go at height 1. */
  public PickupModes sensed(ModeTable poles, int count, Shapes shapes) {
    List<double[]> gains = IntStream.range(0, planes()).mapToObj(this::gains).toList();
    return PickupModes.of(
        geometry.pickups().size(),
        p -> {
          Pickup pickup = geometry.pickups().get(p);
          return ModeTable.of(
              count,
              planes(),
              (n, m) ->
                  pickup
                      .response(n + 1, poles.at(n, m))
                      .multiply(poles.at(n, m))
                      .multiply(shapes.at(n, m, pickup.position()))
                      .multiply(gains.get(m)[p]));
        });
  }

  /** Returns a take's pluck, a rounded triangle at its angle. */
  public Pluck pluck(int take) {
    return geometry.releases().get(take).pluck().atAngle(angles[take]);
  }

  /** Returns the heights that a take's pluck gives the first partials, each times its colour. */
  public ModeTable heights(int take, ModeTable colour, int count) {
    Pluck pluck = pluck(take);
    double[] inPlane =
        IntStream.range(0, planes()).mapToDouble(m -> Pluck.shareOf(m, angles[take])).toArray();
    double[] triangle = IntStream.rangeClosed(1, count).mapToDouble(pluck::coefficient).toArray();
    return ModeTable.of(
        count, planes(), (n, m) -> colour.at(n, m).multiply(triangle[n] * inPlane[m]));
  }

  /** Returns the colour of plain triangles, which is only that of the filter. */
  public ModeTable noColour(int count) {
    return ModeTable.of(count, planes(), (n, m) -> filter.at(n + 1));
  }

  /** Returns, for each take, the share of its modes' energy that its triangle misses. */
  double[] misfits(List<ModalTake> takes) {
    int count = takes.get(0).poles().partials();
    double[] left = residuals(takes, Shapes.SINES, noColour(count), count);
    int block = left.length / takes.size();
    return IntStream.range(0, takes.size())
        .mapToDouble(
            k ->
                Arrays.stream(left, k * block, (k + 1) * block).map(miss -> miss * miss).sum()
                    / takes.get(k).energy(count))
        .toArray();
  }

  /** Returns the takes' residuals on the first partials, one equal block after another. */
  public double[] residuals(List<ModalTake> takes, Shapes shapes, ModeTable colour, int count) {
    PickupModes sensed = sensed(takes.get(0).poles(), count, shapes);
    int block = 2 * count * sensed.pickups() * planes();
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
