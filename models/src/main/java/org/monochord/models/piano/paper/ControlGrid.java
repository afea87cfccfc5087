package org.monochord.models.piano.paper;

import org.apiguardian.api.API;

/**
 * The instants at which the networks run; their outputs are joined by straight lines in between.
 *
 * <p>The step is 5 ms at the attack and grows by a tenth each frame, because a note changes ever
 * more slowly. Fifty frames then cover the 131,072 samples of one of the paper's batches.
 *
 * @param frames the number of instants, the first being the onset
 */
@API(status = API.Status.INTERNAL)
public record ControlGrid(int frames) {
  /** The rate of the paper's model. */
  public static final int SAMPLE_RATE_HZ = 24_000;

  /** The most frames that a grid may have. */
  public static final int MAX_FRAMES = 50;

  private static final double FIRST_STEP_SAMPLES = 128;
  private static final double GROWTH = 1.1;

  /** Checks the number of frames. */
  public ControlGrid {
    if (frames < 2 || frames > MAX_FRAMES) {
      throw new IllegalArgumentException("a control grid cannot have " + frames + " frames");
    }
  }

  /** The shortest grid that reaches the end of a note of this many samples, or the longest. */
  public static ControlGrid covering(int samples) {
    int frames = 2;
    while (frames < MAX_FRAMES && sampleOf(frames - 1) < samples) {
      frames++;
    }
    return new ControlGrid(frames);
  }

  /** The sample at which a frame lies. */
  public static int sampleOf(int frame) {
    return (int) Math.round(FIRST_STEP_SAMPLES * (Math.pow(GROWTH, frame) - 1) / (GROWTH - 1));
  }

  /** The networks' input, one row (velocity, time index) for each frame, both within ±1. */
  public double[] inputs(double scaledVelocity) {
    double[] rows = new double[2 * frames];
    for (int frame = 0; frame < frames; frame++) {
      rows[2 * frame] = scaledVelocity;
      rows[2 * frame + 1] = 2.0 * frame / (frames - 1) - 1;
    }
    return rows;
  }

  /** The span that starts at a frame. The last one has no end and holds the last frame's value. */
  public Span span(int frame) {
    return frame == frames - 1
        ? new Span(frame, frame, sampleOf(frame), Integer.MAX_VALUE)
        : new Span(frame, frame + 1, sampleOf(frame), sampleOf(frame + 1));
  }

  /** The span that holds a sample. */
  public Span spanAt(int sample) {
    int frame = 0;
    while (frame < frames - 1 && sampleOf(frame + 1) <= sample) {
      frame++;
    }
    return span(frame);
  }

  /** One value for each sample from one value for each frame. */
  double[] interpolate(double[] byFrame, int samples) {
    double[] bySample = new double[samples];
    for (int frame = 0; frame < frames; frame++) {
      Span span = span(frame);
      for (int n = span.start(); n < Math.min(span.end(), samples); n++) {
        bySample[n] = byFrame[frame] + span.fraction(n) * (byFrame[span.to()] - byFrame[frame]);
      }
    }
    return bySample;
  }

  /**
   * The samples between two frames.
   *
   * @param from the frame at its start
   * @param to the frame at its end
   * @param start its first sample
   * @param end the sample after its last
   */
  public record Span(int from, int to, int start, int end) {
    /** How far through the span a sample lies, from 0 to 1. */
    public double fraction(int sample) {
      return (double) (sample - start) / (end - start);
    }
  }
}
