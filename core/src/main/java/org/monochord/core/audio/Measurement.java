package org.monochord.core.audio;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.monochord.core.Remedy;
import org.monochord.core.Text;
import org.monochord.core.signal.Signal;

/**
 * Columns of equal length from an instrument, of which some may be time, and the rate that it
 * states.
 */
record Measurement(List<Series> columns, OptionalDouble statedHz) {
  static final int FEWEST_ROWS = 8;
  private static final double DISAGREEMENT = 2e-3;
  private static final double LOWEST_SURE_HZ = 1000;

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
    Map<Boolean, List<Series>> byRamp =
        columns.stream().collect(Collectors.partitioningBy(Series::isRamp));
    List<Series> ramps = byRamp.getOrDefault(true, List.of());
    List<Series> channels = byRamp.getOrDefault(false, List.of());
    for (Series channel : channels) {
      if (channel.name().matches("(?i)(time|zeit|t)\\b.*")) {
        throw new BadAudioException(
            "has times that are out of order, or that hardly move. Sort the rows, or export more"
                + " digits.");
      }
    }
    Series clock =
        ramps.stream()
            .filter(ramp -> !ramp.isCount())
            .findFirst()
            .or(() -> ramps.stream().findFirst())
            .orElse(null);
    TimeColumn times = clock == null ? null : new TimeColumn(clock.values());
    double rateHz =
        rateHz(
            file,
            times == null || clock == null || clock.isCount()
                ? OptionalDouble.empty()
                : OptionalDouble.of(times.rateHz(clock.scale())),
            reading);
    int frames = times == null ? columns.get(0).values().length : times.frames();
    requireSize((long) frames * channels.size());
    sink.start(rateHz, channels.size(), frames);
    double[][] block = new double[channels.size()][];
    for (int c = 0; c < block.length; c++) {
      block[c] = times == null ? channels.get(c).values() : times.filled(channels.get(c).values());
      double scale = channels.get(c).scale();
      for (int i = 0; i < frames; i++) {
        block[c][i] *= scale;
      }
    }
    if (times != null) {
      times.gapWarning(rateHz).ifPresent(reading::warn);
    }
    sink.accept(block, frames);
  }

  private double rateHz(Path file, OptionalDouble timedHz, Reading reading)
      throws BadAudioException {
    OptionalDouble own =
        timedHz.isPresent() && (timedHz.getAsDouble() >= LOWEST_SURE_HZ || statedHz.isEmpty())
            ? timedHz
            : statedHz;
    Double given = reading.rateHz();
    if (given != null) {
      if (own.isPresent() && differ(given, own.getAsDouble())) {
        reading.warn(
            Text.format(
                "gives a rate of %.6g Hz, and was read at %.6g Hz as asked.",
                own.getAsDouble(), given));
      }
      return given;
    }
    if (own.isEmpty()) {
      double namedHz =
          StatedRate.inName(file)
              .orElseThrow(
                  () ->
                      new BadAudioException(
                          "has no time column, and states no sample rate. " + Remedy.GIVE_RATE));
      reading.warn(
          Text.format("states no sample rate, so the %.0f Hz in its name was taken.", namedHz));
      return namedHz;
    }
    if (statedHz.isPresent() && differ(statedHz.getAsDouble(), own.getAsDouble())) {
      throw new BadAudioException(
          Text.format(
              "states a rate of %.6g Hz, and its times give %.6g Hz. %s",
              statedHz.getAsDouble(), own.getAsDouble(), Remedy.GIVE_RATE));
    }
    if (own.getAsDouble() < LOWEST_SURE_HZ) {
      throw new BadAudioException(
          Text.format(
              "gives a rate of only %.4g Hz. If its times are not in seconds, put their unit in the"
                  + " header, as in \"Time (ms)\". %s",
              own.getAsDouble(), Remedy.GIVE_RATE));
    }
    return own.getAsDouble();
  }

  private static boolean differ(double oneHz, double otherHz) {
    return Math.abs(oneHz / otherHz - 1) > DISAGREEMENT;
  }
}
