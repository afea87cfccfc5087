package org.monochord.analysis.strings;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apiguardian.api.API;
import org.monochord.analysis.fitting.LeastSquares;
import org.monochord.analysis.fitting.Unknown;
import org.monochord.core.rig.Pickup;

/** The pickups and the plucks as unknowns of a least-squares problem. */
@API(status = API.Status.INTERNAL)
public final class GeometryFit {
  private static final Pickup TYPICAL = new Pickup(0.5, 1, 0.02, 6000, 1.2);
  private static final double TYPICAL_WIDTH = 0.02;
  private static final double NEAREST_END = 0.002;

  private final List<PickupUnknowns> pickups = new ArrayList<>();
  private final List<PluckUnknowns> plucks = new ArrayList<>();

  /** The logarithms of a pickup's aperture, resonance and quality. */
  private record Response(Unknown aperture, Unknown resonance, Unknown quality) {}

  private record PickupUnknowns(Unknown position, Unknown gain, Response own) {}

  private record PluckUnknowns(Unknown position, Unknown height, Unknown width, Unknown seconds) {}

  /** What the pickups have in common; each differs from it a little. */
  private final Response common;

  /** Adds the unknowns to {@code problem}, starting from a geometry. */
  public GeometryFit(LeastSquares problem, Geometry start, double f0Hz) {
    double aperture = meanLog(start, Pickup::aperture);
    double resonance = meanLog(start, Pickup::resonanceHz);
    double quality = meanLog(start, Pickup::quality);
    common =
        new Response(
            problem.add(aperture, Math.log(TYPICAL.aperture()), 0.3),
            problem.add(resonance, Math.log(TYPICAL.resonanceHz()), 0.5),
            problem.add(quality, Math.log(TYPICAL.quality()), 0.4));
    double loudest =
        start.pickups().stream().mapToDouble(pickup -> Math.abs(pickup.gain())).max().orElseThrow();
    for (Pickup pickup : start.pickups()) {
      Response own =
          new Response(
              problem.add(Math.log(pickup.aperture()) - aperture, 0, 0.1),
              problem.add(Math.log(pickup.resonanceHz()) - resonance, 0, 0.1),
              problem.add(Math.log(pickup.quality()) - quality, 0, 0.1));
      pickups.add(
          new PickupUnknowns(
              problem.add(pickup.position(), 0.01), problem.add(pickup.gain(), loudest), own));
    }
    for (Geometry.Release release : start.releases()) {
      plucks.add(
          new PluckUnknowns(
              problem.add(release.position(), 0.02),
              problem.add(release.amplitude(), 1),
              problem.add(Math.log(release.width()), Math.log(TYPICAL_WIDTH), 1),
              problem.add(release.seconds(), 0.02 / f0Hz)));
    }
  }

  static Pickup typicalPickup(double position, double gain) {
    return new Pickup(position, gain, TYPICAL.aperture(), TYPICAL.resonanceHz(), TYPICAL.quality());
  }

  /** Returns the geometry at the unknowns' present values. */
  public Geometry geometry() {
    return new Geometry(
            pickups.stream().map(this::pickup).toList(),
            plucks.stream()
                .map(
                    pluck ->
                        new Geometry.Release(
                            onString(pluck.position()),
                            pluck.height().value(),
                            pluck.width().exp(1e-3, 0.5),
                            pluck.seconds().value()))
                .toList())
        .normalised();
  }

  private Pickup pickup(PickupUnknowns pickup) {
    return new Pickup(
        onString(pickup.position()),
        pickup.gain().value(),
        common.aperture().exp(2e-3, 0.1) * pickup.own().aperture().exp(0.3, 3),
        common.resonance().exp(1500, 50_000) * pickup.own().resonance().exp(0.3, 3),
        common.quality().exp(0.4, 8) * pickup.own().quality().exp(0.3, 3));
  }

  private static double onString(Unknown position) {
    return Math.max(NEAREST_END, Math.min(1 - NEAREST_END, position.value()));
  }

  private static double meanLog(Geometry geometry, ToDoubleFunction<Pickup> property) {
    return geometry.pickups().stream().mapToDouble(property).map(Math::log).average().orElseThrow();
  }
}
