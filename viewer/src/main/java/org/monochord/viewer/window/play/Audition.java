package org.monochord.viewer.window.play;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.monochord.viewer.window.plots.Span;
import org.monochord.viewer.window.plots.Trace;

/**
 * One run of listening: turns a span of a trace into 16-bit stereo, and may change traces as it
 * goes.
 */
public final class Audition {
  public static final int BYTES_PER_FRAME = 4;

  private final int first;
  private final int end;
  private final boolean loop;
  private volatile Sound wanted;
  private volatile long heardFrames;
  private @Nullable Sound last;
  private int next;

  /** A trace at a gain. */
  public record Sound(Trace trace, double gain) {
    private double at(int frame) {
      return gain * trace.at(frame);
    }
  }

  public Audition(Sound sound, Span span, boolean loop) {
    wanted = sound;
    this.loop = loop;
    first = sound.trace().frameAt(span.from());
    end = Math.max(first + 1, sound.trace().frameAt(span.to()));
    next = first;
  }

  public int rateHz() {
    return wanted.trace().rateHz();
  }

  /** Goes on with another trace of the same timeline, from the same frame. */
  public void switchTo(Sound sound) {
    wanted = sound;
  }

  /** Fills a block and returns its length in bytes, which is 0 at the end. */
  public int fill(ByteBuffer block) {
    Sound sound = wanted;
    int frames = block.clear().capacity() / BYTES_PER_FRAME;
    for (int i = 0; i < frames && (loop || next < end); i++) {
      next = next < end ? next : first;
      // A change fades over one block, or its click would drown the difference that is listened
      // for.
      double fade = last == null ? 1 : (i + 1.0) / frames;
      double value = fade * sound.at(next) + (last == null ? 0 : (1 - fade) * last.at(next));
      short sample = (short) Math.round(Short.MAX_VALUE * Math.max(-1, Math.min(1, value)));
      block.putShort(sample).putShort(sample);
      next++;
    }
    last = sound;
    return block.position();
  }

  public void heard(long frames) {
    heardFrames = frames;
  }

  /** The time on the trace that is coming out of the loudspeaker. */
  public double heardSeconds() {
    return (double)
            (first + (loop ? heardFrames % (end - first) : Math.min(heardFrames, end - first)))
        / rateHz();
  }
}
