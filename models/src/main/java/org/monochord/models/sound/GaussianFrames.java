package org.monochord.models.sound;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apiguardian.api.API;
import org.monochord.core.signal.Fourier;

/**
 * Turns one spectrum for each hop of H samples into damped sines.
 *
 * <p>Each sine exp(sn) is added to the nearest bin ω of a spectrum of 2H points. The inverse FFT of
 * each hop is repeated under a Gaussian g of twelve hops, and the results overlap:
 *
 * <pre>Σ over m of g(n − mH) · exp(smH) · exp(iω(n − mH)) = exp(sn) · exp((s − iω)²τ²/2)</pre>
 *
 * <p>The last factor is a constant, so it is divided out of the amplitude beforehand. This is
 * Gaussian gridding, as in a non-uniform FFT; the error is some 100 dB below the sines.
 */
@API(status = API.Status.INTERNAL)
public final class GaussianFrames {
  static final int HOPS = 2 * Grid.REACH;

  /** τ² in hops², at which the Gaussian's cut ends and its aliases do equal harm. */
  static final double VARIANCE = 1.27;

  /** A sine that decays by more than this in a hop needs a shorter one. */
  static final double MOST_DECAY_PER_HOP = 0.5;

  private static final Map<Integer, double[][]> GAUSSIANS = new ConcurrentHashMap<>();

  /** Real and imaginary parts in turn. */
  private final double[] spectrum;

  private final int hop;
  private final Fourier transform;
  private final double[][] gaussian;
  private final double[][] halves;

  /** The next twelve blocks of output, as a ring. */
  private final double[][] pending;

  private int next;
  private boolean filled;

  public GaussianFrames(int hop) {
    this.hop = hop;
    transform = new Fourier(2 * hop);
    gaussian = GAUSSIANS.computeIfAbsent(hop, GaussianFrames::gaussian);
    spectrum = new double[2 * hop + 2];
    halves = new double[2][hop];
    pending = new double[HOPS][hop];
  }

  /** Returns the spectrum of the coming hop, to add to. */
  double[] open() {
    filled = true;
    return spectrum;
  }

  /** Ends a hop, and returns the block that it completes, which starts six hops before it. */
  public double[] advance() {
    Arrays.fill(pending[(next + HOPS - 1) % HOPS], 0);
    if (filled) {
      // The packed form holds the last bin in place 1, and both end bins at half weight.
      spectrum[0] *= 2;
      spectrum[1] = 2 * spectrum[2 * hop];
      transform.inverse(spectrum);
      System.arraycopy(spectrum, 0, halves[0], 0, hop);
      System.arraycopy(spectrum, hop, halves[1], 0, hop);
      for (int row = 0; row < HOPS; row++) {
        Blocks.addProduct(gaussian[row], halves[row % 2], pending[(next + row) % HOPS]);
      }
      Arrays.fill(spectrum, 0);
      filled = false;
    }
    double[] block = pending[next];
    next = (next + 1) % HOPS;
    return block;
  }

  /** One row for each hop, times the H that the inverse FFT divides by. */
  private static double[][] gaussian(int hop) {
    double[][] rows = new double[HOPS][hop];
    for (int n = 0; n < HOPS * hop; n++) {
      double hops = (double) n / hop - HOPS / 2.0;
      rows[n / hop][n % hop] =
          hop * Math.exp(-hops * hops / (2 * VARIANCE)) / Math.sqrt(2 * Math.PI * VARIANCE);
    }
    return rows;
  }
}
