package org.monochord.analysis.scores;

import java.util.List;
import org.apiguardian.api.API;
import org.monochord.core.InputException;
import org.monochord.core.signal.Signal;

/**
 * The multi-resolution STFT loss of the STN piano model. For power spectra P (reference) and Q, it
 * is the mean over window sizes of Σ|P − Q| / ΣP + Σ|ln(1 + P) − ln(1 + Q)| / Σ ln(1 + P).
 */
@API(status = API.Status.INTERNAL)
public final class StftLoss {
  /** The paper's window sizes, meant for 24 kHz. */
  public static final List<Integer> DEFAULT_WINDOWS = List.of(256, 512, 1024, 2048, 4096);

  private static final int MAX_WINDOW = 1 << 20;
  private static final int MAX_WINDOW_COUNT = 32;

  private StftLoss() {}

  /** Returns the loss on channel 1. It depends on level, so do not normalise first. */
  public static double of(Signal reference, Signal test, List<Integer> windows) {
    requireValid(windows);
    double total = 0;
    for (int size : windows) {
      Sums sums = new Sums();
      SpectrumPairs.forEach(reference.channel(0), test.channel(0), size, sums::add);
      total += sums.linearError / sums.linear + sums.logError / sums.log;
    }
    return total / windows.size();
  }

  /** Throws unless these window sizes can be used. */
  public static void requireValid(List<Integer> windows) {
    if (windows.isEmpty() || windows.size() > MAX_WINDOW_COUNT) {
      throw new InputException(
          "Give 1 to " + MAX_WINDOW_COUNT + " window sizes, such as 256,512,1024.");
    }
    for (int size : windows) {
      if (size < 4 || size > MAX_WINDOW || size % 4 != 0) {
        throw new InputException(
            "The window size "
                + size
                + " cannot be used. Give multiples of 4, up to "
                + MAX_WINDOW
                + ".");
      }
    }
  }

  static final class Sums {
    double linear;
    private double linearError;
    double log;
    private double logError;

    void add(double[] reference, double[] test) {
      for (int k = 0; k < reference.length; k++) {
        double logReference = Math.log1p(reference[k]);
        linear += reference[k];
        linearError += Math.abs(reference[k] - test[k]);
        log += logReference;
        logError += Math.abs(logReference - Math.log1p(test[k]));
      }
    }
  }
}
