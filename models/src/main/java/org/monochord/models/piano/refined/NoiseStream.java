package org.monochord.models.piano.refined;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.monochord.core.signal.Fourier;
import org.monochord.models.piano.Fades;
import org.monochord.models.sound.Sound;
import org.monochord.models.sound.Transposition;

/**
 * Plays a {@link ShapedNoise} from the strike: random spectra, each a frame that fades in over one
 * block and out over the next. The squares of the two fades add up to 1.
 */
final class NoiseStream extends Sound {
  /** The first blocks are short, to follow the attack; the last length goes on for ever. */
  private static final double[] BLOCK_SECONDS = {0.008, 0.012, 0.02};

  /** Steps of a quarter of a band are too small to hear, and spare a root for every bin. */
  private static final double BANDS_PER_STEP = 0.25;

  private static final double LOWEST_BAND = -2;
  private static final double LOWEST_HZ = 20;

  /** Gives a uniformly random int a variance of 1. */
  private static final double UNIT_VARIANCE = Math.sqrt(3) / Integer.MAX_VALUE;

  private final Fourier transform;
  private final SplittableRandom random;
  private final double secondsPerFrame;
  private final double[][] fades = new double[BLOCK_SECONDS.length][];
  private final double[][] blocks = new double[BLOCK_SECONDS.length][];
  private final double[] frame;
  private final double[] fadingOut;

  /** The first bin of each step of frequency, and then the end of the last. */
  private final int[] edges;

  /** For each of the table's times and each step: the variance of either part of a bin. */
  private final double[][] variances;

  private int blocksDone;
  private long framesDone;
  private int row;

  /** Transposing makes the table's times pass faster or slower; its frequencies stay. */
  NoiseStream(ShapedNoise noise, Transposition moved, double highestHz, long seed, int rateHz) {
    random = new SplittableRandom(seed);
    secondsPerFrame = moved.speed() / rateHz;
    for (int b = 0; b < blocks.length; b++) {
      int length = (int) Math.max(1, Math.round(BLOCK_SECONDS[b] * rateHz));
      blocks[b] = new double[length];
      fades[b] = new double[length + 1];
      Arrays.setAll(fades[b], i -> Math.sin(Math.PI / 2 * i / length));
    }
    fadingOut = new double[blocks[blocks.length - 1].length];
    frame = new double[2 * Integer.highestOneBit(2 * fadingOut.length)];
    transform = new Fourier(frame.length);
    double binHz = (double) rateHz / frame.length;
    edges = edges(binHz, (int) Math.min(frame.length / 2.0, highestHz / binHz));
    double scale = binHz * Math.pow(moved.gain() * frame.length / 2, 2);
    variances = new double[ShapedNoise.times()][edges.length - 1];
    for (int time = 0; time < variances.length; time++) {
      for (int step = 0; step < edges.length - 1; step++) {
        variances[time][step] = scale * noise.density(time, LOWEST_BAND + step * BANDS_PER_STEP);
      }
    }
  }

  private static int[] edges(double binHz, int bins) {
    IntStream.Builder edges = IntStream.builder();
    int bin = (int) Math.ceil(LOWEST_HZ / binHz);
    for (double band = LOWEST_BAND + BANDS_PER_STEP / 2; bin < bins; band += BANDS_PER_STEP) {
      edges.add(bin);
      bin = (int) Math.max(bin, Math.min(bins, ShapedNoise.frequencyHz(band) / binHz + 1));
    }
    return edges.add(bin).build().toArray();
  }

  @Override
  protected double[] nextBlock() {
    if (row == variances.length - 1) {
      return END;
    }
    double[] block = blocks[Math.min(blocksDone, blocks.length - 1)];
    double[] fade = fades[Math.min(blocksDone, blocks.length - 1)];
    blocksDone++;
    framesDone += block.length;
    drawSpectrum(framesDone * secondsPerFrame);
    transform.inverse(frame);
    for (int i = 0; i < block.length; i++) {
      block[i] = fade[i] * frame[i] + fade[block.length - i] * fadingOut[i];
    }
    System.arraycopy(frame, block.length, fadingOut, 0, fadingOut.length);
    return block;
  }

  private void drawSpectrum(double seconds) {
    while (row < variances.length - 1 && ShapedNoise.seconds(row + 1) <= seconds) {
      row++;
    }
    Arrays.fill(frame, 0);
    if (row == variances.length - 1) {
      return;
    }
    double from = ShapedNoise.seconds(row);
    double share = Fades.rise((seconds - from) / (ShapedNoise.seconds(row + 1) - from));
    for (int step = 0; step < edges.length - 1; step++) {
      double spread =
          UNIT_VARIANCE
              * Math.sqrt((1 - share) * variances[row][step] + share * variances[row + 1][step]);
      for (int bin = edges[step]; bin < edges[step + 1]; bin++) {
        long bits = random.nextLong();
        frame[2 * bin] = spread * (int) bits;
        frame[2 * bin + 1] = spread * (int) (bits >> Integer.SIZE);
      }
    }
  }
}
