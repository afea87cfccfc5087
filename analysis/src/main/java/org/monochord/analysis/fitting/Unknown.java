package org.monochord.analysis.fitting;

import org.apiguardian.api.API;

/** One number that a {@link LeastSquares} problem solves for. */
@API(status = API.Status.INTERNAL)
public final class Unknown {
  final double expected;
  final double spread;
  double value;

  /** The one block of residuals that it moves, or −1; and its place among that block's unknowns. */
  int block = -1;

  int rank;

  Unknown(double start, double expected, double spread) {
    this.value = start;
    this.expected = expected;
    this.spread = spread;
  }

  public double value() {
    return value;
  }

  /** Returns the value of an unknown that is a logarithm, kept within bounds. */
  public double exp(double least, double most) {
    return Math.max(least, Math.min(most, Math.exp(value)));
  }
}
