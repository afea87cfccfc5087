package org.monochord.analysis.ringing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.fitting.Cholesky;
import org.monochord.analysis.fitting.ComplexSeries;

/** One partial of one note as a sum of given modes, each with a free amplitude on each channel. */
final class Projection {
  final ComplexSeries[] waves;
  final ModalCoordinates coordinates;

  /** What is left of the partial's energy, and what the ridge charges for large amplitudes. */
  final double cost;

  private final Cholesky factor;
  private final double[][] values;

  /**
   * Projects the partial.
   *
   * @param lead how far ahead of the frames' own clock the modes run, if at all
   */
  Projection(Frames frames, int partial, Complex[] poles, double @Nullable [] lead, double ridge) {
    values = frames.values(partial);
    waves = frames.waves(partial, poles, lead);
    factor = Cholesky.of(poles.length, (m, other) -> waves[m].dot(waves[other]), ridge);
    List<Complex[]> byChannel = new ArrayList<>(values.length);
    for (int c = 0; c < values.length; c++) {
      byChannel.add(coordinatesOf(channel(c)));
    }
    coordinates = new ModalCoordinates(factor, byChannel);
    cost = frames.energy(partial) - coordinates.energy();
  }

  ComplexSeries channel(int channel) {
    return new ComplexSeries(values[channel]);
  }

  Complex[] coordinatesOf(ComplexSeries series) {
    Complex[] products = new Complex[waves.length];
    Arrays.setAll(products, m -> waves[m].dot(series));
    return factor.coordinates(products);
  }

  /** Returns, for each channel, what the modes leave. */
  double[][] residuals() {
    double[][] residuals = new double[values.length][];
    for (int c = 0; c < values.length; c++) {
      residuals[c] = values[c].clone();
      Complex[] amplitudes = coordinates.amplitudes(c);
      for (int m = 0; m < waves.length; m++) {
        waves[m].addTo(residuals[c], amplitudes[m].negate());
      }
    }
    return residuals;
  }
}
