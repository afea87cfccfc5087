package org.monochord.models.piano.paper;

import java.util.List;
import java.util.function.Function;
import org.apiguardian.api.API;

/** The paper's four networks, run from their trained weights. */
@API(status = API.Status.INTERNAL)
public final class Networks {
  /** Units in each hidden layer of the damping network. */
  public static final int DAMPING_UNITS = 24;

  /** The key size of its attention head. */
  public static final int KEY_SIZE = 8;

  /** Units in each hidden layer of the detuning network. */
  public static final int DETUNING_UNITS = 8;

  /** Units of the dense layer that seeds the transient network. */
  public static final int TRANSIENT_UNITS = 32;

  /** The convolutions that grow those 32 values into 1300 DCT coefficients (figure 3). */
  public static final List<Convolution> CONVOLUTIONS =
      List.of(
          new Convolution(true, 2, 2),
          new Convolution(true, 4, 2),
          new Convolution(true, 8, 2),
          new Convolution(true, 8, 4),
          new Convolution(true, 16, 4),
          new Convolution(true, 8, 4),
          new Convolution(false, 4, 32),
          new Convolution(false, 2, 128),
          new Convolution(false, 2, 256),
          new Convolution(false, 2, 256),
          new Convolution(false, 1, 4));

  private final Function<String, double[]> weights;

  /** Networks that look their weights up by name. */
  public Networks(Function<String, double[]> weights) {
    this.weights = weights;
  }

  /** Section 3.1.2: for each row (velocity, time), the log amplitude of every transverse mode. */
  public double[] damping(double[] inputs) {
    double[] embedded = normalise("damping.norm1", dense("damping.input", inputs));
    double[] sequence =
        Layers.lstm(
            embedded,
            weights.apply("damping.lstm.weights"),
            weights.apply("damping.lstm.recurrent"),
            weights.apply("damping.lstm.bias"));
    double[] hidden = normalise("damping.norm2", Layers.gelu(dense("damping.hidden", sequence)));
    double[] attended =
        Layers.attend(
            hidden,
            DAMPING_UNITS,
            dot("damping.attention.query", "damping.attention.key") / Math.sqrt(KEY_SIZE),
            dot("damping.attention.query_bias", "damping.attention.key") / Math.sqrt(KEY_SIZE),
            dot("damping.attention.value", "damping.attention.output"));
    return dense("damping.output", attended);
  }

  /** Section 3.2: how far the horizontal polarisation's F0 lies from the vertical one's. */
  public double detuningHz(double scaledVelocity) {
    double[] embedded = dense("detuning.input", new double[] {scaledVelocity});
    double[] hidden = normalise("detuning.norm", Layers.gelu(dense("detuning.hidden", embedded)));
    return Math.tanh(dense("detuning.output", hidden)[0]);
  }

  /** Section 3.4: the DCT of the transient, within ±1. */
  public double[] transientDct(double scaledVelocity) {
    double[][] channels = {dense("transient.input", new double[] {scaledVelocity})};
    for (int layer = 0; layer < CONVOLUTIONS.size(); layer++) {
      channels =
          Layers.convolveTanh(
              CONVOLUTIONS.get(layer).upsampled() ? Layers.upsample(channels) : channels,
              weights.apply("transient.conv" + layer + ".weights"),
              weights.apply("transient.conv" + layer + ".bias"));
    }
    return channels[0];
  }

  /** Section 3.5: for each row (velocity, time), the controls that {@link FilteredNoise} takes. */
  public double[] noise(double[] inputs) {
    return dense("noise.output", inputs);
  }

  private double[] dense(String layer, double[] rows) {
    return Layers.dense(rows, weights.apply(layer + ".weights"), weights.apply(layer + ".bias"));
  }

  private double[] normalise(String layer, double[] rows) {
    return Layers.normalise(rows, weights.apply(layer + ".scale"), weights.apply(layer + ".shift"));
  }

  private double dot(String first, String second) {
    return Layers.dense(weights.apply(first), weights.apply(second), new double[1])[0];
  }

  /**
   * One layer of the transient network.
   *
   * @param upsampled whether its input is first doubled in length
   * @param filters its output channels
   * @param taps its kernel size
   */
  public record Convolution(boolean upsampled, int filters, int taps) {}
}
