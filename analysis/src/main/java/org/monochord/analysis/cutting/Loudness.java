package org.monochord.analysis.cutting;

import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.Remedy;
import org.monochord.core.rig.Rig;

/**
 * The power of some channels of a recording, block by block: as they are, and with the treble
 * lifted, where an attack shows best.
 */
@API(status = API.Status.INTERNAL)
public final class Loudness {
  static final double BLOCK_SECONDS = 0.005;

  /** Longer than the period of the lowest string. */
  static final int WINDOW_BLOCKS = 10;

  private static final double LONGEST_SECONDS = 7200;
  private static final int MOST_CHANNELS = 64;
  private static final double CUTOFF_HZ = 15;
  private static final double TREBLE_HZ = 2500;
  private final Tracks tracks;
  private final List<Integer> channels;
  private final int blockFrames;
  private final float[][] power;
  private final float[][] treble;

  public Loudness(Tracks tracks, List<Integer> channels, Progress progress) {
    if (channels.size() > MOST_CHANNELS) {
      throw new InputException(
          tracks.name()
              + " has "
              + channels.size()
              + " channels, and a string has up to "
              + Rig.MAX_PICKUPS
              + " pickups. "
              + Remedy.CHOOSE_CHANNELS);
    }
    if (tracks.frames() / tracks.ownRateHz() > LONGEST_SECONDS) {
      throw new InputException(
          tracks.name() + " lasts more than two hours, the limit for one recording. Split it.");
    }
    this.tracks = tracks;
    this.channels = channels;
    blockFrames = (int) Math.max(1, BLOCK_SECONDS * tracks.ownRateHz());
    int blocks = (int) (tracks.frames() / blockFrames);
    power = new float[channels.size()][blocks];
    treble = new float[channels.size()][blocks];
    int stride = Math.max(1, (1 << 15) / blockFrames);
    double[][] states = new double[channels.size()][];
    try (Progress.Task task =
        (blocks * BLOCK_SECONDS > 60 ? progress : Progress.NONE).begin("Listening", blocks)) {
      for (int first = 0; first < blocks; first += stride) {
        int count = Math.min(stride, blocks - first);
        double[][] all = tracks.read((long) first * blockFrames, count * blockFrames);
        for (int c = 0; c < states.length; c++) {
          double[] samples = all[channels.get(c)];
          states[c] = first == 0 ? new double[] {samples[0], samples[0], 0} : states[c];
          measure(samples, states[c], c, first);
        }
        task.advance(count);
      }
    }
  }

  public Tracks tracks() {
    return tracks;
  }

  List<Integer> channels() {
    return channels;
  }

  int blockFrames() {
    return blockFrames;
  }

  /** Returns the sum over some of the channels, given by their numbers in the recording. */
  double[] of(List<Integer> some, boolean lifted) {
    double[] sum = new double[power[0].length];
    for (int channel : some) {
      float[] own = (lifted ? treble : power)[channels.indexOf(channel)];
      Arrays.setAll(sum, b -> sum[b] + own[b]);
    }
    return sum;
  }

  /** Returns the mean of the window that starts at each block. */
  static double[] windows(double[] blocks) {
    double[] means = new double[Math.max(0, blocks.length - WINDOW_BLOCKS + 1)];
    for (int b = 0; b < means.length; b++) {
      for (int k = 0; k < WINDOW_BLOCKS; k++) {
        means[b] += blocks[b + k] / WINDOW_BLOCKS;
      }
    }
    return means;
  }

  /** The level that a twentieth of the windows lie under. */
  static double floor(double[] windows) {
    return Arrays.stream(windows).sorted().skip(windows.length / 20).findFirst().orElse(0);
  }

  private void measure(double[] samples, double[] state, int c, int first) {
    double slow = 1 - Math.exp(-2 * Math.PI * CUTOFF_HZ / tracks.ownRateHz());
    double fast = 1 - Math.exp(-2 * Math.PI * TREBLE_HZ / tracks.ownRateHz());
    double offset = state[0];
    double smooth = state[1];
    double slope = state[2];
    for (int b = 0; b < samples.length / blockFrames; b++) {
      double whole = 0;
      double lifted = 0;
      for (int t = b * blockFrames; t < (b + 1) * blockFrames; t++) {
        // The tiny terms keep the filters off denormal numbers in digital silence.
        offset += slow * (samples[t] - offset) + 1e-30;
        smooth += fast * (samples[t] - smooth) + 1e-30;
        slope += fast * (samples[t] - smooth - slope);
        whole += (samples[t] - offset) * (samples[t] - offset);
        lifted += slope * slope;
      }
      power[c][first + b] = (float) (whole / blockFrames);
      treble[c][first + b] = (float) (lifted / blockFrames);
    }
    state[0] = offset;
    state[1] = smooth;
    state[2] = slope;
  }
}
