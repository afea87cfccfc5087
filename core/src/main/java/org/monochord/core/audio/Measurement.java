package org.monochord.core.audio;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Statistics;
import org.monochord.core.Text;
import org.monochord.core.signal.Signal;

/**
 * Columns of equal length from an instrument, of which some may be time, and what it says of them.
 *
 * @param notes lines that may give units
 * @param asked the columns that the user named, in order; empty if all are to be judged
 */
record Measurement(
    List<Series> columns,
    List<StatedRate> rates,
    List<String> notes,
    List<Contents.PassedOver> passedOver,
    List<Integer> asked) {
  static final int FEWEST_ROWS = 8;

  private enum Role {
    CLOCK,
    COUNT,
    MARKER,
    CHANNEL
  }

  /** The columns that are used. The first clock places the rows. */
  private record Roles(
      List<Series> clocks, List<Series> channels, List<Contents.PassedOver> rest) {}

  /** The rate, and the times if they are used. */
  private record Timing(StatedRate rate, @Nullable TimeColumn times) {}

  static void requireSize(long values) throws BadAudioException {
    if (values > Signal.MAX_SAMPLES) {
      throw new BadAudioException(
          "holds more than "
              + Signal.MAX_SAMPLES
              + " numbers, the limit for a table or an array. Split it, or export it as WAV.");
    }
  }

  void pour(Path file, SampleSink sink, Reading reading) throws IOException {
    if (columns.isEmpty() || columns.get(0).values().length < FEWEST_ROWS) {
      throw BadAudioException.notAudio("it holds no series of numbers");
    }
    Roles roles = wholeRows(roles(), reading);
    Timing timing = timing(file, roles.clocks, reading);
    TimeColumn times = timing.times;
    int frames = times == null ? roles.channels.get(0).values().length : times.frames();
    requireSize((long) frames * roles.channels.size());
    List<Contents.Channel> described = Scaling.convert(roles.channels, reading);
    sink.start(timing.rate.hz(), roles.channels.size(), frames);
    sink.describe(new Contents(described, roles.rest, timing.rate.source()));
    if (times != null) {
      times.gapWarning(timing.rate.hz()).ifPresent(reading::warn);
    }
    sink.accept(
        roles.channels.stream()
            .map(channel -> times == null ? channel.values() : times.filled(channel.values()))
            .toArray(double[][]::new),
        frames);
  }

  private Roles roles() throws BadAudioException {
    List<Role> judged = judged();
    List<Series> all =
        UnitNotes.apply(notes, columns, Unit.Kind.TIME, c -> judged.get(c) == Role.CLOCK);
    all = UnitNotes.apply(notes, all, Unit.Kind.VOLTAGE, c -> judged.get(c) == Role.CHANNEL);
    List<Series> ramps = new ArrayList<>();
    List<Contents.PassedOver> rest = new ArrayList<>(passedOver);
    List<Integer> channels = new ArrayList<>(asked);
    for (int c = 0; c < all.size(); c++) {
      Role role = judged.get(c);
      if (role == Role.CLOCK || role == Role.COUNT) {
        ramps.add(all.get(c));
        channels.remove(Integer.valueOf(c));
      } else if (asked.isEmpty() && role == Role.CHANNEL) {
        channels.add(c);
      } else if (!asked.contains(c)) {
        rest.add(
            new Contents.PassedOver(
                all.get(c).name(), asked.isEmpty() ? "a marker or a status" : "not asked for"));
      }
    }
    if (channels.isEmpty()) {
      throw new BadAudioException(
          "has no channel, only numbers that rise or fall: "
              + String.join(", ", ramps.stream().map(Series::name).limit(12).toList())
              + ". Check that it is the right file.");
    }
    return new Roles(clocks(ramps, rest), channels.stream().map(all::get).toList(), rest);
  }

  private List<Role> judged() {
    List<Role> roles = new ArrayList<>();
    for (Series column : columns) {
      roles.add(
          column.isRamp()
              ? (column.isCount() ? Role.COUNT : Role.CLOCK)
              : column.isMarker() ? Role.MARKER : Role.CHANNEL);
    }
    // Times that are out of order are no ramp. Beside one that is, T is as good a name as L or R.
    if (!roles.contains(Role.CLOCK) && columns.size() > 1) {
      IntStream.range(0, columns.size())
          .filter(c -> !asked.contains(c) && (c == 0 || columns.get(c).name().length() > 1))
          .filter(c -> columns.get(c).mustBeTime() && !columns.get(c).has(Unit.Kind.VOLTAGE))
          .findFirst()
          .ifPresent(c -> roles.set(c, Role.CLOCK));
    }
    // What is alone in a file is its recording, though it be named temp.
    if (!roles.contains(Role.CHANNEL)) {
      Collections.replaceAll(roles, Role.MARKER, Role.CHANNEL);
    }
    return roles;
  }

  /** Keeps the likeliest ramp, and any other that is headed as time, whose rate must agree. */
  private static List<Series> clocks(List<Series> ramps, List<Contents.PassedOver> rest) {
    ramps.sort(Comparator.comparing((Series ramp) -> !isTime(ramp)).thenComparing(Series::isCount));
    List<Series> clocks = new ArrayList<>();
    for (Series ramp : ramps) {
      if (ramp.isCount() || !clocks.isEmpty()) {
        rest.add(
            new Contents.PassedOver(
                ramp.name(), ramp.isCount() ? "it counts the rows" : "it only rises or falls"));
      }
      if (clocks.isEmpty() || isTime(ramp)) {
        clocks.add(ramp);
      }
    }
    return clocks;
  }

  private static boolean isTime(Series ramp) {
    return Series.namesTime(ramp.name()) || ramp.has(Unit.Kind.TIME);
  }

  /** Leaves out the rows at either end that lack a number, and refuses any between. */
  private static Roles wholeRows(Roles roles, Reading reading) throws BadAudioException {
    List<Series> used = Stream.concat(roles.clocks.stream(), roles.channels.stream()).toList();
    int rows = used.get(0).values().length;
    int from = 0;
    int to = rows;
    while (from < to && lacking(used, from) != null) {
      from++;
    }
    while (from < to && lacking(used, to - 1) != null) {
      to--;
    }
    for (int row = from; row < to; row++) {
      Series holed = lacking(used, row);
      if (holed != null) {
        throw new BadAudioException(
            "has a bad row at " + holed.firstHole() + ". Correct it, or delete the row.");
      }
    }
    if (to - from < FEWEST_ROWS) {
      throw BadAudioException.notAudio("it has next to no rows with a number in every column");
    }
    if (from > 0) {
      reading.warn(
          "starts with "
              + Text.count(from, "row")
              + " in which a number is missing. It was read from the first whole row.");
    }
    if (to < rows) {
      reading.warn(
          "ends in "
              + Text.count(rows - to, "row")
              + " in which a number is missing. It was read up to the last whole row.");
    }
    int first = from;
    int end = to;
    return new Roles(
        roles.clocks.stream().map(each -> each.rows(first, end)).toList(),
        roles.channels.stream().map(each -> each.rows(first, end)).toList(),
        roles.rest);
  }

  private static @Nullable Series lacking(List<Series> columns, int row) {
    for (int c = 0; c < columns.size(); c++) {
      if (Double.isNaN(columns.get(c).values()[row])) {
        return columns.get(c);
      }
    }
    return null;
  }

  private Timing timing(Path file, List<Series> clocks, Reading reading) throws BadAudioException {
    List<StatedRate> stated = new ArrayList<>();
    List<StatedRate> unsure = new ArrayList<>();
    TimeColumn first = null;
    for (Series clock : clocks) {
      Optional<Unit> unit = clock.unit(Unit.Kind.TIME);
      double seconds = unit.map(Unit::scale).orElse(1.0);
      try {
        TimeColumn times = new TimeColumn(clock.values());
        first = first == null ? times : first;
        if (!clock.isCount()) {
          String source =
              "the times in "
                  + clock.name()
                  + unit.map(each -> " (" + each.symbol() + ")").orElse(", taken as seconds")
                  + times.jitterWords();
          StatedRate rate = new StatedRate(times.rateHz(seconds), 0, source);
          (unit.isPresent() || rate.hz() >= StatedRate.SLOWEST_RIVAL_HZ ? stated : unsure)
              .add(rate);
        }
      } catch (TimeColumn.Unusable fault) {
        if (reading.rateHz() == null) {
          throw StatedRate.ask(
              fault.getMessage() + ", in " + clock.name() + "." + hint(clock.values(), seconds));
        }
        reading.warn(
            fault.getMessage()
                + ". Its rows were taken in their order, at the rate that was given.");
      }
    }
    Stream.concat(rates.stream(), StatedRate.inName(file).stream())
        .forEach(rate -> (rate.hz() >= StatedRate.SLOWEST_RIVAL_HZ ? stated : unsure).add(rate));
    return new Timing(StatedRate.settle(stated.isEmpty() ? unsure : stated, reading), first);
  }

  /** Says which rate would be right if only the times are at fault. */
  private static String hint(double[] times, double unitSeconds) {
    double[] steps =
        IntStream.range(1, times.length)
            .mapToDouble(i -> Math.abs(times[i] - times[i - 1]))
            .toArray();
    double median = Statistics.median(steps);
    double hz =
        1
            / (unitSeconds
                * Arrays.stream(steps).filter(step -> step < 3 * median).average().orElse(0));
    return " If the rows are evenly spaced and in the order of recording, a rate takes them as they"
        + " stand. If not, sort or export them again."
        + (Double.isFinite(hz)
            ? Text.format(" The mean step is that of %.0f Hz.", StatedRate.rounded(hz, 1e-4 * hz))
            : "");
  }
}
