package org.monochord.models.piano.paper;

import java.util.SplittableRandom;
import org.apiguardian.api.API;
import org.monochord.core.signal.Fourier;

/**
 * Equation 17: y = a · IDFT(η(k) N(k)), frame by frame with overlap-add.
 *
 * <p>The controls hold one row for each frame of the control grid: ln η for each bin, the input of
 * the gain's sigmoid, and the input of the tanh that gives the mean of the white noise.
 */
@API(status = API.Status.INTERNAL)
public final class FilteredNoise {
  /** Samples in a block of the filter. */
  public static final int BLOCK = 512;

  /** Samples from one block to the next. Block j is centred on sample j × HOP. */
  public static final int HOP = BLOCK / 2;

  /** Filter magnitudes in a row of the controls. */
  public static final int BINS = BLOCK / 2 + 1;

  /** The column of the gain. */
  public static final int GAIN = BINS;

  /** The column of the mean. */
  public static final int MEAN = BINS + 1;

  /** Columns in a row of the controls. */
  public static final int COLUMNS = BINS + 2;

  private final Fourier fft = new Fourier(BLOCK);
  private final double[] window = new double[BLOCK];
  private final ControlGrid grid;
  private final double[] activated;
  private final double[] white;

  /** Prepares one note, whose white noise depends on the seed alone. */
  public FilteredNoise(double[] controls, long seed, int samples) {
    grid = new ControlGrid(controls.length / COLUMNS);
    activated = new double[controls.length];
    for (int i = 0; i < controls.length; i++) {
      activated[i] =
          switch (i % COLUMNS) {
            case GAIN -> Layers.sigmoid(controls[i]);
            case MEAN -> Math.tanh(controls[i]);
            default -> Math.exp(controls[i]);
          };
    }
    for (int n = 0; n < BLOCK; n++) {
      window[n] = Math.sin(Math.PI * n / BLOCK);
    }
    white = curve(MEAN, samples);
    SplittableRandom random = new SplittableRandom(seed);
    for (int n = 0; n < samples; n++) {
      white[n] += random.nextGaussian();
    }
  }

  /** The noise part, at a level of one. */
  public double[] render() {
    double[] output = filter(white);
    double[] gain = curve(GAIN, output.length);
    for (int n = 0; n < output.length; n++) {
      output[n] *= gain[n];
    }
    return output;
  }

  /** The white noise with its mean, before the filter. */
  public double[] white() {
    return white.clone();
  }

  /** A control after its activation: η, the gain or the mean. */
  public double control(int frame, int column) {
    return activated[frame * COLUMNS + column];
  }

  /** One column of the controls, for each sample. */
  public double[] curve(int column, int samples) {
    double[] byFrame = new double[grid.frames()];
    for (int frame = 0; frame < byFrame.length; frame++) {
      byFrame[frame] = control(frame, column);
    }
    return grid.interpolate(byFrame, samples);
  }

  /** Applies η. The same window goes before and after, so the filter is its own transpose. */
  public double[] filter(double[] input) {
    double[] output = new double[input.length];
    double[] block = new double[BLOCK];
    for (int centre = 0; centre < input.length + HOP; centre += HOP) {
      spectrum(input, centre, block);
      finishBlock(block, grid.spanAt(centre), centre);
      for (int n = Math.max(0, centre - HOP); n < Math.min(input.length, centre + HOP); n++) {
        output[n] += block[n - centre + HOP];
      }
    }
    return output;
  }

  /** Turns the spectrum around a sample of a span into that block's share of the filtered noise. */
  void finishBlock(double[] block, ControlGrid.Span span, int centre) {
    double fraction = span.fraction(centre);
    for (int i = 0; i < BLOCK; i++) {
      block[i] *=
          (1 - fraction) * control(span.from(), binOf(i)) + fraction * control(span.to(), binOf(i));
    }
    fft.inverse(block);
    for (int i = 0; i < BLOCK; i++) {
      block[i] *= window[i];
    }
  }

  /** A control at a sample of a span. */
  double control(ControlGrid.Span span, int sample, int column) {
    double from = control(span.from(), column);
    return from + span.fraction(sample) * (control(span.to(), column) - from);
  }

  /** Fills a block with the packed spectrum of the windowed input around a sample. */
  public void spectrum(double[] input, int centre, double[] block) {
    for (int i = 0; i < BLOCK; i++) {
      int n = centre - HOP + i;
      block[i] = n >= 0 && n < input.length ? window[i] * input[n] : 0;
    }
    fft.forward(block);
  }

  /** The bin that a place in a packed spectrum belongs to: place 1 holds the Nyquist bin. */
  public static int binOf(int place) {
    return place == 1 ? BINS - 1 : place / 2;
  }
}
