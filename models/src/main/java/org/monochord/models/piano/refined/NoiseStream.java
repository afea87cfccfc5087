package org.monochord.models.piano.refined;

import java.util.Arrays;
import org.monochord.models.sound.NoiseFrames;
import org.monochord.models.sound.NoiseLevels;
import org.monochord.models.sound.Sound;

/** Plays a note's noise by itself, from the strike. */
final class NoiseStream extends Sound {
  /** The first blocks are short, to follow the attack; the last length goes on for ever. */
  private static final double[] BLOCK_SECONDS = {0.008, 0.012, NoiseFrames.LONGEST_BLOCK_SECONDS};

  private final NoiseLevels levels;
  private final NoiseFrames frames;
  private final int rateHz;
  private final double[][] fades = new double[BLOCK_SECONDS.length][];
  private final double[][] blocks = new double[BLOCK_SECONDS.length][];
  private final double[] densities = new double[NoiseFrames.STEPS];
  private int blocksDone;
  private long framesDone;
  private boolean more = true;

  NoiseStream(NoiseLevels levels, double highestHz, long seed, int rateHz) {
    this.levels = levels;
    this.rateHz = rateHz;
    frames = new NoiseFrames(highestHz, seed, rateHz);
    Arrays.setAll(
        blocks, b -> new double[(int) Math.max(1, Math.round(BLOCK_SECONDS[b] * rateHz))]);
    Arrays.setAll(fades, b -> NoiseFrames.fade(blocks[b].length));
  }

  @Override
  protected double[] nextBlock() {
    if (!more) {
      return END;
    }
    int kind = Math.min(blocksDone++, blocks.length - 1);
    framesDone += blocks[kind].length;
    Arrays.fill(densities, 0);
    more = levels.addTo((double) framesDone / rateHz, 1, densities);
    frames.next(densities, fades[kind], blocks[kind]);
    return blocks[kind];
  }
}
