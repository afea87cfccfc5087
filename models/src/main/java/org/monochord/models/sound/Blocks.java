package org.monochord.models.sound;

import org.apiguardian.api.API;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Arithmetic on blocks of samples. The JIT vectorises a loop only if all its arrays share one
 * index, so none of these takes an offset.
 */
@API(status = API.Status.INTERNAL)
public final class Blocks {
  private Blocks() {}

  /**
   * Plans a transform.
   *
   * @deprecated use {@link org.monochord.core.signal.Fourier}
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public static DoubleFFT_1D transform(int size) {
    return new DoubleFFT_1D(size);
  }

  public static void add(double[] term, double[] total, int count) {
    for (int i = 0; i < count; i++) {
      total[i] += term[i];
    }
  }

  static void addProduct(double[] first, double[] second, double[] total) {
    for (int i = 0; i < total.length; i++) {
      total[i] += first[i] * second[i];
    }
  }
}
