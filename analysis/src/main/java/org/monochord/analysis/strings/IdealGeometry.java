package org.monochord.analysis.strings;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.monochord.analysis.fitting.LeastSquares;
import org.monochord.analysis.fitting.Unknown;
import org.monochord.core.Statistics;

/** Fits the geometry for modes that are sines and plucks that are rounded triangles. */
final class IdealGeometry {
  /** Upper partials turn many times for a small error in position, so they join last. */
  private static final int[] PARTIALS = {12, 24, 48};

  /** With a smaller misfit, no filter is looked for. */
  private static final double WELL_FITTED = 1e-3;

  /** A filter may leave this share of the misfit that there is without it. */
  private static final double FILTER_LEAVES = 0.4;

  /** Tuned on the sweep of the results: what a misfit of 1 adds to the error at one pickup. */
  private static final double ERROR_PER_MISFIT = 0.25;

  /** No end of a real string is defined more sharply than this. */
  private static final double LEAST_ERROR = 1e-4;

  /** The standard errors of the positions. */
  record Errors(double[] pickups, double[] plucks) {}

  private final GeometryFit geometry;
  private final Unknown corner;

  private IdealGeometry(LeastSquares problem, PolarisedGeometry start, Planes planes) {
    geometry = new GeometryFit(problem, start, planes.law().f0Hz());
    corner = problem.add(Math.log(start.filter().corner()), 0.3);
  }

  /**
   * Finds the geometry. A high-pass filter is believed only if it explains most of what the plucks
   * leave without it.
   *
   * @param nominal the pickups' positions, or none for one pickup of unknown position
   */
  static PolarisedGeometry find(List<Double> nominal, List<ModalTake> takes, Planes planes) {
    GeometrySearch search = new GeometrySearch(takes, planes, HighPass.NONE);
    PolarisedGeometry plain = refined(search.find(nominal), HighPass.NONE, takes, planes);
    double misfit = Statistics.median(plain.misfits(takes));
    if (misfit < WELL_FITTED) {
      return plain;
    }
    return search
        .behindFilter(nominal)
        .map(behind -> refined(behind.find(nominal), behind.filter(), takes, planes))
        .filter(filtered -> Statistics.median(filtered.misfits(takes)) < FILTER_LEAVES * misfit)
        .orElse(plain);
  }

  private static PolarisedGeometry refined(
      Geometry rough, HighPass filter, List<ModalTake> takes, Planes planes) {
    LeastSquares problem = new LeastSquares();
    IdealGeometry fit =
        new IdealGeometry(problem, PolarisedGeometry.of(rough, planes.planes(), filter), planes);
    for (int most : PARTIALS) {
      problem.solve(() -> fit.residuals(takes, Math.min(most, planes.count())), 15);
    }
    PolarisedGeometry staged = fit.polarised();
    return staged.geometry().pickups().size() == 1
            || Statistics.median(staged.misfits(takes)) < WELL_FITTED
        ? staged
        : sharpened(staged, takes, planes);
  }

  /**
   * Distortion lies so near the low partials that it spoils their poles. Being loud, they then ask
   * for a wide pluck, and the upper partials are lost. So the fit is run again from usual widths
   * and coils, with each partial weighted by its own misfit, and the likelier of the two is kept.
   */
  private static PolarisedGeometry sharpened(
      PolarisedGeometry staged, List<ModalTake> takes, Planes planes) {
    Geometry usual =
        new Geometry(
            staged.geometry().pickups().stream()
                .map(pickup -> GeometryFit.typicalPickup(pickup.position(), pickup.gain()))
                .toList(),
            IntStream.range(0, takes.size())
                .mapToObj(
                    k -> {
                      Geometry.Release own = staged.geometry().releases().get(k);
                      return new Geometry.Release(
                          own.position(),
                          own.amplitude(),
                          GeometryFit.TYPICAL_WIDTH,
                          own.seconds());
                    })
                .toList());
    LeastSquares problem = new LeastSquares();
    IdealGeometry fit =
        new IdealGeometry(
            problem,
            new PolarisedGeometry(usual, staged.shares(), staged.angles(), staged.filter()),
            planes);
    int count = Math.min(PARTIALS[PARTIALS.length - 1], planes.count());
    double[] before = byPartial(staged, takes, count);
    problem.solve(
        () -> {
          double[] residuals = fit.residuals(takes, count);
          int each = residuals.length / takes.size() / count;
          Arrays.setAll(residuals, i -> residuals[i] / before[i / each % count]);
          return residuals;
        },
        15);
    double[] after = byPartial(fit.polarised(), takes, count);
    return IntStream.range(0, count).mapToDouble(n -> Math.log(after[n] / before[n])).sum() < 0
        ? fit.polarised()
        : staged;
  }

  /** Returns the root of each partial's squared residuals. */
  private static double[] byPartial(PolarisedGeometry geometry, List<ModalTake> takes, int count) {
    double[] residuals =
        geometry.residuals(takes, PolarisedGeometry.Shapes.SINES, geometry.noColour(count), count);
    int each = residuals.length / takes.size() / count;
    double[] sums = new double[count];
    for (int i = 0; i < residuals.length; i++) {
      sums[i / each % count] += residuals[i] * residuals[i];
    }
    return Arrays.stream(sums).map(sum -> Math.sqrt(sum + 1e-30)).toArray();
  }

  /**
   * The curvature knows only this minimum; the worse the triangles fit, the more others there are.
   */
  static Errors errors(PolarisedGeometry found, List<ModalTake> takes, Planes planes) {
    LeastSquares problem = new LeastSquares();
    IdealGeometry fit = new IdealGeometry(problem, found, planes);
    int count = Math.min(PARTIALS[PARTIALS.length - 1], planes.count());
    ToDoubleFunction<Unknown> error = problem.errors(() -> fit.residuals(takes, count));
    double[] misfits = found.misfits(takes);
    double rough = ERROR_PER_MISFIT / found.geometry().pickups().size();
    return new Errors(
        IntStream.range(0, found.geometry().pickups().size())
            .mapToDouble(
                p ->
                    Math.hypot(
                        error.applyAsDouble(fit.geometry.pickupPosition(p)),
                        LEAST_ERROR + rough * Statistics.median(misfits)))
            .toArray(),
        IntStream.range(0, takes.size())
            .mapToDouble(
                k ->
                    Math.hypot(
                        error.applyAsDouble(fit.geometry.pluckPosition(k)),
                        LEAST_ERROR + rough * misfits[k]))
            .toArray());
  }

  private PolarisedGeometry polarised() {
    PolarisedGeometry now = geometry.polarised();
    return new PolarisedGeometry(
        now.geometry(),
        now.shares(),
        now.angles(),
        new HighPass(corner.exp(0.01, 10), now.filter().order()));
  }

  private double[] residuals(List<ModalTake> takes, int count) {
    PolarisedGeometry now = polarised();
    return now.residuals(takes, PolarisedGeometry.Shapes.SINES, now.noColour(count), count);
  }
}
