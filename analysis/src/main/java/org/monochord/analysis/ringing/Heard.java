package org.monochord.analysis.ringing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.monochord.analysis.fitting.Triangle;

/**
 * All that one note says about the amplitudes of some modes of a partial. Amplitudes a, at τ = 0 on
 * one channel, leave |coordinates − R a|² more of the note's energy than the best ones do.
 *
 * @param coordinates by channel and mode
 */
public record Heard(Triangle factor, Complex[][] coordinates) {
  /** A mode that the window passes less of has strayed from its partial. */
  private static final double LEAST_RESPONSE = 0.3;

  /** It is taken as heard so well that only an amplitude of nothing fits. */
  private static final Complex STRAY = new Complex(1e6);

  static Heard of(Frames frames, int partial, Complex[] poles, double ridge) {
    Projection fit = new Projection(frames, partial, poles, null, ridge);
    // The window's response goes into R, turned so that the diagonal stays real.
    Complex[] responses =
        Arrays.stream(poles)
            .map(pole -> frames.response(partial, pole))
            .map(response -> response.norm() > LEAST_RESPONSE ? response : STRAY)
            .toArray(Complex[]::new);
    Complex[][] upper = new Complex[poles.length][poles.length];
    Complex[][] coordinates = new Complex[fit.coordinates.length][poles.length];
    for (int m = 0; m < poles.length; m++) {
      Complex back = responses[m].conjugate().divide(responses[m].norm());
      for (int other = 0; other < poles.length; other++) {
        upper[m][other] = fit.factor.upper()[m][other].multiply(responses[other]).multiply(back);
      }
      for (int c = 0; c < coordinates.length; c++) {
        coordinates[c][m] = fit.coordinates[c][m].multiply(back);
      }
    }
    return new Heard(new Triangle(upper), coordinates);
  }

  /** Returns the best amplitudes on one channel. */
  public Complex[] amplitudes(int channel) {
    return factor.amplitudes(coordinates[channel]);
  }

  /** Returns the share of the note's energy that the modes can explain. */
  public double energy() {
    return Arrays.stream(coordinates).mapToDouble(Triangle::energy).sum();
  }

  /** Returns the energy that one mode would have by itself, at its best amplitudes. */
  public double energy(int mode) {
    double unit =
        Arrays.stream(factor.upper()).mapToDouble(row -> Math.pow(row[mode].norm(), 2)).sum();
    return unit
        * IntStream.range(0, coordinates.length)
            .mapToDouble(c -> Math.pow(amplitudes(c)[mode].norm(), 2))
            .sum();
  }
}
