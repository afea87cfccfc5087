package org.monochord.viewer.window.plots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.monochord.core.signal.Signal;
import org.monochord.viewer.chart.Spectrogram;

/**
 * One channel, kept so that the extremes and the energy of any stretch take next to no time. Above
 * the samples are levels of summaries, each of {@value #BLOCK} entries of the level below. Samples
 * are floats, and a residual stores none, so that minutes of seven pickups fit the heap.
 */
public final class Trace implements Spectrogram.Source {
  private static final int BLOCK = 16;

  private final int rateHz;
  private final float[] samples;
  private final float @Nullable [] subtracted;
  private final List<Level> levels = new ArrayList<>();

  private record Level(float[] low, float[] high, double[] energy) {}

  /** What is known of a stretch. It is reused, since a redraw asks for thousands. */
  static final class Summary {
    float low;
    float high;
    double energy;

    private void add(float least, float most, double squares) {
      low = least < low ? least : low;
      high = most > high ? most : high;
      energy += squares;
    }

    private void clear() {
      low = Float.POSITIVE_INFINITY;
      high = Float.NEGATIVE_INFINITY;
      energy = 0;
    }

    double peak() {
      return Math.max(0, Math.max(high, -low));
    }
  }

  private Trace(int rateHz, float[] samples, float @Nullable [] subtracted) {
    this.rateHz = rateHz;
    this.samples = samples;
    this.subtracted = subtracted;
    Summary block = new Summary();
    for (int count = samples.length / BLOCK; count > 0; count /= BLOCK) {
      Level level = new Level(new float[count], new float[count], new double[count]);
      for (int i = 0; i < count; i++) {
        block.clear();
        gather(levels.size(), i * BLOCK, (i + 1) * BLOCK, block);
        level.low()[i] = block.low;
        level.high()[i] = block.high;
        level.energy()[i] = block.energy;
      }
      levels.add(level);
    }
  }

  /** One trace for each channel. */
  public static List<Trace> of(Signal signal) {
    return of(signal.rateHz(), signal.floats());
  }

  public static List<Trace> of(int rateHz, List<float[]> channels) {
    return channels.stream().map(samples -> new Trace(rateHz, samples, null)).toList();
  }

  /** A span of some traces of one timeline, as the channels of a signal. */
  public static Signal signalOf(List<Trace> traces, Span span) {
    Trace any = traces.get(0);
    int first = any.frameAt(span.from());
    int frames = any.frameAt(span.to()) - first;
    return Signal.of(
        any.rateHz,
        traces.stream().map(trace -> trace.slice(first, frames)).toArray(double[][]::new));
  }

  /** The difference of two traces of one length, neither of them a difference itself. */
  public Trace minus(Trace other) {
    return new Trace(rateHz, samples, other.samples);
  }

  @Override
  public int rateHz() {
    return rateHz;
  }

  public int frames() {
    return samples.length;
  }

  public double seconds() {
    return (double) samples.length / rateHz;
  }

  /** Returns the first frame at or after a time, or the end. */
  public int frameAt(double seconds) {
    return (int) Math.max(0, Math.min(samples.length, Math.ceil(seconds * rateHz - 1e-6)));
  }

  /** Returns a sample, or 0 outside the trace. */
  public float at(int frame) {
    if (frame < 0 || frame >= samples.length) {
      return 0;
    }
    return subtracted == null ? samples[frame] : samples[frame] - subtracted[frame];
  }

  @Override
  public double[] slice(int start, int length) {
    double[] part = new double[length];
    Arrays.setAll(part, i -> at(start + i));
    return part;
  }

  public Summary summary(Span span) {
    Summary summary = new Summary();
    summarise(frameAt(span.from()), frameAt(span.to()), summary);
    return summary;
  }

  public double peak() {
    return summary(new Span(0, seconds())).peak();
  }

  /** Summarises exactly the frames from {@code from} up to but not including {@code to}. */
  void summarise(int from, int to, Summary into) {
    into.clear();
    int start = Math.max(0, from);
    int end = Math.min(samples.length, to);
    for (int level = 0; start < end; level++) {
      int firstBlock = (start + BLOCK - 1) / BLOCK;
      int endBlock = end / BLOCK;
      if (firstBlock >= endBlock) {
        gather(level, start, end, into);
        return;
      }
      gather(level, start, firstBlock * BLOCK, into);
      gather(level, endBlock * BLOCK, end, into);
      start = firstBlock;
      end = endBlock;
    }
  }

  /** Adds some entries of a level, where level 0 is the samples. */
  private void gather(int level, int from, int to, Summary into) {
    if (level == 0) {
      for (int i = from; i < to; i++) {
        float sample = at(i);
        into.add(sample, sample, (double) sample * sample);
      }
      return;
    }
    Level entries = levels.get(level - 1);
    for (int i = from; i < to; i++) {
      into.add(entries.low()[i], entries.high()[i], entries.energy()[i]);
    }
  }
}
