package org.monochord.viewer.window.plots;

import org.jspecify.annotations.Nullable;
import org.monochord.models.play.SoundOutput;
import org.monochord.viewer.window.desk.Job;

/** One run of listening: turns a span of a trace into sound, and may change traces as it goes. */
public final class Audition {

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

  /** Fills a block and returns its length in frames, which is 0 at the end. */
  public int fill(double[] block) {
    Sound sound = wanted;
    int i = 0;
    for (; i < block.length && (loop || next < end); i++) {
      next = next < end ? next : first;
      // A change fades over one block, or its click would drown the difference that is listened
      // for.
      double fade = last == null ? 1 : (i + 1.0) / block.length;
      block[i] = fade * sound.at(next) + (last == null ? 0 : (1 - fade) * last.at(next));

      next++;
    }
    last = sound;
    return i;
  }

  /** Returns when the sound has ended, or throws when the job is cancelled. */
  public Audition play(Job job) {
    return play(job, 0.1);
  }

  /** The same, through a buffer of some length. */
  public Audition play(Job job, double bufferSeconds) {
    // What the device holds is the delay before a switch is heard.
    try (SoundOutput output = SoundOutput.open(null, rateHz(), (int) (bufferSeconds * rateHz()))) {
      double[] block = new double[output.blockFrames()];
      output.start();
      for (int frames = fill(block); frames > 0; frames = fill(block)) {
        job.stopIfCancelled();
        output.write(block, block, frames, 1);
        heardFrames = output.heardFrames();
      }
      output.drain();
    }
    return this;
  }

  /** The time on the trace that is coming out of the loudspeaker. */
  public double heardSeconds() {
    return (double)
            (first + (loop ? heardFrames % (end - first) : Math.min(heardFrames, end - first)))
        / rateHz();
  }
}
