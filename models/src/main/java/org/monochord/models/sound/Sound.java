package org.monochord.models.sound;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apiguardian.api.API;

/**
 * One channel that is computed as it is read, once, from its start.
 *
 * <p>Making a sound may take time and memory. Reading one neither allocates nor locks, so that the
 * audio thread can do it; every subclass keeps to that.
 */
public abstract class Sound {
  /** What {@link #nextBlock} returns at the end. */
  protected static final double[] END = {};

  /** A block size for a subclass that has no reason for another. */
  protected static final int BLOCK = 256;

  private double[] block = END;
  private int position;
  private boolean ended;

  /** Returns the next samples, or {@link #END}. The array may be used again for the next call. */
  protected abstract double[] nextBlock();

  /**
   * Copies the next samples, and zeros past the end.
   *
   * @return false if there were none left
   */
  public final boolean read(double[] out, int from, int count) {
    int done = 0;
    while (done < count && !ended) {
      if (position == block.length) {
        block = nextBlock();
        position = 0;
        ended = block.length == 0;
      }
      int length = Math.min(count - done, block.length - position);
      System.arraycopy(block, position, out, from + done, length);
      position += length;
      done += length;
    }
    Arrays.fill(out, from + done, from + count, 0);
    return done > 0 || !ended;
  }

  /** Reads the next samples into a new array. */
  public final double[] take(int frames) {
    double[] samples = new double[frames];
    read(samples, 0, frames);
    return samples;
  }

  /** Returns a sound that plays these samples. */
  public static Sound of(double[] samples) {
    return new Joined(samples, sum(List.of()));
  }

  public static Sound sum(List<Sound> sounds) {
    return sounds.size() == 1 ? sounds.get(0) : new Sum(sounds);
  }

  /** Returns this sound with some samples before it. */
  final Sound after(double[] head) {
    return head.length == 0 ? this : new Joined(head, this);
  }

  /** Returns this sound later, or for a negative number without its start. */
  public final Sound delayed(int frames) {
    take(Math.max(0, -frames));
    return after(new double[Math.max(0, frames)]);
  }

  /** Returns this sound with each of its first samples multiplied by a gain. */
  public final Sound shaped(int frames, IntToDoubleFunction gain) {
    double[] head = take(frames);
    for (int i = 0; i < frames; i++) {
      head[i] *= gain.applyAsDouble(i);
    }
    return after(head);
  }

  /**
   * Returns this sound without its start, fading in. A time that is not above 0 leaves it as it is.
   */
  @API(status = API.Status.INTERNAL)
  public final Sound withoutFirst(double seconds, double fadeSeconds, int rateHz) {
    int cut = (int) (seconds * rateHz);
    double fadeFrames = fadeSeconds * rateHz;
    return cut > 0 ? delayed(-cut).shaped((int) fadeFrames, i -> i / fadeFrames) : this;
  }

  private static final class Joined extends Sound {
    private final double[] block = new double[BLOCK];
    private final Sound rest;
    private double[] head;

    Joined(double[] head, Sound rest) {
      this.head = head;
      this.rest = rest;
    }

    @Override
    protected double[] nextBlock() {
      if (head.length == 0) {
        return rest.read(block, 0, BLOCK) ? block : END;
      }
      double[] first = head;
      head = END;
      return first;
    }
  }

  private static final class Sum extends Sound {
    private final double[] total = new double[BLOCK];
    private final double[] term = new double[BLOCK];
    private final Sound[] sounds;
    private int count;

    Sum(List<Sound> sounds) {
      this.sounds = sounds.toArray(Sound[]::new);
      count = this.sounds.length;
    }

    @Override
    protected double[] nextBlock() {
      Arrays.fill(total, 0);
      for (int s = count - 1; s >= 0; s--) {
        if (sounds[s].read(term, 0, BLOCK)) {
          Blocks.add(term, total, BLOCK);
        } else {
          sounds[s] = sounds[--count];
        }
      }
      return count == 0 ? END : total;
    }
  }
}
