package org.monochord.core.audio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.monochord.core.Text;

/** Turns channels' numbers into samples: volts, or fractions of a converter's full scale. */
final class Scaling {
  private Scaling() {}

  /** Converts the channels in place, and says how. */
  static List<Contents.Channel> convert(List<Series> channels, Reading reading)
      throws BadAudioException {
    channels.forEach(channel -> clip(channel, reading));
    DoubleSummaryStatistics counts =
        channels.stream()
            .filter(Scaling::holdsCounts)
            .flatMapToDouble(channel -> Arrays.stream(channel.values()))
            .summaryStatistics();
    List<Contents.Channel> described = new ArrayList<>();
    for (Series channel : channels) {
      described.add(
          new Contents.Channel(
              channel.name(),
              holdsCounts(channel) ? fromCounts(channel, counts) : fromUnit(channel)));
    }
    List<String> unscaled =
        channels.stream()
            .filter(channel -> !channel.has(Unit.Kind.VOLTAGE))
            .map(Series::name)
            .toList();
    if (!unscaled.isEmpty()
        && channels.stream()
            .flatMap(channel -> channel.units().stream())
            .anyMatch(unit -> unit.kind() == Unit.Kind.VOLTAGE && unit.scale() != 1)) {
      reading.warn(
          "gives no unit of voltage for "
              + String.join(", ", unscaled)
              + ", while other channels were turned into volts. Their levels may not match.");
    }
    if (channels.stream().anyMatch(channel -> holdsCounts(channel) && channel.type().bytes() > 2)) {
      reading.warn(
          "holds wide integers, whose full scale was guessed from their peak. Check that it is the"
              + " same for each take of a study, or save volts.");
    }
    return described;
  }

  private static boolean holdsCounts(Series channel) {
    return channel.type().isInteger() && !channel.has(Unit.Kind.VOLTAGE);
  }

  private static String fromCounts(Series channel, DoubleSummaryStatistics counts) {
    double fullScale = channel.type().fullScale(Math.max(counts.getMax(), -counts.getMin()));
    boolean offset =
        channel.type().kind() == 'u' && counts.getMin() < fullScale && counts.getMax() >= fullScale;
    double zero = offset ? fullScale : 0;
    Arrays.setAll(channel.values(), i -> (channel.values()[i] - zero) / fullScale);
    return Text.format(
        "%s counts%s, with %.0f as full scale",
        channel.type(), offset ? Text.format(" from %.0f", zero) : "", fullScale);
  }

  private static String fromUnit(Series channel) throws BadAudioException {
    Optional<Unit> volts = channel.unit(Unit.Kind.VOLTAGE);
    if (volts.isEmpty()) {
      return channel
          .unit(Unit.Kind.OTHER)
          .map(unit -> unit.symbol() + ", kept as it is")
          .orElse("no unit stated");
    }
    double scale = volts.get().scale();
    Arrays.setAll(channel.values(), i -> channel.values()[i] * scale);
    return volts.get().symbol() + (scale == 1 ? "" : ", turned into V");
  }

  /** A sample that was over range lay at least as far out as any that was not. */
  private static void clip(Series channel, Reading reading) {
    double[] values = channel.values();
    long marks = Arrays.stream(values).filter(Double::isInfinite).count();
    if (marks > 0 && marks < values.length) {
      DoubleSummaryStatistics range =
          Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
      Arrays.setAll(values, i -> Math.max(range.getMin(), Math.min(range.getMax(), values[i])));
      reading.warn(
          "is clipped: "
              + channel.name()
              + " has "
              + Text.count(marks, "over-range mark")
              + ", taken as the channel's highest or lowest value. Record with a wider range.");
    }
  }
}
