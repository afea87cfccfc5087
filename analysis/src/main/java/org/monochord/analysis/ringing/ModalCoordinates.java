package org.monochord.analysis.ringing;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.monochord.analysis.fitting.Cholesky;
import org.monochord.analysis.fitting.ComplexSeries;

/**
 * One partial of one note in an orthonormal basis of some modes, which is all that it says of their
 * amplitudes. Amplitudes a, at τ = 0 on one channel, leave |coordinates − R a|² more of the note's
 * energy than the best ones do.
 *
 * @param factor R
 * @param byChannel a coordinate for each mode
 */
public record ModalCoordinates(Cholesky factor, List<Complex[]> byChannel) {
  /** A mode that the window passes less of has strayed from its partial. */
  private static final double LEAST_RESPONSE = 0.3;

  /** It is taken as heard so well that only an amplitude of nothing fits. */
  private static final Complex STRAY = new Complex(1e6);

  /** Returns the coordinates for amplitudes of the sound itself, before the frames' window. */
  static ModalCoordinates of(Frames frames, int partial, Complex[] poles, double ridge) {
    ModalCoordinates windowed = new Projection(frames, partial, poles, null, ridge).coordinates;
    Complex[] responses =
        Arrays.stream(poles)
            .map(pole -> frames.response(partial, pole))
            .map(response -> response.norm() > LEAST_RESPONSE ? response : STRAY)
            .toArray(Complex[]::new);
    return new ModalCoordinates(
        windowed.factor.scaled(responses),
        windowed.byChannel.stream()
            .map(
                own ->
                    IntStream.range(0, own.length)
                        .mapToObj(m -> own[m].multiply(responses[m].sign().conjugate()))
                        .toArray(Complex[]::new))
            .toList());
  }

  /** Returns the coordinates of the later modes, if the first so many may have any amplitudes. */
  public ModalCoordinates after(int first) {
    return first == 0
        ? this
        : new ModalCoordinates(
            factor.after(first),
            byChannel.stream().map(own -> Arrays.copyOfRange(own, first, own.length)).toList());
  }

  /** Returns the best amplitudes on one channel. */
  public Complex[] amplitudes(int channel) {
    return factor.amplitudes(byChannel.get(channel));
  }

  /** Returns the share of the note's energy that the modes can explain. */
  public double energy() {
    double energy = 0;
    for (Complex[] channel : byChannel) {
      energy += ComplexSeries.energy(channel);
    }
    return energy;
  }

  /** Returns the energy that one mode would have by itself, at its best amplitudes. */
  public double energy(int mode) {
    return factor.energy(mode)
        * IntStream.range(0, byChannel.size())
            .mapToDouble(c -> Math.pow(amplitudes(c)[mode].norm(), 2))
            .sum();
  }
}
