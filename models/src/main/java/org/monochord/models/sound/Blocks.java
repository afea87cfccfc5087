package org.monochord.models.sound;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apiguardian.api.API;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/**
 * Arithmetic on blocks of samples. The JIT vectorises a loop only if all its arrays share one
 * index, so none of these takes an offset.
 */
@API(status = API.Status.INTERNAL)
public final class Blocks {
  private static final Map<Integer, DoubleFFT_1D> TRANSFORMS = new ConcurrentHashMap<>();

  static {
    // The library's own thread pool would keep a program that only renders from ending.
    ConcurrencyUtils.setNumberOfThreads(1);
  }

  private Blocks() {}

  /** Returns the transform of a power of two, which any thread may run without allocating. */
  public static DoubleFFT_1D transform(int size) {
    return TRANSFORMS.computeIfAbsent(size, DoubleFFT_1D::new);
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
