package org.monochord.core.audio;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;
import org.monochord.core.Statistics;
import org.monochord.core.Text;
import org.monochord.core.signal.Signal;

/**
 * What a column of times or counts shows: the step between samples, and where samples are missing.
 * A gap shifts all later times for good. Jitter and rounding do not, however large they are.
 */
final class TimeColumn {
  private static final int LONGEST_STRIDE = 256;
  private static final int TAIL = 200;

  /** So many rows on each side show whether a shift lasts. */
  private static final int LEAST_WINDOW = 32;

  private final double[] times;

  /** For each row, how many samples come before it. */
  private final int[] places;

  private final int stride;
  private final double step;
  private final int window;

  /** How far the times of a window stray from even steps, from least to most, in steps. */
  private final double jitter;

  private int gaps;
  private int firstGapRow;

  /** Times that do not show where each row belongs. The message follows the file's name. */
  static final class Unusable extends Exception {
    private static final long serialVersionUID = 1L;

    Unusable(String predicate) {
      super(predicate);
    }
  }

  TimeColumn(double[] times) throws Unusable {
    this.times = times;
    places = IntStream.range(0, times.length).toArray();
    stride = Math.max(1, Math.min(LONGEST_STRIDE, times.length / 16));
    step = step();
    if (!(step > 0)) {
      throw new Unusable(step < 0 ? "has times that count down" : "has times that hardly move");
    }
    // Coarse times, and those of a driver that stamps whole blocks, move only now and then.
    long moves = IntStream.range(1, times.length).filter(i -> since(i) > step / 2).count();
    window = (int) Math.min(times.length, Math.max(LEAST_WINDOW, 4L * times.length / (moves + 1)));
    jitter = jitter();
    findGaps();
    requireEvenSteps();
  }

  int frames() {
    return places[places.length - 1] + 1;
  }

  /** Returns the rate, if a unit of the column lasts so many seconds. */
  double rateHz(double unitSeconds) {
    double product = 0;
    double square = 0;
    int from = 0;
    // Each stretch between gaps is taken about its own centre, since a gap need not be a whole
    // number of steps.
    for (int i = 1; i <= times.length; i++) {
      if (i == times.length || places[i] - places[i - 1] > 1) {
        for (int j = from; j < i; j++) {
          double away = j - (from + i - 1) / 2.0;
          product += away * (times[j] - times[from]);
          square += away * away;
        }
        from = i;
      }
    }
    double rateHz = square / (product * unitSeconds);
    return StatedRate.rounded(
        rateHz,
        rateHz * Math.min(1e-4 * Math.max(1, jitter), 2e-7 + (gaps + 1) * jitter / times.length));
  }

  Optional<String> gapWarning(double rateHz) {
    return gaps == 0
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "has %s in its times, the first after %.4f s. The %s bridged by straight lines,"
                    + " which spoils a pluck that they fall in.",
                Text.count(gaps, "gap"),
                places[firstGapRow - 1] / rateHz,
                Text.count(frames() - times.length, "missing sample")
                    + (frames() - times.length == 1 ? " was" : " were")));
  }

  /** Returns what there is to say of times that stray, to follow the column's name. */
  String jitterWords() {
    return jitter < 0.25
        ? ""
        : Text.format(", whose jitter or rounding of %.1f samples was evened out", jitter);
  }

  /** Returns a channel with its missing samples put in. */
  double[] filled(double[] values) {
    if (gaps == 0) {
      return values;
    }
    double[] whole = new double[frames()];
    whole[0] = values[0];
    for (int i = 1; i < values.length; i++) {
      int steps = places[i] - places[i - 1];
      for (int k = 0; k < steps; k++) {
        whole[places[i] - k] = values[i] + (values[i - 1] - values[i]) * k / steps;
      }
    }
    return whole;
  }

  private double since(int row) {
    return times[row] - times[row - 1];
  }

  /** Gaps in every stride would stretch its step, and rounding would spoil that of single rows. */
  private double step() {
    double rough =
        Statistics.median(
            IntStream.range(0, (times.length - 1) / stride)
                .mapToDouble(k -> (times[(k + 1) * stride] - times[k * stride]) / stride)
                .toArray());
    double[] singles =
        IntStream.range(1, Math.min(times.length, 100_000)).mapToDouble(this::since).toArray();
    double single = Statistics.median(singles);
    double noise = resolution() + 1e-3 * single;
    long regular = Arrays.stream(singles).filter(each -> Math.abs(each - single) <= noise).count();
    return 2 * regular > singles.length && single > rough / 2 && rough - single > noise
        ? single
        : rough;
  }

  /** The lower quartile, so that windows with gaps in them do not count. */
  private double jitter() {
    double[] spreads = new double[times.length / window];
    for (int k = 0; k < spreads.length; k++) {
      int from = k * window;
      DoubleSummaryStatistics late =
          IntStream.range(0, window)
              .mapToDouble(j -> (times[from + j] - times[from]) / step - j)
              .summaryStatistics();
      spreads[k] = late.getMax() - late.getMin();
    }
    Arrays.sort(spreads);
    return spreads[spreads.length / 4];
  }

  private void findGaps() throws Unusable {
    for (int i = 1; i < times.length; i++) {
      if (since(i) < (jitter < 0.5 ? 0 : -3 * jitter * step)) {
        throw new Unusable("has a time that runs backwards, at sample " + (i + 1));
      }
      double missing = since(i) > 1.2 * step ? missingBefore(i) : 0;
      if (places[i - 1] + missing >= Signal.MAX_SAMPLES) {
        throw new Unusable("has gaps in its times that are too long to fill, at sample " + (i + 1));
      }
      places[i] = places[i - 1] + 1 + (int) missing;
      if (missing > 0 && gaps++ == 0) {
        firstGapRow = i;
      }
    }
  }

  /** Samples are missing where each later row of a window is later than every earlier one. */
  private double missingBefore(int row) {
    boolean atEnd = row < window || row + window > times.length;
    double least = atEnd ? 0.5 + jitter : Math.max(0.05, 0.5 - jitter);
    double latestBefore = 0;
    double earliestAfter = Double.POSITIVE_INFINITY;
    for (int k = 0; k < window && earliestAfter - latestBefore > least; k++) {
      int before = Math.max(0, row - 1 - k);
      int after = Math.min(times.length - 1, row + k);
      latestBefore =
          Math.max(
              latestBefore,
              (times[before] - times[row - 1]) / step + places[row - 1] - places[before]);
      earliestAfter =
          Math.min(earliestAfter, (times[after] - times[row - 1]) / step - (after - row + 1));
    }
    double shift = earliestAfter - latestBefore;
    return shift > least ? Math.max(1, Math.rint(shift + jitter)) : 0;
  }

  /** A simulator's steps vary, and its rows are no samples at any one rate. */
  private void requireEvenSteps() throws Unusable {
    int strides = (times.length - 1) / stride;
    long uneven =
        IntStream.range(0, strides)
            .filter(
                k -> {
                  int from = k * stride;
                  int to = from + stride;
                  double astray = (times[to] - times[from]) / step - (places[to] - places[from]);
                  return Math.abs(astray) > 1 + 0.02 * stride + 2 * jitter;
                })
            .count();
    if (uneven > strides / 10 || gaps > Math.max(4, times.length / 20)) {
      throw new Unusable("has times whose steps are uneven");
    }
  }

  /** The last decimal place that the latest times use, which is the coarsest. */
  private double resolution() {
    double[] tail = Arrays.copyOfRange(times, Math.max(0, times.length - TAIL), times.length);
    double last = tail[tail.length - 1];
    return IntStream.rangeClosed(0, 9)
        .mapToDouble(digits -> Math.pow(10, -digits))
        .filter(
            unit ->
                Arrays.stream(tail)
                    .allMatch(time -> Math.abs(time / unit - Math.rint(time / unit)) < 1e-3))
        .findFirst()
        .orElse(Math.ulp((float) last));
  }
}
