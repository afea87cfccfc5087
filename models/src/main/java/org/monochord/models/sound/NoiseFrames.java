package org.monochord.models.sound;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.monochord.core.signal.Fourier;

/**
 * Noise from random spectra. Each is a frame that fades in over one block and out over the next,
 * and the squares of the two fades add up to 1. The spectrum is given in steps of a tenth of an
 * octave, which are too small to hear and spare a root for every bin.
 */
@API(status = API.Status.INTERNAL)
public final class NoiseFrames {
  public static final double LONGEST_BLOCK_SECONDS = 0.02;
  public static final int STEPS = 140;
  private static final double LOWEST_HZ = 20;

  /** The middle of the first step: 0.8 octaves under 40 Hz. */
  private static final double FIRST_STEP_HZ = 40 * Math.pow(2, -0.8);

  /** Gives a uniformly random int a variance of 1. */
  private static final double UNIT_VARIANCE = Math.sqrt(3) / Integer.MAX_VALUE;

  private static final Map<Integer, double[]> FADES = new ConcurrentHashMap<>();
  private final Fourier transform;
  private final SplittableRandom random;
  private final double[] frame;
  private final double[] fadingOut;
  private final double binHz;

  /** The first bin of each step, and then the end of the last. */
  private final int[] edges;

  public NoiseFrames(double highestHz, long seed, int rateHz) {
    random = new SplittableRandom(seed);
    fadingOut = new double[(int) Math.max(1, Math.round(LONGEST_BLOCK_SECONDS * rateHz))];
    frame = new double[2 * Integer.highestOneBit(2 * fadingOut.length)];
    transform = new Fourier(frame.length);
    binHz = (double) rateHz / frame.length;
    int bins = (int) Math.min(frame.length / 2.0, highestHz / binHz);
    edges = new int[STEPS + 1];
    edges[0] = (int) Math.ceil(LOWEST_HZ / binHz);
    for (int step = 0; step < STEPS; step++) {
      edges[step + 1] =
          (int)
              Math.max(
                  edges[step],
                  edges[step] == bins ? 0 : Math.min(bins, frequencyHz(step + 0.5) / binHz + 1));
    }
  }

  public static double frequencyHz(double step) {
    return FIRST_STEP_HZ * Math.pow(2, step / 10);
  }

  /** Returns the fade for blocks of a length. */
  public static double[] fade(int frames) {
    return FADES.computeIfAbsent(
        frames,
        length ->
            IntStream.rangeClosed(0, length)
                .mapToDouble(i -> Math.sin(Math.PI / 2 * i / length))
                .toArray());
  }

  /** Fills a block, at whose end the noise has these powers in each hertz. */
  public void next(double[] densities, double[] fade, double[] block) {
    Arrays.fill(frame, 0);
    boolean any = false;
    for (int step = 0; step < STEPS; step++) {
      double spread = UNIT_VARIANCE * Math.sqrt(binHz * densities[step]) * frame.length / 2;
      any |= spread > 0;
      for (int bin = edges[step]; bin < edges[step + 1]; bin++) {
        long bits = random.nextLong();
        frame[2 * bin] = spread * (int) bits;
        frame[2 * bin + 1] = spread * (int) (bits >> Integer.SIZE);
      }
    }
    if (any) {
      transform.inverse(frame);
    }
    for (int i = 0; i < block.length; i++) {
      block[i] = fade[i] * frame[i] + fade[block.length - i] * fadingOut[i];
    }
    System.arraycopy(frame, block.length, fadingOut, 0, fadingOut.length);
  }
}
