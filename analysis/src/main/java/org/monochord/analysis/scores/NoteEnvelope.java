package org.monochord.analysis.scores;

import java.util.Arrays;
import org.apiguardian.api.API;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.core.signal.Fourier;

/**
 * The level of a note in 21 third octaves and 8 spans of time, over its first 4 s. It says how a
 * note sounds where its waveform cannot be known.
 */
@API(status = API.Status.INTERNAL)
public final class NoteEnvelope {
  public static final int RATE_HZ = 24_000;
  public static final int FRAMES = 4 * RATE_HZ;
  public static final int BANDS = 21;

  private static final double[] EDGES_SECONDS = {0, 0.05, 0.1, 0.2, 0.4, 0.8, 1.6, 2.6, 4};
  private static final int SPANS = EDGES_SECONDS.length - 1;
  private static final double LOWEST_HZ = 100;
  private static final double BANDS_PER_DECADE = 10;
  private static final double LEVEL_SECONDS = 0.5;
  private static final double FLOOR_DB = 50;

  /** Leaves over a second of silence, so that a filter's ringing does not wrap round. */
  private static final int SIZE = 1 << 17;

  /** A band is read from at least this many points, 1.3 ms apart. */
  private static final int FEWEST_POINTS = 4096;

  private static final Fourier TRANSFORM = new Fourier(SIZE);

  private final double levelDb;

  /** By band and span, relative to the level. */
  private final double[][] cellsDb;

  private NoteEnvelope(double levelDb, double[][] cellsDb) {
    this.levelDb = levelDb;
    this.cellsDb = cellsDb;
  }

  /** Measures a note from its attack on. A shorter one goes on as silence. */
  public static NoteEnvelope of(PianoNote note) {
    double[] spectrum = Arrays.copyOf(note.fromOnset(RATE_HZ, FRAMES).channel(0), SIZE);
    TRANSFORM.forward(spectrum);
    double levelDb = levelDb(spectrum);
    double[][] cellsDb = new double[BANDS][];
    Arrays.setAll(
        cellsDb,
        band ->
            Arrays.stream(powers(spectrum, centreHz(band)))
                .map(power -> decibels(power) - levelDb)
                .toArray());
    return new NoteEnvelope(levelDb, cellsDb);
  }

  public static double centreHz(int band) {
    return LOWEST_HZ * Math.pow(10, band / BANDS_PER_DECADE);
  }

  /** The mean square of the first half second above 100 Hz, in dB re full scale. */
  public double levelDb() {
    return levelDb;
  }

  /** The mean distance of another note's cells from these, with both notes at one level. */
  public double errorDb(NoteEnvelope test) {
    double floorDb =
        Arrays.stream(cellsDb).flatMapToDouble(Arrays::stream).max().orElseThrow() - FLOOR_DB;
    double sum = 0;
    int count = 0;
    for (int band = 0; band < BANDS; band++) {
      for (int span = 0; span < SPANS; span++) {
        double wanted = cellsDb[band][span];
        double got = test.cellsDb[band][span];
        if (wanted > floorDb || got > floorDb) {
          sum += Math.abs(Math.max(floorDb, wanted) - Math.max(floorDb, got));
          count++;
        }
      }
    }
    return sum / count;
  }

  /** About what this would be after a filter with a gain in dB for each band. */
  public NoteEnvelope filtered(double[] gainsDb) {
    double before = 0;
    double after = 0;
    for (int band = 0; band < BANDS; band++) {
      double energy = 0;
      for (int span = 0; EDGES_SECONDS[span] < LEVEL_SECONDS; span++) {
        energy +=
            Math.exp(Math.log(10) / 10 * cellsDb[band][span])
                * (Math.min(LEVEL_SECONDS, EDGES_SECONDS[span + 1]) - EDGES_SECONDS[span]);
      }
      before += energy;
      after += energy * Math.exp(Math.log(10) / 10 * gainsDb[band]);
    }
    double riseDb = decibels(after / before);
    double[][] filtered = new double[BANDS][SPANS];
    for (int band = 0; band < BANDS; band++) {
      for (int span = 0; span < SPANS; span++) {
        filtered[band][span] = cellsDb[band][span] + gainsDb[band] - riseDb;
      }
    }
    return new NoteEnvelope(levelDb + riseDb, filtered);
  }

  private static double levelDb(double[] spectrum) {
    double[] high = spectrum.clone();
    Arrays.fill(high, 0, 2 * bin(LOWEST_HZ), 0);
    TRANSFORM.inverse(high);
    return decibels(
        Arrays.stream(high, 0, (int) (LEVEL_SECONDS * RATE_HZ))
            .map(sample -> sample * sample)
            .average()
            .orElseThrow());
  }

  /** The band is moved down to 0 Hz, where a short transform holds all of it. */
  private static double[] powers(double[] spectrum, double centreHz) {
    double step = Math.pow(10, 1 / BANDS_PER_DECADE);
    int first = bin(centreHz / step);
    int end = Math.min(SIZE / 2, bin(centreHz * step));
    int points = Math.max(FEWEST_POINTS, 2 * Integer.highestOneBit(end - first));
    double[] band = new double[2 * points];
    for (int k = first; k < end; k++) {
      double away = Math.log((double) k * RATE_HZ / SIZE / centreHz) / Math.log(step);
      double gain = Math.cos(Math.PI / 2 * away) * Math.sqrt(2) / SIZE;
      band[2 * (k - first)] = gain * spectrum[2 * k];
      band[2 * (k - first) + 1] = gain * spectrum[2 * k + 1];
    }
    new Fourier(points).inverseComplex(band);
    double pointsPerSecond = (double) points * RATE_HZ / SIZE;
    double[] powers = new double[SPANS];
    for (int span = 0; span < SPANS; span++) {
      int from = (int) Math.round(EDGES_SECONDS[span] * pointsPerSecond);
      int to = (int) Math.round(EDGES_SECONDS[span + 1] * pointsPerSecond);
      for (int i = 2 * from; i < 2 * to; i++) {
        powers[span] += band[i] * band[i] / (to - from);
      }
    }
    return powers;
  }

  private static int bin(double frequencyHz) {
    return (int) Math.ceil(frequencyHz * SIZE / RATE_HZ);
  }

  private static double decibels(double power) {
    return 10 * Math.log10(power + Double.MIN_NORMAL);
  }
}
