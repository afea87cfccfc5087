package org.monochord.models.play;

import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.monochord.core.InputException;
import org.monochord.core.notes.Notes;
import org.monochord.models.sound.GaussianFrames;
import org.monochord.models.sound.Grid;
import org.monochord.models.sound.NoiseFrames;
import org.monochord.models.sound.OpenStrings;
import org.monochord.models.sound.SympatheticBank;

/**
 * The sounding notes. Their modes and their noise go into one spectrum for each hop, so that a note
 * costs no FFT of its own. Any thread may start a note; a single thread renders, and neither
 * allocates nor locks to do so.
 *
 * <p>A hop sounds from six hops before it. From a file the whole output is that much late, and
 * every event is on its sample. Live, the hops are made ahead instead, so that only a damper is
 * late; four grids in turn let a note start every quarter of a hop.
 */
final class Mix {
  /** The most voices that may be asked for; each takes about 0.3 MB for each channel. */
  static final int MOST_VOICES = 1024;

  /** Room for voices that are fading out to make way for others. */
  private static final int SPARE_VOICES = 64;

  private static final int LIVE_GRIDS = 4;
  private static final int HOPS_IN_NOISE_BLOCK = 3;
  private final Queue<Note> starting = new ConcurrentLinkedQueue<>();
  private final int limit;
  private final int rateHz;
  private final int hop;
  private final boolean live;
  private final Note[] notes;

  /** By grid and channel. */
  private final GaussianFrames[][] frames;

  private final NoiseFrames[] noises;
  private final double[][] densities;
  private final double[] noiseBlock;
  private final double[] noiseFade;

  /** For each channel, a ring of the output that is not yet due. */
  private final double[][] pending;

  private final double[][] own;
  private final double[] scratch;
  private final SympatheticBank bank;
  private final double[] powerByNote = new double[Notes.MIDI_MAX + 1];
  private long now;
  private int count;
  private int mostAtOnce;
  private int stolen;

  Mix(int limit, int channels, int rateHz, boolean live) {
    this(limit, channels, rateHz, live, OpenStrings.NONE);
  }

  Mix(int limit, int channels, int rateHz, boolean live, OpenStrings strings) {
    if (limit < 1 || limit > MOST_VOICES) {
      throw new InputException(
          "A limit of "
              + limit
              + " voices is out of range. Give one from 1 to "
              + MOST_VOICES
              + ".");
    }
    this.limit = limit;
    this.rateHz = rateHz;
    this.live = live;
    hop = Grid.hopAt(rateHz);
    notes = new Note[limit + SPARE_VOICES];
    frames = new GaussianFrames[live ? Math.min(hop, LIVE_GRIDS) : 1][channels];
    Arrays.stream(frames).forEach(grid -> Arrays.setAll(grid, c -> new GaussianFrames(hop)));
    noises =
        IntStream.range(0, channels)
            .mapToObj(c -> new NoiseFrames(rateHz / 2.0, c, rateHz))
            .toArray(NoiseFrames[]::new);
    densities = new double[channels][NoiseFrames.STEPS];
    noiseBlock = new double[HOPS_IN_NOISE_BLOCK * hop];
    noiseFade = NoiseFrames.fade(noiseBlock.length);
    pending = new double[channels][Integer.highestOneBit(4 * Grid.REACH * hop)];
    own = new double[channels][hop];
    scratch = new double[hop];
    bank = new SympatheticBank(strings, channels, rateHz);
  }

  SympatheticBank bank() {
    return bank;
  }

  /** How many frames late the output is. */
  int latency() {
    return live ? 0 : Grid.REACH * hop;
  }

  /** Returns the grid as a note that is started now will see it. */
  Grid grid() {
    return new Grid(rateHz, live ? 0 : (int) Math.floorMod(-now, (long) hop));
  }

  /** The note sounds from the next frame on, or live from the next hop of any grid. */
  void start(Note note) {
    starting.add(note);
  }

  /** Takes in the notes that were started. Past the limit, the quietest fades out for each. */
  void admit() {
    for (Note note = starting.poll(); note != null; note = starting.poll()) {
      int sounding = sounding();
      if (sounding == limit) {
        notes[quietest(false)].fadeOut();
        stolen++;
      }
      if (count == notes.length) {
        remove(quietest(true));
      }
      note.grid = gridNow();
      notes[count++] = note;
      mostAtOnce = Math.max(mostAtOnce, Math.min(limit, sounding + 1));
    }
  }

  /** Fills the start of each channel with the next frames. */
  void render(double[][] out, int length) {
    int stride = hop / frames.length;
    for (int done = 0; done < length; ) {
      if (!live || now % stride == 0) {
        admit();
      }
      if (now % stride == 0) {
        addModes(gridNow());
      }
      if (now % noiseBlock.length == 0) {
        addNoise();
      }
      int part = (int) Math.min(length - done, stride - now % stride);
      addOwn(part);
      for (int c = 0; c < out.length; c++) {
        for (int i = 0; i < part; i++) {
          int at = (int) (now + i) & (pending[c].length - 1);
          out[c][done + i] = pending[c][at];
          pending[c][at] = 0;
        }
      }
      if (bank.hasStrings()) {
        addRing(out, done, part);
      }
      now += part;
      done += part;
    }
  }

  int mostAtOnce() {
    return mostAtOnce;
  }

  /** Returns how many voices were faded out to keep to the limit. */
  int stolen() {
    return stolen;
  }

  int sounding() {
    int sounding = 0;
    for (int v = 0; v < count; v++) {
      sounding += notes[v].isFading() ? 0 : 1;
    }
    return sounding;
  }

  private int gridNow() {
    return (int) (now % hop) * frames.length / hop;
  }

  private void addModes(int grid) {
    for (int v = 0; v < count; v++) {
      if (notes[v].grid == grid) {
        notes[v].addModes(frames[grid], live ? Grid.REACH : 0, hop);
      }
    }
    for (int c = 0; c < pending.length; c++) {
      put(c, frames[grid][c].advance(), hop, 0);
    }
  }

  private void addRing(double[][] out, int from, int length) {
    if ((now + length) % hop == 0) {
      Arrays.fill(powerByNote, 0);
      for (int v = 0; v < count; v++) {
        powerByNote[notes[v].key] += notes[v].power();
      }
    }
    bank.addRing(out, from, length, powerByNote);
  }

  private void addNoise() {
    for (double[] channel : densities) {
      Arrays.fill(channel, 0);
    }
    for (int v = 0; v < count; v++) {
      notes[v].addNoise(densities, live ? noiseBlock.length : 0, rateHz);
    }
    for (int c = 0; c < pending.length; c++) {
      noises[c].next(densities[c], noiseFade, noiseBlock);
      put(c, noiseBlock, noiseBlock.length, live ? 0 : latency() - noiseBlock.length);
    }
  }

  private void addOwn(int length) {
    for (double[] channel : own) {
      Arrays.fill(channel, 0, length, 0);
    }
    for (int v = count - 1; v >= 0; v--) {
      if (!notes[v].addOwn(own, scratch, length)) {
        remove(v);
      }
    }
    for (int c = 0; c < pending.length; c++) {
      put(c, own[c], length, latency());
    }
  }

  private void put(int channel, double[] samples, int length, int delay) {
    double[] ring = pending[channel];
    for (int i = 0; i < length; i++) {
      ring[(int) (now + delay + i) & (ring.length - 1)] += samples[i];
    }
  }

  private int quietest(boolean fading) {
    int quietest = -1;
    for (int v = 0; v < count; v++) {
      if (notes[v].isFading() == fading
          && (quietest < 0 || notes[v].power() < notes[quietest].power())) {
        quietest = v;
      }
    }
    return quietest;
  }

  private void remove(int index) {
    notes[index].stop();
    notes[index] = notes[--count];
  }
}
