package org.monochord.models.piano.refined;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apiguardian.api.API;
import org.monochord.core.Statistics;
import org.monochord.core.signal.Fourier;
import org.monochord.models.piano.Fades;
import org.monochord.models.sound.NoiseFrames;
import org.monochord.models.sound.NoiseLevels;
import org.monochord.models.sound.Sound;
import org.monochord.models.sound.Transposition;

/**
 * Noise whose spectrum changes with time: a table of power densities, in dB re 1 per Hz, at fixed
 * times after the strike and fixed frequencies. Each time is measured over a frame that fades in
 * from the time before and out towards the time after, and the power is played with the same fades.
 */
@API(status = API.Status.INTERNAL)
public final class ShapedNoise {
  private static final double[] TIMES_SECONDS = {
    0, 0.008, 0.02, 0.04, 0.08, 0.14, 0.2, 0.3, 0.45, 0.7, 1, 1.5, 2, 3, 4, 6, 9
  };
  private static final int FRAMES = TIMES_SECONDS.length - 2;
  private static final int BANDS = 24;
  private static final double LOWEST_HZ = 40;
  private static final double BAND_OCTAVES = 0.4;
  private static final double SILENT_DB = -250;

  /** The hiss of the room goes on for ever in a take, but a note must end. */
  private static final double LEAST_FALL_DB_PER_SECOND = 3;

  private static final double SETTLED_SECONDS = 0.45;
  private static final int STEPS_PER_BAND = 4;
  private static final int BANDS_UNDER_LOWEST = 2;

  /** The number of entries in the table. */
  public static final int SIZE = FRAMES * BANDS;

  private final double[] densityDb;

  ShapedNoise(double[] densityDb) {
    if (densityDb.length != SIZE) {
      throw new IllegalArgumentException("a noise table has " + SIZE + " entries");
    }
    this.densityDb = densityDb.clone();
  }

  /** Measures what the modes and the transient leave of a note. */
  public static ShapedNoise of(double[] residual, int rate, double strikeSeconds) {
    double[] table = new double[SIZE];
    for (int index = 0; index < FRAMES; index++) {
      Frame frame = new Frame(index, strikeSeconds, rate);
      boolean recorded = TIMES_SECONDS[index + 1] + strikeSeconds < (double) residual.length / rate;
      double[] density = frame.density(residual);
      double seconds = TIMES_SECONDS[index + 1] - TIMES_SECONDS[index];
      for (int band = 0; band < BANDS; band++) {
        int at = index * BANDS + band;
        table[at] = recorded ? medianDb(density, band, frame.binHz()) : SILENT_DB;
        if (index > 0 && (!recorded || TIMES_SECONDS[index] >= SETTLED_SECONDS)) {
          double most = table[at - BANDS] - LEAST_FALL_DB_PER_SECOND * seconds;
          table[at] = recorded ? Math.min(table[at], most) : most - 10 * seconds;
        }
        table[at] = Math.max(SILENT_DB, table[at]);
      }
    }
    return new ShapedNoise(table);
  }

  /** The median passes over what is left of the partials, which is misfit and not noise. */
  private static double medianDb(double[] density, int band, double binHz) {
    int from = Math.max(1, (int) Math.round(frequencyHz(band - 0.5) / binHz));
    int to = Math.max(from + 1, (int) Math.round(frequencyHz(band + 0.5) / binHz));
    if (from >= density.length) {
      return SILENT_DB;
    }
    double[] bins = Arrays.copyOfRange(density, from, Math.min(to, density.length));
    return 10 * Math.log10(Statistics.median(bins) / Math.log(2));
  }

  static double frequencyHz(double band) {
    return LOWEST_HZ * Math.pow(2, band * BAND_OCTAVES);
  }

  double[] densityDb() {
    return densityDb.clone();
  }

  /** A share of the way to another table, with a gain that depends on frequency. */
  ShapedNoise towards(ShapedNoise other, double share, DoubleUnaryOperator gainDb) {
    double[] table = new double[SIZE];
    for (int band = 0; band < BANDS; band++) {
      double bandGainDb = gainDb.applyAsDouble(frequencyHz(band));
      for (int i = band; i < SIZE; i += BANDS) {
        table[i] = (1 - share) * densityDb[i] + share * other.densityDb[i] + bandGainDb;
      }
    }
    return new ShapedNoise(table);
  }

  /** The same seed gives the same noise at every length and velocity, only shaped differently. */
  Sound play(double strikeSeconds, double highestHz, long seed, Transposition moved, int rate) {
    return new NoiseStream(levels(moved, highestHz), highestHz, seed, rate)
        .delayed((int) Math.round(strikeSeconds * rate / moved.speed()));
  }

  /**
   * The spectrum against the time from the strike. Transposing makes its times pass faster or
   * slower; its frequencies stay.
   */
  NoiseLevels levels(Transposition moved, double highestHz) {
    int steps =
        (int)
            Math.min(
                NoiseFrames.STEPS,
                10 * Math.log(highestHz / NoiseFrames.frequencyHz(0)) / Math.log(2) + 1.5);
    double[][] rows = new double[TIMES_SECONDS.length][steps];
    for (int time = 1; time <= FRAMES; time++) {
      fill(rows[time], (time - 1) * BANDS, moved.gain() * moved.gain());
    }
    double speed = moved.speed();
    return (seconds, weight, densities) -> {
      int row = 0;
      while (row < rows.length - 1 && TIMES_SECONDS[row + 1] <= speed * seconds) {
        row++;
      }
      if (row == rows.length - 1) {
        return false;
      }
      double share =
          Fades.rise(
              (speed * seconds - TIMES_SECONDS[row])
                  / (TIMES_SECONDS[row + 1] - TIMES_SECONDS[row]));
      for (int step = 0; step < steps; step++) {
        densities[step] += weight * ((1 - share) * rows[row][step] + share * rows[row + 1][step]);
      }
      return true;
    };
  }

  /** Straight lines in decibels between the bands, held past both ends. */
  private void fill(double[] row, int first, double gain) {
    double density = gain * Math.exp(Math.log(10) / 10 * densityDb[first]);
    double ratio = 1;
    for (int step = 0; step < row.length; step++) {
      int band = step / STEPS_PER_BAND - BANDS_UNDER_LOWEST;
      row[step] = density;
      if (step % STEPS_PER_BAND == 0) {
        ratio =
            band < 0 || band >= BANDS - 1
                ? 1
                : Math.exp(
                    Math.log(10)
                        / 10
                        / STEPS_PER_BAND
                        * (densityDb[first + band + 1] - densityDb[first + band]));
      }
      density *= ratio;
    }
  }

  /** One frame on a note's samples. The squares of overlapping windows add up to 1. */
  private static final class Frame {
    private final int first;
    private final int rising;
    private final int length;
    private final int size;
    private final int rate;

    Frame(int index, double strikeSeconds, int rate) {
      this.rate = rate;
      first = (int) Math.round((strikeSeconds + TIMES_SECONDS[index]) * rate);
      rising = (int) Math.round((TIMES_SECONDS[index + 1] - TIMES_SECONDS[index]) * rate);
      length = (int) Math.round((TIMES_SECONDS[index + 2] - TIMES_SECONDS[index]) * rate);
      size = Integer.highestOneBit(Math.max(2, length)) * 2;
    }

    double binHz() {
      return (double) rate / size;
    }

    double window(int i) {
      double position =
          i < rising ? (double) i / rising : (double) (length - i) / (length - rising);
      return Math.sin(Math.PI / 2 * position);
    }

    double[] density(double[] sound) {
      double[] spectrum = new double[size];
      double weight = Double.MIN_NORMAL;
      for (int i = Math.max(0, -first); i < Math.min(length, sound.length - first); i++) {
        double window = window(i);
        spectrum[i] = window * sound[first + i];
        weight += window * window;
      }
      new Fourier(size).forward(spectrum);
      double[] density = new double[size / 2];
      for (int k = 1; k < density.length; k++) {
        double power =
            spectrum[2 * k] * spectrum[2 * k] + spectrum[2 * k + 1] * spectrum[2 * k + 1];
        density[k] = 2 * power / rate / weight;
      }
      return density;
    }
  }
}
