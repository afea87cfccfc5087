package org.monochord.analysis.strings;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.hipparchus.complex.Complex;

/**
 * A Butterworth high-pass filter in the preamplifier. It turns the phases of the low partials,
 * which would otherwise be put down to the pluck's position.
 *
 * @param corner in units of F0
 * @param order 0 for no filter, 1 or 2
 */
@API(status = API.Status.INTERNAL)
public record HighPass(double corner, int order) {
  static final HighPass NONE = new HighPass(1, 0);

  /** The filters that a search starts from. */
  static final List<HighPass> GRID =
      DoubleStream.iterate(0.1, corner -> corner < 5, corner -> 1.3 * corner)
          .boxed()
          .flatMap(corner -> Stream.of(new HighPass(corner, 1), new HighPass(corner, 2)))
          .toList();

  /** Returns its response at a partial, counted from 1. */
  Complex at(int partial) {
    Complex s = new Complex(0, partial / corner);
    return switch (order) {
      case 0 -> Complex.ONE;
      case 1 -> s.divide(s.add(1.0));
      default -> s.multiply(s).divide(s.multiply(s).add(s.multiply(Math.sqrt(2))).add(1.0));
    };
  }
}
