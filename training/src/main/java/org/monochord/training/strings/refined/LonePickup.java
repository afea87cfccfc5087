package org.monochord.training.strings.refined;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.monochord.analysis.strings.Geometry;
import org.monochord.analysis.strings.Planes;
import org.monochord.analysis.strings.PolarisedGeometry;
import org.monochord.core.rig.Pickup;

/**
 * Keeps a single pickup off the nodes of partials that it plainly hears. Its position is only an
 * estimate, and the middle of the string attracts the fit, where the model would lose every second
 * partial.
 */
final class LonePickup {
  /** A shape this small under the pickup loses its partial. */
  private static final double NODE = 0.01;

  private static final double NEGLIGIBLE_SHARE = 1e-5;
  private static final double STEP = 5e-4;
  private static final int MOST_STEPS = 20;

  private LonePickup() {}

  static PolarisedGeometry offNodes(PolarisedGeometry fitted, Planes planes) {
    List<Pickup> pickups = fitted.geometry().pickups();
    if (pickups.size() > 1) {
      return fitted;
    }
    Pickup old = pickups.get(0);
    double position =
        offNodes(
            old.position(),
            Arrays.stream(planes.energies())
                .mapToDouble(own -> Arrays.stream(own).sum())
                .toArray());
    return new PolarisedGeometry(
        new Geometry(
            List.of(
                new Pickup(position, old.gain(), old.aperture(), old.resonanceHz(), old.quality())),
            fitted.geometry().releases()),
        fitted.shares(),
        fitted.angles(),
        fitted.filter());
  }

  /** Returns the nearest position that loses least, given each partial's share of the energy. */
  static double offNodes(double position, double[] energies) {
    return IntStream.rangeClosed(0, 2 * MOST_STEPS)
        .mapToObj(i -> position + STEP * Math.ceil(i / 2.0) * (i % 2 == 0 ? 1 : -1))
        .filter(trial -> trial > 0 && trial < 1)
        .min(
            Comparator.comparingDouble(
                trial ->
                    Math.max(
                        NEGLIGIBLE_SHARE,
                        IntStream.range(0, energies.length)
                            .filter(n -> Math.abs(Math.sin((n + 1) * Math.PI * trial)) < NODE)
                            .mapToDouble(n -> energies[n])
                            .sum())))
        .orElse(position);
  }
}
