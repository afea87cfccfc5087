package org.monochord.core.fitting;

import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apiguardian.api.API;

/**
 * The descent that every nonlinear fit shares. A step that fails is tried again with more damping,
 * and one that succeeds eases the damping.
 *
 * @param easing what divides the damping after a step that lowers the cost
 * @param stiffening what multiplies it after one that does not
 * @param mostTries how many dampings are tried from one point
 * @param tolerance the descent ends once a step gains less than this share of the cost
 * @param trustedDamping under heavier damping, a short step says little of how far there is to go
 */
@API(status = API.Status.INTERNAL)
public record LevenbergMarquardt(
    double firstDamping,
    double easing,
    double stiffening,
    int mostTries,
    double tolerance,
    double trustedDamping) {
  /** Less damping than this changes no step, so a failed one is not tried again with it. */
  private static final double LEAST_TELLING_DAMPING = 1e-7;

  /** A descent that trusts every step. */
  public LevenbergMarquardt(
      double firstDamping, double easing, double stiffening, int mostTries, double tolerance) {
    this(firstDamping, easing, stiffening, mostTries, tolerance, Double.POSITIVE_INFINITY);
  }

  /**
   * Returns the lowest point that it reaches.
   *
   * @param linearise is called once at each point that is left; its result gives the next point for
   *     any damping
   */
  public <P> P minimise(
      P start,
      ToDoubleFunction<P> costOf,
      Function<P, DoubleFunction<P>> linearise,
      int mostSteps) {
    P best = start;
    double cost = costOf.applyAsDouble(start);
    double damping = firstDamping;
    for (int step = 0; step < mostSteps; step++) {
      DoubleFunction<P> stepped = linearise.apply(best);
      double before = cost;
      for (int tries = 0; tries < mostTries && cost == before; tries++) {
        P trial = stepped.apply(damping);
        double after = costOf.applyAsDouble(trial);
        if (after < cost) {
          best = trial;
          cost = after;
          damping /= easing;
        } else {
          damping = Math.max(LEAST_TELLING_DAMPING, damping * stiffening);
        }
      }
      if (!(cost < before) || (before - cost < tolerance * before && damping < trustedDamping)) {
        break;
      }
    }
    return best;
  }
}
