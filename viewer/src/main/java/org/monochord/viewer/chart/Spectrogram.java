package org.monochord.viewer.chart;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.annotations.XYAnnotation;
import org.jfree.chart.annotations.XYDataImageAnnotation;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.PaintScaleLegend;
import org.monochord.core.signal.Fourier;
import org.monochord.core.signal.Signal;

/** A spectrogram on a fixed colour scale, so that two of them can be compared by eye. */
@API(status = API.Status.INTERNAL)
public final class Spectrogram {
  /** The range of levels that a plot shows. */
  public static final int RANGE_DB = 90;

  public static final int COLUMNS = 400;
  public static final int ROWS = 220;
  private static final String LEVEL = "Level (dBFS)";
  private static final double WINDOW_SECONDS = 0.04;
  private static final double LONGEST_WINDOW_SECONDS = 0.3;

  private final double fromSeconds;
  private final double toSeconds;
  private final Band band;
  private final ColorScale scale;
  private final float[][] levelsDb = new float[COLUMNS][ROWS];

  /** One channel of sound, which need not be in memory as a {@link Signal}. */
  public interface Source {
    int rateHz();

    /** Returns frames from {@code start}, with zeros outside the sound. */
    double[] slice(int start, int length);
  }

  /** The frequencies in view, on a linear or a logarithmic scale. */
  @API(status = API.Status.INTERNAL)
  public record Band(double lowestHz, double highestHz, boolean logarithmic) {
    /** Returns the frequency at a share of the height. */
    public double hertzAt(double share) {
      return logarithmic
          ? lowestHz * Math.pow(highestHz / lowestHz, share)
          : lowestHz + share * (highestHz - lowestHz);
    }

    public double shareOf(double hertz) {
      return logarithmic
          ? Math.log(hertz / lowestHz) / Math.log(highestHz / lowestHz)
          : (hertz - lowestHz) / (highestHz - lowestHz);
    }

    /** A narrow band needs a longer window, or its partials would be blurs. */
    public int usualSize(int rateHz) {
      return Fourier.sizeFor((int) (windowSeconds() * rateHz));
    }

    private double windowSeconds() {
      return Math.max(
          WINDOW_SECONDS,
          Math.min(
              LONGEST_WINDOW_SECONDS,
              0.25 / (hertzAt(1.0 / ROWS) - lowestHz) / (logarithmic ? 5 : 1)));
    }
  }

  /** Measures a stretch of a sound, up to a frequency. The brightest colour is {@code topDb}. */
  public Spectrogram(
      Source sound, double fromSeconds, double toSeconds, double highestHz, double topDb) {
    this(sound, fromSeconds, toSeconds, new Band(0, highestHz, false), topDb, Framing.USUAL);
  }

  /** The same in any band, with any frames. */
  public Spectrogram(
      Source sound,
      double fromSeconds,
      double toSeconds,
      Band band,
      double topDb,
      Framing framing) {
    this.fromSeconds = fromSeconds;
    this.toSeconds = toSeconds;
    this.band = band;
    scale = ColorScale.glow(topDb - RANGE_DB, topDb);
    int size = framing.sizeOr(band.usualSize(sound.rateHz()));
    Fourier fourier = new Fourier(size);
    double[] window = framing.taper().window(size);
    int[] edges =
        IntStream.rangeClosed(0, ROWS)
            .map(
                row ->
                    (int)
                        Math.min(
                            size / 2,
                            Math.round(band.hertzAt((double) row / ROWS) * size / sound.rateHz())))
            .toArray();
    for (int column = 0; column < COLUMNS; column++) {
      int centre = (int) (secondsOf(column) * sound.rateHz());
      double[] power = fourier.power(sound.slice(centre - size / 2, size), 0, window);
      double[] rows = new double[ROWS];
      for (int row = 0; row < ROWS; row++) {
        // The loudest bin of each row, or a partial could fall between two rows.
        for (int bin = edges[row]; bin <= edges[row + 1]; bin++) {
          rows[row] = Math.max(rows[row], power[bin]);
        }
      }
      double[] levels = levelsDb(rows);
      for (int row = 0; row < ROWS; row++) {
        levelsDb[column][row] = (float) levels[row];
      }
    }
  }

  /** Measures all of channel 1. */
  public static Spectrogram of(Signal signal, double highestHz, double topDb) {
    Source source =
        new Source() {
          @Override
          public int rateHz() {
            return signal.rateHz();
          }

          @Override
          public double[] slice(int start, int length) {
            return signal.select(0).slice(start, length).channel(0);
          }
        };
    return new Spectrogram(source, 0, signal.seconds(), highestHz, topDb);
  }

  /** Returns a round top of the scale for a sound with this peak. */
  public static double topDbFor(double peak) {
    return peak > 0 ? 10 * Math.floor(2 * Math.log10(peak)) : 0;
  }

  /**
   * The level of each bin of one frame under a plain Hann window, in dB below a full-scale sine.
   */
  public static double[] levelsDb(double[] power, int windowSize) {
    double fullScale = windowSize * (double) windowSize / 16;
    return levelsDb(Arrays.stream(power).map(p -> p / fullScale).toArray());
  }

  /** The levels of powers that were measured under a {@link Framing.Taper}. */
  public static double[] levelsDb(double[] power) {
    return Arrays.stream(power).map(p -> 10 * Math.log10(p + 1e-20)).toArray();
  }

  public static PaintScaleLegend legend(double topDb) {
    return ColorScale.glow(topDb - RANGE_DB, topDb).legend(LEVEL);
  }

  public double secondsOf(int column) {
    return fromSeconds + (column + 0.5) * (toSeconds - fromSeconds) / COLUMNS;
  }

  public double frequencyHzOf(int row) {
    return band.hertzAt((row + 0.5) / ROWS);
  }

  public double levelDb(int column, int row) {
    return levelsDb[column][row];
  }

  /** Returns the level at a point, or NaN outside what was measured. */
  public double levelDbAt(double seconds, double frequencyHz) {
    double column = COLUMNS * (seconds - fromSeconds) / (toSeconds - fromSeconds);
    double row = ROWS * band.shareOf(frequencyHz);
    return column >= 0 && column < COLUMNS && row >= 0 && row < ROWS
        ? levelsDb[(int) column][(int) row]
        : Double.NaN;
  }

  /** Returns the picture, placed on axes of seconds and kilohertz. */
  public XYAnnotation picture() {
    BufferedImage image = new BufferedImage(COLUMNS, ROWS, BufferedImage.TYPE_INT_RGB);
    for (int column = 0; column < COLUMNS; column++) {
      for (int row = 0; row < ROWS; row++) {
        image.setRGB(column, ROWS - 1 - row, scale.colorOf(levelsDb[column][row]).getRGB());
      }
    }
    return new XYDataImageAnnotation(
        image,
        fromSeconds,
        band.lowestHz / 1000,
        toSeconds - fromSeconds,
        (band.highestHz - band.lowestHz) / 1000);
  }

  public JFreeChart chart(String title) {
    NumberAxis time = Ticks.axis("Time (s)");
    time.setRange(fromSeconds, toSeconds);
    NumberAxis frequency = Ticks.axis("Frequency (kHz)");
    frequency.setRange(band.lowestHz / 1000, band.highestHz / 1000);
    XYPlot plot = new XYPlot(null, time, frequency, null);
    plot.addAnnotation(picture());
    JFreeChart chart = Charts.of(title, plot);
    chart.removeLegend();
    chart.addSubtitle(scale.legend(LEVEL));
    return chart;
  }
}
