package org.monochord.core.audio;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.monochord.core.Statistics;
import org.monochord.core.Text;
import org.monochord.core.signal.Signal;

/**
 * What a column of times or counts shows: the step between samples, and where samples are missing.
 */
final class TimeColumn {
  private static final int LONGEST_STRIDE = 256;
  private static final int TAIL = 200;
  private final double[] times;

  /** For each row, how many samples come before it. */
  private final int[] places;

  private final double resolution;
  private int gaps;
  private int firstGapRow;

  TimeColumn(double[] times) throws BadAudioException {
    this.times = times;
    places = new int[times.length];
    resolution = resolution();
    int stride = Math.max(1, Math.min(LONGEST_STRIDE, times.length / 64));
    double rough =
        Statistics.median(
            IntStream.range(0, (times.length - 1) / stride)
                .mapToDouble(k -> (times[(k + 1) * stride] - times[k * stride]) / stride)
                .toArray());
    double single =
        Statistics.median(
            IntStream.range(1, Math.min(times.length, 100_000))
                .mapToDouble(i -> times[i] - times[i - 1])
                .toArray());
    // Gaps in every stride would stretch the rough step, and rounding would spoil the single one.
    double step = rough - single > resolution && rough > 1.02 * single ? single : rough;
    double longest = 1.5 * step + (Math.abs(resolution / step - 1) < 1e-3 ? 0 : resolution);
    for (int i = 1; i < times.length; i++) {
      double since = times[i] - times[i - 1];
      if (since < 0 || !(step > 0)) {
        throw new BadAudioException(
            "has a time that runs backwards or stands still, at sample "
                + (i + 1)
                + ". Sort the rows by time, or give each capture a file of its own.");
      }
      double place = places[i - 1] + (since > longest ? Math.rint(since / step) : 1);
      if (place > Signal.MAX_SAMPLES) {
        throw new BadAudioException(
            "has gaps in its times that are too long to fill, at sample "
                + (i + 1)
                + ". Give each capture a file of its own.");
      }
      places[i] = (int) place;
      if (since > longest && gaps++ == 0) {
        firstGapRow = i;
      }
    }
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
    double step = product / square;
    double rateHz = 1 / (step * unitSeconds);
    double span = times[times.length - 1] - times[0];
    return StatedRate.rounded(
        rateHz,
        rateHz
            * Math.min(
                1e-4,
                2e-7
                    + (gaps + 1)
                        * (resolution < 0.999 * step || resolution > 1.001 * step ? resolution : 0)
                        / span));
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

  /** The last decimal place that the latest times use, which is the coarsest. */
  private double resolution() {
    double[] tail = Arrays.copyOfRange(times, Math.max(0, times.length - TAIL), times.length);
    return IntStream.rangeClosed(0, 9)
        .mapToDouble(digits -> Math.pow(10, -digits))
        .filter(
            unit ->
                Arrays.stream(tail)
                    .allMatch(time -> Math.abs(time / unit - Math.rint(time / unit)) < 1e-3))
        .findFirst()
        .orElse(Math.ulp((float) tail[tail.length - 1]));
  }
}
