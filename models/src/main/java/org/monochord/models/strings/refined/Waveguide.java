package org.monochord.models.strings.refined;

import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;

/**
 * The refined network: equal links between scattering junctions (equations 46 to 48), a rigid end
 * at position 0, and a yielding end at position 1 whose resonances trim each partial.
 *
 * <p>It is passive by construction. Junctions with |ρ| &lt; 1 conserve energy, and no link or end
 * has a gain above 1 at any frequency; the constructors refuse anything else.
 */
@API(status = API.Status.INTERNAL)
public final class Waveguide {
  private static final int MAX_ITERATIONS = 40;
  private static final double SOLVED = 1e-13;

  final int rateHz;
  final Link link;
  final double[] gains;
  final double[] reflections;
  final List<Resonance> termination;
  final Biquad[] linkFilters;
  final Biquad[] terminationFilters;

  /**
   * Creates a network.
   *
   * @param gains each link's loss factor at 0 Hz
   * @param reflections ρ of each junction between two links
   */
  public Waveguide(
      int rateHz, Link link, double[] gains, double[] reflections, List<Resonance> termination) {
    if (reflections.length != gains.length - 1
        || !Arrays.stream(gains).allMatch(gain -> gain > 0 && gain < 1)
        || !Arrays.stream(reflections).allMatch(rho -> Math.abs(rho) < 1)) {
      throw new IllegalArgumentException("the network is not passive");
    }
    this.rateHz = rateHz;
    this.link = link;
    this.gains = gains.clone();
    this.reflections = reflections.clone();
    this.termination = List.copyOf(termination);
    linkFilters = link.filters();
    terminationFilters = termination.stream().map(Resonance::biquad).toArray(Biquad[]::new);
  }

  /**
   * Returns the logarithm of what a round trip does to a wave exp(pole · t). It is zero at a mode.
   */
  public Complex mismatch(Complex pole) {
    return mismatch(trace(pole));
  }

  /** Finds the mode nearest to a pole, in 1/s, by the secant method. */
  public Mode modeNear(Complex guess) {
    Complex slope =
        new Complex(-2 * gains.length * link.groupDelay(guess.getImaginary() / rateHz) / rateHz);
    Mode mode = trace(guess);
    Complex miss = mismatch(mode);
    for (int i = 0; i < MAX_ITERATIONS && miss.norm() > SOLVED; i++) {
      Complex step = miss.divide(slope).negate();
      Mode next = trace(mode.pole().add(step));
      Complex nextMiss = mismatch(next);
      if (nextMiss.norm() < miss.norm()) {
        slope = nextMiss.subtract(miss).divide(step);
        mode = next;
        miss = nextMiss;
      } else if (miss.norm() < 1e3 * SOLVED) {
        break;
      } else {
        slope = slope.multiply(2.0);
      }
    }
    return mode;
  }

  /** Follows a wave from the rigid end through every junction, without closing the far end. */
  @API(status = API.Status.INTERNAL)
  public Mode trace(Complex pole) {
    Complex perSample = pole.divide((double) rateHz);
    Complex passage =
        Biquad.response(linkFilters, perSample.negate().exp())
            .multiply(perSample.multiply((double) -link.delaySamples()).exp());
    Complex[] rightward = new Complex[gains.length];
    Complex[] leftward = new Complex[gains.length];
    // These two make the shape near the rigid end sin(nπx).
    Complex departing = new Complex(0, 0.5);
    Complex arriving = departing.negate();
    for (int k = 0; k < gains.length; k++) {
      Complex through = passage.multiply(gains[k]);
      rightward[k] = departing;
      leftward[k] = arriving.divide(through);
      if (k < reflections.length) {
        // Equations 47 and 48, solved for the two waves on the junction's right.
        double rho = reflections[k];
        Complex fromLeft = departing.multiply(through);
        arriving = leftward[k].add(fromLeft.multiply(rho)).divide(1 + rho);
        departing = fromLeft.multiply(1 - rho).add(arriving.multiply(rho));
      }
    }
    double lag = link.lag(perSample.getImaginary());
    Complex logPassage =
        passage.multiply(new Complex(0, lag).exp()).log().subtract(new Complex(0, lag));
    return new Mode(pole, logPassage, gains, rightward, leftward);
  }

  private Complex mismatch(Mode mode) {
    int last = gains.length - 1;
    Complex reflected =
        Biquad.response(terminationFilters, mode.pole().divide((double) -rateHz).exp()).negate();
    return mode.rightward()[last]
        .multiply(mode.travel(last, 1))
        .multiply(reflected)
        .divide(mode.leftward()[last])
        .log();
  }
}
