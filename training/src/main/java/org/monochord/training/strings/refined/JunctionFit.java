package org.monochord.training.strings.refined;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.monochord.analysis.fitting.LeastSquares;
import org.monochord.analysis.fitting.Unknown;
import org.monochord.analysis.strings.PolarisedGeometry;
import org.monochord.models.strings.refined.Mode;

/** The junctions' reflections as unknowns. They belong to the string, so both planes share them. */
final class JunctionFit {
  /** Fewer pickups than this cannot see a mode's shape. */
  private static final int LEAST_PICKUPS = 3;

  private final List<NetworkFit> networks;
  private final List<Unknown> unknowns;
  private double[] solvedAt = {Double.NaN};
  private List<List<Mode>> modes = List.of();

  JunctionFit(LeastSquares problem, List<NetworkFit> networks, int pickups) {
    this.networks = networks;
    unknowns =
        Stream.generate(() -> problem.add(0, 0.001))
            .limit(pickups < LEAST_PICKUPS ? 0 : networks.get(0).junctions())
            .toList();
  }

  /** A hyperbolic tangent keeps each one passive. */
  double[] reflections() {
    return Arrays.copyOf(
        unknowns.stream().mapToDouble(rho -> 0.5 * Math.tanh(2 * rho.value())).toArray(),
        networks.get(0).junctions());
  }

  /** Returns the modes' shapes, traced again only when a reflection has moved. */
  PolarisedGeometry.Shapes shapes() {
    double[] reflections = reflections();
    if (!Arrays.equals(reflections, solvedAt)) {
      modes = networks.stream().map(network -> network.shapes(reflections)).toList();
      solvedAt = reflections;
    }
    return of(modes);
  }

  static PolarisedGeometry.Shapes of(List<List<Mode>> byPlane) {
    return (partial, plane, position) -> byPlane.get(plane).get(partial).shape(position);
  }
}
