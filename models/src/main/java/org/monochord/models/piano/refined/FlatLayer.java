package org.monochord.models.piano.refined;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;

/**
 * A {@link Layer} for the hot loops: its amplitudes and its transient's terms are real and
 * imaginary parts in turn.
 */
record FlatLayer(double strikeSeconds, double[] amplitudes, double[] terms, ShapedNoise noise) {
  static FlatLayer of(Layer layer) {
    return new FlatLayer(
        layer.strikeSeconds(),
        unpacked(layer.amplitudes()),
        unpacked(layer.attack().terms()),
        layer.noise());
  }

  static List<Complex> packed(double[] parts) {
    Complex[] values = new Complex[parts.length / 2];
    for (int i = 0; i < values.length; i++) {
      values[i] = new Complex(parts[2 * i], parts[2 * i + 1]);
    }
    return Arrays.asList(values);
  }

  private static double[] unpacked(List<Complex> values) {
    double[] parts = new double[2 * values.size()];
    for (int i = 0; i < values.size(); i++) {
      parts[2 * i] = values.get(i).getReal();
      parts[2 * i + 1] = values.get(i).getImaginary();
    }
    return parts;
  }
}
