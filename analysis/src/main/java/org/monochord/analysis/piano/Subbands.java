package org.monochord.analysis.piano;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.monochord.core.signal.Fourier;

/**
 * Cuts narrow bands out of a sound, each shifted down to 0 Hz and sampled slowly. A partial {@code
 * Re(a exp(st))} inside a band comes out as {@code a exp((s - i 2π centre) t)}. Bands that share an
 * edge cross over smoothly and add up to the sound. Not thread-safe.
 */
@API(status = API.Status.INTERNAL)
public final class Subbands {
  /** Complex samples a second in every band. */
  public static final int RATE_HZ = 100;

  /** How far a band reaches past each of its edges. */
  public static final double SKIRT_HZ = 8;

  /** The widest band that can be cut out. */
  public static final double WIDEST_HZ = 70;

  private final int periodSeconds;
  private final double[] spectrum;
  private final Fourier bandTransform;

  /** Transforms the whole sound once, so that each band costs little. */
  public Subbands(double[] samples, int rate) {
    // Silence after the sound keeps its end from wrapping round to its start.
    int least = (int) Math.ceil((double) samples.length / rate + 0.5);
    periodSeconds = rate % 2 == 0 ? smoothNumber(least) : 2 * smoothNumber((least + 1) / 2);
    spectrum = Arrays.copyOf(samples, periodSeconds * rate);
    new Fourier(spectrum.length).forward(spectrum);
    bandTransform = new Fourier(periodSeconds * RATE_HZ);
  }

  /** The frequency that {@link #band} shifts to 0 Hz. */
  public static double centreHz(double lowHz, double highHz) {
    return Math.rint((lowHz + highHz) / 2);
  }

  /** The sound's energy between two frequencies: the integral of its square over seconds. */
  public double energy(double lowHz, double highHz) {
    double sum = 0;
    for (int bin = firstBin(lowHz); bin < endBin(highHz); bin++) {
      sum += spectrum[2 * bin] * spectrum[2 * bin] + spectrum[2 * bin + 1] * spectrum[2 * bin + 1];
    }
    return 2 * sum * periodSeconds / spectrum.length / spectrum.length;
  }

  /**
   * One band, as real and imaginary parts in turn, with time and phase counted from {@code
   * fromSeconds}.
   */
  public double[] band(double lowHz, double highHz, double fromSeconds, int count) {
    if (highHz - lowHz > WIDEST_HZ) {
      throw new IllegalArgumentException("band wider than " + WIDEST_HZ + " Hz");
    }
    int size = periodSeconds * RATE_HZ;
    int centreBin = (int) (centreHz(lowHz, highHz) * periodSeconds);
    double[] band = new double[2 * size];
    for (int bin = firstBin(lowHz - SKIRT_HZ); bin < endBin(highHz + SKIRT_HZ); bin++) {
      double frequencyHz = (double) bin / periodSeconds;
      double gain = 2 * (step(frequencyHz - lowHz) - step(frequencyHz - highHz)) / spectrum.length;
      double cos = gain * Math.cos(2 * Math.PI * frequencyHz * fromSeconds);
      double sin = gain * Math.sin(2 * Math.PI * frequencyHz * fromSeconds);
      int at = 2 * Math.floorMod(bin - centreBin, size);
      band[at] = spectrum[2 * bin] * cos - spectrum[2 * bin + 1] * sin;
      band[at + 1] = spectrum[2 * bin] * sin + spectrum[2 * bin + 1] * cos;
    }
    bandTransform.inverseComplex(band);
    return Arrays.copyOf(band, 2 * count);
  }

  private static double step(double pastEdgeHz) {
    if (Math.abs(pastEdgeHz) >= SKIRT_HZ) {
      return pastEdgeHz > 0 ? 1 : 0;
    }
    return 0.5 + 0.5 * Math.sin(Math.PI / 2 * pastEdgeHz / SKIRT_HZ);
  }

  private int firstBin(double frequencyHz) {
    return Math.max(1, (int) Math.ceil(frequencyHz * periodSeconds));
  }

  private int endBin(double frequencyHz) {
    return Math.min(spectrum.length / 2, (int) Math.ceil(frequencyHz * periodSeconds));
  }

  /** The next number with no prime factor above 5, a length that transforms quickly. */
  private static int smoothNumber(int least) {
    for (int candidate = least; ; candidate++) {
      int rest = candidate;
      for (int factor = 2; factor <= 5; factor++) {
        while (rest % factor == 0) {
          rest /= factor;
        }
      }
      if (rest == 1) {
        return candidate;
      }
    }
  }
}
