package org.monochord.analysis.scores;

import java.util.List;
import org.apiguardian.api.API;
import org.monochord.core.signal.Fourier;

/** The gradient of {@link StftLoss} with respect to the test samples, against one reference. */
@API(status = API.Status.INTERNAL)
public final class StftLossGradient {
  private final double[] reference;
  private final List<Resolution> resolutions;

  /** One window size, with what its linear and its logarithmic term are multiplied by. */
  private record Resolution(int size, double linearWeight, double logWeight) {}

  /** Prepares for a reference that is not silent. */
  public StftLossGradient(double[] reference, List<Integer> windows) {
    StftLoss.requireValid(windows);
    this.reference = reference;
    resolutions = windows.stream().map(size -> resolution(size, windows.size())).toList();
  }

  /** Returns the gradient at a test signal as long as the reference. */
  public double[] at(double[] test) {
    if (test.length != reference.length) {
      throw new IllegalArgumentException("The test and the reference differ in length");
    }
    double[] gradient = new double[test.length];
    resolutions.forEach(resolution -> add(resolution, test, gradient));
    return gradient;
  }

  private Resolution resolution(int size, int count) {
    StftLoss.Sums sums = new StftLoss.Sums();
    SpectrumPairs.forEach(reference, new double[0], size, sums::add);
    return new Resolution(size, 1 / (count * sums.linear), 1 / (count * sums.log));
  }

  private void add(Resolution resolution, double[] test, double[] gradient) {
    int size = resolution.size();
    Fourier fourier = new Fourier(size);
    double[] window = Fourier.hann(size);
    double[] frame = new double[size];
    double[] wanted = new double[fourier.bins()];
    double[] got = new double[fourier.bins()];
    double[] byPower = new double[fourier.bins()];
    for (int start = -SpectrumPairs.PADDING; start < test.length; start += size / 4) {
      fourier.power(reference, start, window, frame, wanted);
      fourier.power(test, start, window, frame, got);
      for (int k = 0; k < byPower.length; k++) {
        double slope = resolution.linearWeight() + resolution.logWeight() / (1 + got[k]);
        byPower[k] = Math.copySign(slope, got[k] - wanted[k]);
      }
      // d|X|² = 2 X dX. The inverse transform divides by the size and counts all but two bins
      // twice.
      frame[0] *= 2 * size * byPower[0];
      frame[1] *= 2 * size * byPower[size / 2];
      for (int i = 2; i < size; i++) {
        frame[i] *= size * byPower[i / 2];
      }
      fourier.inverse(frame);
      for (int i = Math.max(0, -start); i < Math.min(size, test.length - start); i++) {
        gradient[start + i] += window[i] * frame[i];
      }
    }
  }
}
