package org.monochord.analysis.separation;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.monochord.core.signal.Fourier;
import org.monochord.core.signal.Signal;

/** The transient in the cosine domain, where an impulse becomes a slow wave (section 3.4). */
@API(status = API.Status.INTERNAL)
public final class TransientDct {
  /** The stretch that is transformed: 4800 samples at 24 kHz. */
  public static final double SECONDS = 0.2;

  /** The coefficients that are kept. Coefficient k stands for 2.5 k Hz, so they reach 3250 Hz. */
  public static final int COEFFICIENTS = 1300;

  private static final int RATE_HZ = 24_000;

  private TransientDct() {}

  /** Returns the orthonormal DCT-II of the first 200 ms of a transient part, taken at 24 kHz. */
  public static double[] of(Signal transientPart) {
    int length = (int) Math.round(SECONDS * RATE_HZ);
    // Twice the stretch, so that the resampler meets no edge inside it.
    Signal start = transientPart.slice(0, (int) (2 * SECONDS * transientPart.rateHz()));
    double[] coefficients = Arrays.copyOf(start.resampled(RATE_HZ).channel(0), length);
    Fourier.dct(coefficients);
    return Arrays.copyOf(coefficients, COEFFICIENTS);
  }
}
