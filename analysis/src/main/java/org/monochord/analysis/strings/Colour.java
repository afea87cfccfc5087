package org.monochord.analysis.strings;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;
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
   * Returns it by partial and plane.
   *
   * @param firmness how firmly it is held at 1: the relative misfit that the data are expected to
   *     have
   */
  public static Complex[][] of(
      List<Hearing> takes, Setting setting, Setting.Shapes shapes, double firmness) {
    int count = takes.get(0).poles().length;
    Complex[][][] sensed = setting.sensed(takes.get(0).poles(), count, shapes);
    List<double[][]> triangles =
        IntStream.range(0, takes.size()).mapToObj(k -> setting.triangle(k, count)).toList();
    Complex[][] colour = setting.noColour(count);
    // A plane that the pickups hardly hear needs a large factor to make a small change.
    double[] levels =
        IntStream.range(0, setting.planes())
            .mapToDouble(
                m ->
                    Math.sqrt(
                            Arrays.stream(setting.gains(m))
                                    .map(gain -> gain * gain)
                                    .average()
                                    .orElseThrow()
                                + 1e-6)
                        * Pluck.shareOf(m, setting.planes() == 1 ? 0 : Setting.MEAN_ANGLE))
            .toArray();
    for (int n = 0; n < count; n++) {
      int partial = n;
      Hearing.Evidence all =
          IntStream.range(0, takes.size())
              .mapToObj(
                  k ->
                      takes
                          .get(k)
                          .evidence(
                              partial,
                              sensed[partial],
                              setting.geometry().releases().get(k).seconds())
                          .per(triangles.get(k)[partial]))
              .reduce(Hearing.Evidence::plus)
              .orElseThrow();
      double[] weights =
          IntStream.range(0, setting.planes())
              .mapToDouble(
                  m ->
                      Math.pow(firmness * levels[m], 2) * typicalEnergy(takes, setting, partial, m))
              .toArray();
      Complex[] ones = colour[n];
      colour[n] = all.solve(ones, weights);
      for (int pass = 0;
          pass < MOST_PASSES
              && IntStream.range(0, levels.length)
                  .anyMatch(m -> colour[partial][m].norm() * levels[m] > MOST);
          pass++) {
        Arrays.setAll(weights, m -> 2 * weights[m]);
        colour[n] = all.solve(ones, weights);
      }
    }
    return colour;
  }

  /**
   * What a mean take has in a mode, with both sines, the pluck's and the pickup's, at their RMS.
   */
  private static double typicalEnergy(
      List<Hearing> takes, Setting setting, int partial, int plane) {
    Complex pole = takes.get(0).poles()[partial][plane];
    double response =
        setting.geometry().pickups().stream()
            .mapToDouble(pickup -> Math.pow(pickup.response(partial + 1, pole).norm(), 2))
            .average()
            .orElseThrow();
    double energy = 0;
    for (int k = 0; k < takes.size(); k++) {
      Geometry.Release release = setting.geometry().releases().get(k);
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
