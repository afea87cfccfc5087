package org.monochord.training.strings.refined;

import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.monochord.analysis.fitting.LeastSquares;
import org.monochord.analysis.fitting.Unknown;
import org.monochord.analysis.strings.PolarisedGeometry;
import org.monochord.models.strings.refined.PhysicalString;

/** The junctions' reflections as unknowns. They belong to the string, so both planes share them. */
final class JunctionFit {
  /** Fewer pickups than this cannot see a mode's shape. */
  private static final int LEAST_PICKUPS = 3;

  private final List<Unknown> unknowns;

  JunctionFit(LeastSquares problem, int junctions, int pickups) {
    unknowns =
        Stream.generate(() -> problem.add(0, 0.001))
            .limit(pickups < LEAST_PICKUPS ? 0 : junctions)
            .toList();
  }

  /** A hyperbolic tangent keeps each one passive. */
  double[] reflections() {
    return unknowns.stream().mapToDouble(rho -> 0.5 * Math.tanh(2 * rho.value())).toArray();
  }

  static PolarisedGeometry.Shapes shapes(double[] reflections) {
    return (partial, plane, position) ->
        new Complex(PhysicalString.shape(reflections, partial, position));
  }
}
