package org.monochord.training.frets;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.scores.StftLoss;
import org.monochord.core.Statistics;
import org.monochord.core.frets.BandLevels;
import org.monochord.core.signal.Signal;

/**
 * How far a note is from a take whose waveform it cannot know. No gain is fitted.
 *
 * @param levelDb the mean error of the partials' levels at the attack
 * @param decayDb the mean error of their fall over the first second; NaN if the take is shorter
 */
public record NoteErrors(double stftLoss, double levelDb, double decayDb) {
  /** The rate at which the STFT loss is defined. */
  static final int RATE_HZ = 24_000;

  private static final double LATE_SECONDS = 1;
  private static final double LATE_SPREAD_SECONDS = 0.1;
  private static final int PARTIALS = 15;
  private static final double HIGHEST_HZ = 7000;

  /**
   * The level counts the partials this near to the loudest, and the decay those that stay this
   * near.
   */
  private static final double LEVEL_WITHIN_DB = 40;

  private static final double DECAY_WITHIN_DB = 60;

  /** Scores channel 1 of two notes that start at their attacks. The partials are the take's. */
  public static NoteErrors of(Signal take, Signal note, double f0Hz, double inharmonicity) {
    Signal wanted = take.select(0).resampled(RATE_HZ);
    Signal got = note.select(0).resampled(RATE_HZ).slice(0, wanted.frames());
    BandLevels bands =
        BandLevels.of(f0Hz, inharmonicity, PARTIALS, Math.min(HIGHEST_HZ, take.rateHz() / 2.0));
    double[] early = bands.atDb(wanted, 0);
    double[] late = lateDb(bands, wanted);
    double[] ownEarly = bands.atDb(got, 0);
    double[] ownLate = lateDb(bands, got);
    double loudest = BandLevels.loudest(early);
    int[] counted =
        IntStream.range(0, early.length)
            .filter(n -> early[n] > loudest - LEVEL_WITHIN_DB)
            .toArray();
    return new NoteErrors(
        StftLoss.of(wanted, got, StftLoss.DEFAULT_WINDOWS),
        Arrays.stream(counted)
            .mapToDouble(n -> Math.abs(ownEarly[n] - early[n]))
            .average()
            .orElse(Double.NaN),
        Arrays.stream(counted)
            .filter(
                n ->
                    late[n] > loudest - DECAY_WITHIN_DB
                        && wanted.seconds()
                            >= LATE_SECONDS + LATE_SPREAD_SECONDS + bands.windowSeconds())
            .mapToDouble(n -> Math.abs(ownEarly[n] - ownLate[n] - (early[n] - late[n])))
            .average()
            .orElse(Double.NaN));
  }

  /** Returns the levels that a fall is measured to: the mean of those at 0.9, 1 and 1.1 s. */
  public static double[] lateDb(BandLevels bands, Signal note) {
    return bands.aroundDb(note, LATE_SECONDS, LATE_SPREAD_SECONDS);
  }

  /** Returns the median of each error, or null if there are none. */
  public static @Nullable NoteErrors median(List<NoteErrors> all) {
    return all.isEmpty()
        ? null
        : new NoteErrors(
            Statistics.median(all, NoteErrors::stftLoss),
            Statistics.median(all, NoteErrors::levelDb),
            Statistics.median(all, NoteErrors::decayDb));
  }
}
