package org.monochord.models.sound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apiguardian.api.API;
import org.monochord.core.signal.Fourier;

/**
 * Thousands of damped sines, for one complex multiplication each per hop of H samples.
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
public final class SineBank extends Sound {
  private static final int HOPS = 12;

  /** τ² in hops², at which the Gaussian's cut ends and its aliases do equal harm. */
  private static final double VARIANCE = 1.27;

  private static final double LONGEST_HOP_SECONDS = 0.006;

  /** A sine that decays by more than this in a hop goes to a bank with a shorter one. */
  private static final double MOST_DECAY_PER_HOP = 0.5;

  private static final int SHORTEST_HOP = 2;
  private static final int HOP_DIVISOR = 8;

  /** A sine is dropped once it is 120 dB below the strongest at the start. */
  private static final double NEGLIGIBLE_POWER = 1e-12;

  private static final int HOPS_BETWEEN_DROPS = 16;
  private static final Map<Integer, double[][]> GAUSSIANS = new ConcurrentHashMap<>();

  private final int hop;
  private final double leastPower;
  private final Fourier transform;
  private final double[][] gaussian;
  private final double[] spectrum;
  private final double[][] halves;

  /** The next twelve blocks of output, as a ring. */
  private final double[][] pending;

  private final int[] bins;

  /** Where each run of sines that share a bin ends. */
  private final int[] runEnds;

  private final double[] real;
  private final double[] imaginary;
  private final double[] stepReal;
  private final double[] stepImaginary;
  private int count;
  private int hopsDone;

  /**
   * Returns the sum of the sines that lie below half the rate. It is fastest if they come in about
   * the order of their frequencies.
   *
   * @param startSeconds the time of the first sample
   */
  public static Sound of(List<DampedSine> sines, double startSeconds, int rateHz) {
    double leastPower =
        NEGLIGIBLE_POWER * sines.stream().mapToDouble(DampedSine::power).max().orElse(0);
    Map<Integer, List<DampedSine>> byHop = new TreeMap<>();
    for (DampedSine sine : sines) {
      int hop = hopFor(sine, rateHz);
      if (hop > 0
          && sine.frequencyHz() >= 0
          && sine.frequencyHz() < rateHz / 2.0
          && sine.power() > leastPower) {
        byHop.computeIfAbsent(hop, any -> new ArrayList<>()).add(sine);
      }
    }
    List<Sound> banks = new ArrayList<>();
    byHop.forEach(
        (hop, some) -> banks.add(new SineBank(some, startSeconds, rateHz, hop, leastPower)));
    return sum(banks);
  }

  /** Returns 0 for a sine that is gone within a few samples. */
  private static int hopFor(DampedSine sine, int rateHz) {
    int hop = Math.max(SHORTEST_HOP, Integer.highestOneBit((int) (LONGEST_HOP_SECONDS * rateHz)));
    while (hop * sine.decayPerSecond() > MOST_DECAY_PER_HOP * rateHz) {
      hop = hop == SHORTEST_HOP ? 0 : Math.max(SHORTEST_HOP, hop / HOP_DIVISOR);
    }
    return hop;
  }

  private SineBank(
      List<DampedSine> sines, double startSeconds, int rateHz, int hop, double leastPower) {
    this.hop = hop;
    this.leastPower = leastPower;
    transform = new Fourier(2 * hop);
    gaussian = GAUSSIANS.computeIfAbsent(hop, SineBank::gaussian);
    spectrum = new double[2 * hop + 2];
    halves = new double[2][hop];
    pending = new double[HOPS][hop];
    bins = new int[sines.size()];
    runEnds = new int[sines.size()];
    real = new double[sines.size()];
    imaginary = new double[sines.size()];
    stepReal = new double[sines.size()];
    stepImaginary = new double[sines.size()];
    double hopSeconds = (double) hop / rateHz;
    // The first Gaussian that reaches the first sample is centred five hops before it.
    double firstHop = startSeconds / hopSeconds + 1 - HOPS / 2.0;
    sines.forEach(sine -> add(sine, hopSeconds, firstHop));
    findRuns();
    for (int i = 1; i < HOPS; i++) {
      advance();
    }
  }

  private void add(DampedSine sine, double hopSeconds, double firstHop) {
    double decay = sine.decayPerSecond() * hopSeconds;
    double turn = 2 * Math.PI * sine.frequencyHz() * hopSeconds;
    bins[count] = (int) Math.round(turn / Math.PI);
    double offBin = turn - Math.PI * bins[count];
    double size = Math.exp(-decay * firstHop - VARIANCE / 2 * (decay * decay - offBin * offBin));
    double angle = turn * firstHop + VARIANCE * decay * offBin;
    double cosine = size * Math.cos(angle);
    double sinus = size * Math.sin(angle);
    real[count] = sine.amplitude().getReal() * cosine - sine.amplitude().getImaginary() * sinus;
    imaginary[count] =
        sine.amplitude().getReal() * sinus + sine.amplitude().getImaginary() * cosine;
    double loss = Math.exp(-decay);
    stepReal[count] = loss * Math.cos(turn);
    stepImaginary[count] = loss * Math.sin(turn);
    count++;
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

  @Override
  protected double[] nextBlock() {
    if (hopsDone % HOPS_BETWEEN_DROPS == 0) {
      dropNegligible();
    }
    return count == 0 ? END : advance();
  }

  /** Adds one hop's Gaussian to the pending blocks, and returns the block that it completes. */
  private double[] advance() {
    gather();
    rotate();
    // The packed form holds the last bin in place 1, and both end bins at half weight.
    spectrum[0] *= 2;
    spectrum[1] = 2 * spectrum[2 * hop];
    transform.inverse(spectrum);
    System.arraycopy(spectrum, 0, halves[0], 0, hop);
    System.arraycopy(spectrum, hop, halves[1], 0, hop);
    Arrays.fill(pending[(hopsDone + HOPS - 1) % HOPS], 0);
    for (int row = 0; row < HOPS; row++) {
      Blocks.addProduct(gaussian[row], halves[row % 2], pending[(hopsDone + row) % HOPS]);
    }
    return pending[hopsDone++ % HOPS];
  }

  private void gather() {
    Arrays.fill(spectrum, 0);
    // Neighbours mostly share a bin, and a sum runs faster in a register than in the array.
    for (int run = 0, i = 0; i < count; run++) {
      int place = 2 * bins[i];
      double re = 0;
      double im = 0;
      for (int end = runEnds[run]; i < end; i++) {
        re += real[i];
        im += imaginary[i];
      }
      spectrum[place] += re;
      spectrum[place + 1] += im;
    }
  }

  private void rotate() {
    for (int i = 0; i < count; i++) {
      double re = real[i];
      double im = imaginary[i];
      real[i] = re * stepReal[i] - im * stepImaginary[i];
      imaginary[i] = re * stepImaginary[i] + im * stepReal[i];
    }
  }

  private void dropNegligible() {
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (real[i] * real[i] + imaginary[i] * imaginary[i] > leastPower) {
        bins[kept] = bins[i];
        real[kept] = real[i];
        imaginary[kept] = imaginary[i];
        stepReal[kept] = stepReal[i];
        stepImaginary[kept] = stepImaginary[i];
        kept++;
      }
    }
    count = kept;
    findRuns();
  }

  private void findRuns() {
    for (int run = 0, i = 1; i <= count; i++) {
      if (i == count || bins[i] != bins[i - 1]) {
        runEnds[run++] = i;
      }
    }
  }
}
