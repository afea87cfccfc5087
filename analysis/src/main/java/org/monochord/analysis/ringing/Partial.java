package org.monochord.analysis.ringing;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The modes of one partial, and the bounds that they keep to.
 *
 * @param index counted from 0
 * @param poles −decay + 2πj · frequency, in 1/s of steady time
 * @param ridge the charge for modes that are large and cancel each other, which no string does
 */
record Partial(
    int index, Complex[] poles, double centreHz, double f0Hz, double ridge, double leastDecay) {
  /** No mode decays more slowly: a decibel in ten seconds. */
  private static final double LEAST_DECAY = 0.01;

  Partial(int index, Complex[] poles, double centreHz, double f0Hz, double ridge) {
    this(index, poles, centreHz, f0Hz, ridge, LEAST_DECAY);
  }

  /** Tells whether a mode is held at the slowest decay. */
  boolean holds() {
    return Arrays.stream(poles).anyMatch(pole -> -pole.getReal() < 1.01 * leastDecay);
  }

  /** Raises the slowest decay, but not so far as to move the modes that are free. */
  Partial decayingBy(double wanted) {
    double least =
        Arrays.stream(poles)
            .mapToDouble(pole -> -pole.getReal())
            .filter(decay -> decay > 1.01 * leastDecay)
            .map(decay -> decay / 2)
            .reduce(wanted, Math::min);
    return new Partial(index, poles, centreHz, f0Hz, ridge, Math.max(LEAST_DECAY, least))
        .with(poles);
  }

  /** A mode that is gone in a few periods is the click of the pick, and no network can hold it. */
  double mostDecay() {
    return Math.min(0.15 * f0Hz + 0.012 * centreHz, 250);
  }

  /**
   * The planes differ by a few thousandths in length, and the bridge pulls each by about a hertz. A
   * stray mode may lie further off.
   */
  double reachHz() {
    return reachHz(poles.length);
  }

  private double reachHz(int modes) {
    return Math.min(0.15 * f0Hz, (modes > 2 ? 20 : 3) + 0.005 * centreHz);
  }

  Partial with(Complex... moved) {
    double centre = 2 * Math.PI * centreHz;
    double reach = 2 * Math.PI * reachHz(moved.length);
    Complex[] bounded =
        Arrays.stream(moved)
            .map(
                pole ->
                    new Complex(
                        Math.max(-mostDecay(), Math.min(-leastDecay, pole.getReal())),
                        Math.max(centre - reach, Math.min(centre + reach, pole.getImaginary()))))
            .toArray(Complex[]::new);
    return new Partial(index, bounded, centreHz, f0Hz, ridge, leastDecay);
  }

  Partial plus(Complex pole) {
    Complex[] more = Arrays.copyOf(poles, poles.length + 1);
    more[poles.length] = pole;
    return with(more);
  }

  /** The same partial on a string that is tuned so many times higher. */
  Partial times(double ratio) {
    return new Partial(index, poles, centreHz * ratio, f0Hz, ridge, leastDecay)
        .with(Arrays.stream(poles).map(pole -> pole.multiply(ratio)).toArray(Complex[]::new));
  }

  Partial withRidge(double otherRidge) {
    return new Partial(index, poles, centreHz, f0Hz, otherRidge, leastDecay);
  }

  Projection in(Frames frames, double @Nullable [] lead) {
    return new Projection(frames, index, poles, lead, ridge);
  }

  double cost(List<Frames> notes) {
    double cost = 0;
    for (Frames frames : notes) {
      cost += in(frames, null).cost;
    }
    return cost;
  }
}
