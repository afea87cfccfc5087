package org.monochord.analysis.separation;

import org.apiguardian.api.API;
import org.monochord.core.signal.Fourier;
import org.monochord.core.signal.Signal;

/**
 * Harmonic-percussive source separation with a residual (Driedger, Müller and Disch, 2014).
 *
 * <p>A median along time keeps what is steady, H, and a median along frequency what is broad, P.
 * The harmonic mask is H² / (H² + (8 P)²), the transient mask is P² / (P² + (8 H)²), and the noise
 * is what both leave, so the three parts add up to the note.
 */
@API(status = API.Status.INTERNAL)
public final class Hpss {
  private static final double MARGIN = 8;
  private static final int KERNEL = 31;

  /** The paper's frame, 2048 samples at 24 kHz. The hop is a quarter of it. */
  private static final double FRAME_SECONDS = 2048.0 / 24_000;

  /**
   * With fewer periods in a frame the partials fill most bins, the median along frequency rises to
   * their level, and a bass note passes for noise. The paper's lowest key, C3, has 11.
   */
  private static final double MIN_PERIODS_PER_FRAME = 11;

  private static final double LOWEST_FUNDAMENTAL_HZ = 16;

  private final double[] samples;
  private final Fourier fourier;
  private final double[] window;
  private final int hop;
  private final int frames;

  private Hpss(double[] samples, int size) {
    this.samples = samples;
    fourier = new Fourier(size);
    window = Fourier.hann(size);
    hop = size / 4;
    frames = samples.length / hop + 2;
  }

  /** Splits channel 1 of a note whose first partial lies near {@code fundamentalHz}. */
  public static NoteParts split(Signal note, double fundamentalHz) {
    double periods = MIN_PERIODS_PER_FRAME / Math.max(LOWEST_FUNDAMENTAL_HZ, fundamentalHz);
    int size = Fourier.sizeFor((int) (Math.max(FRAME_SECONDS, periods) * note.rateHz()));
    double[] harmonic = new double[note.frames()];
    double[] percussive = new double[note.frames()];
    new Hpss(note.channel(0), Math.max(4, size)).separate(harmonic, percussive);
    Signal harmonicPart = Signal.of(note.rateHz(), harmonic);
    Signal transientPart = Signal.of(note.rateHz(), percussive);
    return new NoteParts(
        harmonicPart, transientPart, note.select(0).minus(harmonicPart).minus(transientPart));
  }

  private void separate(double[] harmonic, double[] percussive) {
    // Medians commute with squaring, so the masks can be had from powers alone.
    float[][] power = powerSpectrogram();
    RunningMedian[] alongTime = mediansAroundFirstFrame(power);
    RunningMedian alongFrequency = new RunningMedian(KERNEL);
    float[] broad = new float[fourier.bins()];
    double[] harmonicMask = new double[fourier.bins()];
    double[] percussiveMask = new double[fourier.bins()];
    double[] spectrum = new double[window.length];
    double[] scratch = new double[window.length];
    for (int frame = 0; frame < frames; frame++) {
      alongFrequency.filter(power[frame], broad);
      fourier.power(samples, start(frame), window, spectrum, scratch);
      float[] leaving = power[RunningMedian.mirrored(frame - KERNEL / 2, frames)];
      float[] entering = power[RunningMedian.mirrored(frame + KERNEL / 2 + 1, frames)];
      for (int bin = 0; bin < broad.length; bin++) {
        harmonicMask[bin] = mask(alongTime[bin].median(), broad[bin]);
        percussiveMask[bin] = mask(broad[bin], alongTime[bin].median());
        alongTime[bin].replace(leaving[bin], entering[bin]);
      }
      overlapAdd(spectrum, harmonicMask, start(frame), scratch, harmonic);
      overlapAdd(spectrum, percussiveMask, start(frame), scratch, percussive);
    }
    divideByOverlap(harmonic, percussive);
  }

  private static double mask(double wanted, double other) {
    return wanted == 0 ? 0 : wanted / (wanted + MARGIN * MARGIN * other);
  }

  /** Frames are centred on multiples of the hop. */
  private int start(int frame) {
    return frame * hop - window.length / 2;
  }

  private float[][] powerSpectrogram() {
    float[][] spectrogram = new float[frames][fourier.bins()];
    double[] spectrum = new double[window.length];
    double[] power = new double[fourier.bins()];
    for (int frame = 0; frame < frames; frame++) {
      fourier.power(samples, start(frame), window, spectrum, power);
      for (int bin = 0; bin < power.length; bin++) {
        spectrogram[frame][bin] = (float) power[bin];
      }
    }
    return spectrogram;
  }

  private RunningMedian[] mediansAroundFirstFrame(float[][] power) {
    RunningMedian[] medians = new RunningMedian[fourier.bins()];
    float[] values = new float[KERNEL];
    for (int bin = 0; bin < medians.length; bin++) {
      for (int i = 0; i < KERNEL; i++) {
        values[i] = power[RunningMedian.mirrored(i - KERNEL / 2, frames)][bin];
      }
      medians[bin] = new RunningMedian(KERNEL);
      medians[bin].fill(values);
    }
    return medians;
  }

  private void overlapAdd(
      double[] spectrum, double[] mask, int start, double[] scratch, double[] output) {
    for (int i = 0; i < spectrum.length; i++) {
      scratch[i] = spectrum[i] * mask[i == 1 ? mask.length - 1 : i / 2];
    }
    fourier.inverse(scratch);
    for (int i = Math.max(0, -start); i < Math.min(window.length, output.length - start); i++) {
      output[start + i] += window[i] * scratch[i];
    }
  }

  private void divideByOverlap(double[] harmonic, double[] percussive) {
    double[] overlap = new double[samples.length];
    for (int frame = 0; frame < frames; frame++) {
      int start = start(frame);
      for (int i = Math.max(0, -start); i < Math.min(window.length, overlap.length - start); i++) {
        overlap[start + i] += window[i] * window[i];
      }
    }
    for (int n = 0; n < overlap.length; n++) {
      harmonic[n] /= overlap[n];
      percussive[n] /= overlap[n];
    }
  }
}
