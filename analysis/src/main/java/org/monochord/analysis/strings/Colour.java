package org.monochord.analysis.strings;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;
import org.monochord.core.rig.ModeTable;
import org.monochord.core.rig.PickupModes;
import org.monochord.core.rig.Pluck;

/**
 * The factor for each mode by which all the plucks together differ from rounded triangles. It holds
 * the time that the release takes, and what the pickups' model lacks.
 */
@API(status = API.Status.INTERNAL)
public final class Colour {
  /** The most that it may raise a partial. */
  private static final double MOST = 4;

  private static final int MOST_PASSES = 30;

  private Colour() {}

  /**
   * Fits it to some takes.
   *
   * @param firmness how firmly it is held at 1: the relative misfit that the data are expected to
   *     have
   */
  public static ModeTable of(
      List<ModalTake> takes,
      PolarisedGeometry polarised,
      PolarisedGeometry.Shapes shapes,
      double firmness) {
    int count = takes.get(0).poles().partials();
    PickupModes sensed = polarised.sensed(takes.get(0).poles(), count, shapes);
    ModeTable ones = ModeTable.of(count, polarised.planes(), (n, m) -> Complex.ONE);
    ModeTable plain = polarised.noColour(count);
    List<PickupModes> uncoloured =
        IntStream.range(0, takes.size())
            .mapToObj(k -> sensed.times(polarised.heights(k, ones, count)))
            .toList();
    // A plane that the pickups hardly hear needs a large factor to make a small change.
    double[] levels =
        IntStream.range(0, polarised.planes())
            .mapToDouble(
                m ->
                    Math.sqrt(
                            Arrays.stream(polarised.gains(m))
                                    .map(gain -> gain * gain)
                                    .average()
                                    .orElseThrow()
                                + 1e-6)
                        * Pluck.shareOf(
                            m, polarised.planes() == 1 ? 0 : PolarisedGeometry.MEAN_ANGLE))
            .toArray();
    return ModeTable.ofPartials(
        count,
        n -> {
          List<ModalTake.Equations> all =
              IntStream.range(0, takes.size())
                  .mapToObj(
                      k ->
                          takes
                              .get(k)
                              .equations(
                                  n,
                                  uncoloured.get(k),
                                  polarised.geometry().releases().get(k).seconds()))
                  .toList();
          double[] weights = new double[levels.length];
          Arrays.setAll(
              weights,
              m -> Math.pow(firmness * levels[m], 2) * typicalEnergy(takes, polarised, n, m));
          for (int pass = 0; pass <= MOST_PASSES; pass++) {
            Complex[] colour = ModalTake.Equations.solve(all, plain.partial(n), weights);
            if (IntStream.range(0, levels.length)
                .allMatch(m -> colour[m].norm() * levels[m] <= MOST)) {
              return colour;
            }
            Arrays.setAll(weights, m -> 2 * weights[m]);
          }
          // Wide plucks, which is how clipped ones look, leave this partial nothing to multiply.
          return plain.partial(n);
        });
  }

  /**
   * What a mean take has in a mode, with both sines, the pluck's and the pickup's, at their RMS.
   */
  private static double typicalEnergy(
      List<ModalTake> takes, PolarisedGeometry polarised, int partial, int plane) {
    Complex pole = takes.get(0).poles().at(partial, plane);
    double response =
        polarised.geometry().pickups().stream()
            .mapToDouble(pickup -> Math.pow(pickup.response(partial + 1, pole).norm(), 2))
            .average()
            .orElseThrow();
    double energy = 0;
    for (int k = 0; k < takes.size(); k++) {
      Geometry.Release release = polarised.geometry().releases().get(k);
      double height =
          release.amplitude()
              * Pluck.smoothing(partial + 1, release.width())
              / (Math.pow((partial + 1) * Math.PI, 2)
                  * release.position()
                  * (1 - release.position()));
      energy += height * height * takes.get(k).unitEnergy(partial, plane);
    }
    return energy * response / takes.size();
  }
}
