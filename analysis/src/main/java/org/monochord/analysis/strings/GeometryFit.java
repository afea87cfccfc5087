package org.monochord.analysis.strings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apiguardian.api.API;
import org.monochord.analysis.fitting.LeastSquares;
import org.monochord.analysis.fitting.Unknown;
import org.monochord.core.rig.Pickup;

/** The pickups and the plucks as unknowns of a least-squares problem. */
@API(status = API.Status.INTERNAL)
public final class GeometryFit {
  private static final Pickup TYPICAL = new Pickup(0.5, 1, 0.02, 6000, 1.2);

  static final double TYPICAL_WIDTH = 0.02;
  private static final double NEAREST_END = 0.002;

  private final List<PickupUnknowns> pickups = new ArrayList<>();
  private final List<PluckUnknowns> plucks = new ArrayList<>();
  private final List<Unknown> shares = new ArrayList<>();
  private final List<Unknown> angles = new ArrayList<>();

  /** The logarithms of a pickup's aperture, resonance and quality. */
  private record Response(Unknown aperture, Unknown resonance, Unknown quality) {}

  private record PickupUnknowns(Unknown position, Unknown gain, Response own) {}

  private record PluckUnknowns(Unknown position, Unknown height, Unknown width, Unknown seconds) {}

  /** What the pickups have in common; each differs from it a little. */
  private final Response common;

  private final HighPass filter;

  /** Adds the unknowns to {@code problem}, starting from a geometry. */
  public GeometryFit(LeastSquares problem, Geometry start, double f0Hz) {
    this(problem, PolarisedGeometry.of(start, 1), f0Hz, false);
  }

  /**
   * The same in two planes, for residuals in a block for each take. Plucks that start at one
   * position keep to one.
   */
  public GeometryFit(LeastSquares problem, PolarisedGeometry start, double f0Hz) {
    this(problem, start, f0Hz, true);
  }

  private GeometryFit(
      LeastSquares problem, PolarisedGeometry polarised, double f0Hz, boolean inBlocks) {
    Geometry start = polarised.geometry();
    filter = polarised.filter();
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
    Arrays.stream(polarised.shares()).forEach(share -> shares.add(problem.add(share, 0.3, 0.3)));
    Map<Double, Unknown> repeated = new HashMap<>();
    for (int k = 0; k < start.releases().size(); k++) {
      Geometry.Release release = start.releases().get(k);
      int block = inBlocks ? k : -1;
      double position = release.position();
      boolean isRepeat = inBlocks && start.sharesPosition(k);
      Unknown height = problem.addTo(block, release.amplitude(), release.amplitude(), 1);
      Unknown width = problem.addTo(block, Math.log(release.width()), Math.log(TYPICAL_WIDTH), 1);
      Unknown seconds = problem.addTo(block, release.seconds(), release.seconds(), 0.02 / f0Hz);
      if (!shares.isEmpty()) {
        angles.add(problem.addTo(block, polarised.angles()[k], PolarisedGeometry.MEAN_ANGLE, 10));
      }
      plucks.add(
          new PluckUnknowns(
              isRepeat
                  ? repeated.computeIfAbsent(position, shared -> problem.add(shared, 0.02))
                  : problem.addTo(block, position, position, 0.02),
              height,
              width,
              seconds));
    }
  }

  Unknown pickupPosition(int pickup) {
    return pickups.get(pickup).position();
  }

  Unknown pluckPosition(int take) {
    return plucks.get(take).position();
  }

  public PolarisedGeometry polarised() {
    Geometry geometry = geometry();
    if (shares.isEmpty()) {
      return PolarisedGeometry.of(geometry, 1, filter);
    }
    // One pickup must hear both planes, or the pluck would need to be huge in one of them.
    double least = pickups.size() == 1 ? 0.15 : -10;
    return new PolarisedGeometry(
        geometry,
        shares.stream()
            .mapToDouble(share -> Math.max(least, Math.min(1 - least, share.value())))
            .toArray(),
        angles.stream().mapToDouble(angle -> Math.max(-45, Math.min(135, angle.value()))).toArray(),
        filter);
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
                            Math.max(-100, Math.min(100, pluck.height().value())),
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
