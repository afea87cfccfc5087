package org.monochord.models.piano.paper;

import static org.monochord.models.piano.paper.ControlGrid.SAMPLE_RATE_HZ;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apiguardian.api.API;
import org.monochord.models.sound.Sound;
import org.monochord.models.sound.Transposition;

/** Equations 12 to 15: y(t) = Σ α(t) exp(−σ t) sin(2π f t), every sine starting at phase zero. */
@API(status = API.Status.INTERNAL)
public final class SineGenerator {
  /** A stretch of a sine this far below the loudest α is left out: 120 dB. */
  private static final double INAUDIBLE = 1e-6;

  private final double[] amplitudes;
  private final List<Stretch> stretches = new ArrayList<>();
  private final int samples;

  /**
   * Prepares one note.
   *
   * @param logAmplitudes the damping network's output, a row for each frame
   * @param level what an output of zero stands for
   * @param samples the length of the note
   */
  public SineGenerator(StringModes modes, double[] logAmplitudes, double level, int samples) {
    this.samples = samples;
    amplitudes = Arrays.stream(logAmplitudes).map(a -> Math.min(1, level * Math.exp(a))).toArray();
    ControlGrid grid = new ControlGrid(amplitudes.length / StringModes.COUNT);
    double floor = INAUDIBLE * Arrays.stream(amplitudes).max().orElse(0);
    for (Sine sine : Sine.all(modes)) {
      for (int frame = 0; frame < grid.frames(); frame++) {
        ControlGrid.Span span = grid.span(frame);
        double from = sine.amplitude(amplitudes, span.from());
        double to = sine.amplitude(amplitudes, span.to());
        double audibleSamples =
            Math.log(Math.max(from, to) / floor) / sine.decayPerSecond() * SAMPLE_RATE_HZ;
        int end = (int) Math.min(audibleSamples, Math.min(span.end(), samples));
        if (span.start() < end) {
          stretches.add(new Stretch(sine, span, end, from, to));
        }
      }
    }
  }

  /** The α of a transverse mode at a frame, clipped to 1 as in section 3.1.2. */
  public double amplitude(int frame, int mode) {
    return amplitudes[frame * StringModes.COUNT + mode];
  }

  /** The audible pieces of every sine. */
  public List<Stretch> stretches() {
    return List.copyOf(stretches);
  }

  /** The quasi-harmonic part. */
  public double[] render() {
    return play(Transposition.NONE).take(samples);
  }

  Sound play(Transposition moved) {
    return new SineStream(stretches, moved);
  }

  /**
   * One sine over one span of the control grid. Both its damped sine and its damped cosine obey x(n
   * + 1) = feedback·x(n) − loss·x(n − 1).
   *
   * @param sine the sine
   * @param span the span
   * @param end the sample after the last that is rendered
   * @param from α at the start of the span
   * @param to α at the end of the span
   */
  public record Stretch(Sine sine, ControlGrid.Span span, int end, double from, double to) {
    /** The change of α from one sample to the next. */
    public double slope() {
      return (to - from) / (span.end() - span.start());
    }

    /** The first coefficient of the recurrence. */
    public double feedback() {
      return 2 * cosineAt(1);
    }

    /** The second coefficient of the recurrence. */
    public double loss() {
      return envelopeAt(2);
    }

    /** exp(−σ t) sin(2π f t). */
    public double sineAt(int sample) {
      return envelopeAt(sample) * Math.sin(phaseAt(sample));
    }

    /** exp(−σ t) cos(2π f t). */
    public double cosineAt(int sample) {
      return envelopeAt(sample) * Math.cos(phaseAt(sample));
    }

    private double envelopeAt(int sample) {
      return Math.exp(-sine.decayPerSecond() * sample / SAMPLE_RATE_HZ);
    }

    private double phaseAt(int sample) {
      return 2 * Math.PI * sine.frequencyHz() * sample / SAMPLE_RATE_HZ;
    }
  }
}
