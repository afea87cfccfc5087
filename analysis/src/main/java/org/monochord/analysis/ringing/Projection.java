package org.monochord.analysis.ringing;

import java.util.Arrays;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.fitting.Triangle;

/** One partial of one note as a sum of given modes, each with a free amplitude on each channel. */
final class Projection {
  final double[][] waves;
  final Triangle factor;

  /** By channel and mode. */
  final Complex[][] coordinates;

  /** What is left of the partial's energy, and what the ridge charges for large amplitudes. */
  final double cost;

  private final double[][] values;

  /**
   * Projects the partial.
   *
   * @param lead how far ahead of the frames' own clock the modes run, if at all
   */
  Projection(Frames frames, int partial, Complex[] poles, double @Nullable [] lead, double ridge) {
    values = frames.values(partial);
    waves = new double[poles.length][];
    Arrays.setAll(waves, m -> frames.wave(partial, poles[m]));
    if (lead != null) {
      Waves.advance(waves, 2 * Math.PI * frames.centreHz(partial), lead);
    }
    Complex[][] gram = new Complex[poles.length][poles.length];
    for (int m = 0; m < poles.length; m++) {
      for (int other = m; other < poles.length; other++) {
        gram[m][other] = Waves.dot(waves[m], waves[other]);
      }
    }
    factor = Triangle.of(gram, ridge);
    coordinates = new Complex[values.length][];
    double explained = 0;
    for (int c = 0; c < values.length; c++) {
      coordinates[c] = coordinatesOf(values[c]);
      explained += Triangle.energy(coordinates[c]);
    }
    cost = frames.energy(partial) - explained;
  }

  Complex[] coordinatesOf(double[] series) {
    Complex[] products = new Complex[waves.length];
    Arrays.setAll(products, m -> Waves.dot(waves[m], series));
    return factor.coordinates(products);
  }

  /** By channel and mode. */
  Complex[][] amplitudes() {
    return Arrays.stream(coordinates).map(factor::amplitudes).toArray(Complex[][]::new);
  }

  /** Returns, for each channel, what the modes leave. */
  double[][] residuals() {
    Complex[][] amplitudes = amplitudes();
    double[][] residuals = new double[values.length][];
    for (int c = 0; c < values.length; c++) {
      residuals[c] = values[c].clone();
      for (int m = 0; m < waves.length; m++) {
        Waves.addTo(residuals[c], amplitudes[c][m].negate(), waves[m]);
      }
    }
    return residuals;
  }
}
