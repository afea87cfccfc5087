package org.monochord.models.sound;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apiguardian.api.API;

/**
 * Thousands of damped sines, for one complex multiplication each per hop, through {@link
 * GaussianFrames}.
 */
@API(status = API.Status.INTERNAL)
public final class SineBank extends Sound {

  private static final int SHORTEST_HOP = 2;
  private static final int HOP_DIVISOR = 8;

  /** A sine is dropped once it is 120 dB below the strongest at the start. */
  private static final double NEGLIGIBLE_POWER = 1e-12;

  private static final int HOPS_BETWEEN_DROPS = 16;

  private final double leastPower;
  private final GaussianFrames frames;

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
    int hop = Grid.hopAt(rateHz);
    while (hop * sine.decayPerSecond() > GaussianFrames.MOST_DECAY_PER_HOP * rateHz) {
      hop = hop == SHORTEST_HOP ? 0 : Math.max(SHORTEST_HOP, hop / HOP_DIVISOR);
    }
    return hop;
  }

  private SineBank(
      List<DampedSine> sines, double startSeconds, int rateHz, int hop, double leastPower) {

    this.leastPower = leastPower;
    frames = new GaussianFrames(hop);
    bins = new int[sines.size()];
    runEnds = new int[sines.size()];
    real = new double[sines.size()];
    imaginary = new double[sines.size()];
    stepReal = new double[sines.size()];
    stepImaginary = new double[sines.size()];
    double hopSeconds = (double) hop / rateHz;
    // The first Gaussian that reaches the first sample is centred five hops before it.
    double firstHop = startSeconds / hopSeconds + 1 - GaussianFrames.HOPS / 2.0;
    sines.forEach(sine -> add(sine, hopSeconds, firstHop));
    findRuns();
    for (int i = 1; i < GaussianFrames.HOPS; i++) {
      advance();
    }
  }

  private void add(DampedSine sine, double hopSeconds, double firstHop) {
    double decay = sine.decayPerSecond() * hopSeconds;
    double turn = 2 * Math.PI * sine.frequencyHz() * hopSeconds;
    bins[count] = (int) Math.round(turn / Math.PI);
    double offBin = turn - Math.PI * bins[count];
    double size =
        Math.exp(
            -decay * firstHop - GaussianFrames.VARIANCE / 2 * (decay * decay - offBin * offBin));
    double angle = turn * firstHop + GaussianFrames.VARIANCE * decay * offBin;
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

  @Override
  protected double[] nextBlock() {
    if (hopsDone % HOPS_BETWEEN_DROPS == 0) {
      dropNegligible();
    }
    return count == 0 ? END : advance();
  }

  /** Adds one hop's Gaussian to the pending blocks, and returns the block that it completes. */
  private double[] advance() {
    gather(frames.open());
    rotate();
    hopsDone++;
    return frames.advance();
  }

  private void gather(double[] spectrum) {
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
