package org.monochord.acquisition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.monochord.core.Statistics;
import org.monochord.core.Text;
import org.monochord.core.signal.Signal;
import org.monochord.core.signal.Twins;

/** Measures channels over windows of half a second, and names what is wrong with them. */
final class ChannelSurvey {
  private static final double DEAD_DB = -130;
  private static final double WEAK_DB = 30;

  /** Pickups of one kind at matched gains differ by a few decibels. */
  private static final double NOISY_DB = 15;

  /** The noise floor is the quietest tenth of a second. */
  private static final int FLOOR_PARTS = 5;

  private static final double LEAST_HUM_DB = -80;

  /** Hum that comes this near to the noise floor explains it. */
  private static final double HUM_SHARE_DB = 6;

  /** Hum stands this far above the spectrum this many hertz to each side of it. */
  private static final double HUM_PROMINENCE = 4;

  private static final int HUM_SIDE_HZ = 5;
  private static final List<Integer> MAINS_HZ = List.of(50, 60);
  private static final int HUM_HARMONICS = 3;

  /** One channel in one window, with the RMS of the hum of each mains frequency. */
  private record Reading(double rms, double floor, double peak, double[] hum) {}

  private final List<Integer> numbers;
  private final List<List<Reading>> readings = new ArrayList<>();

  /** Products of first differences, in which hum that channels share counts for little. */
  private final double[][] products;

  ChannelSurvey(List<Integer> numbers) {
    this.numbers = numbers;
    numbers.forEach(number -> readings.add(new ArrayList<>()));
    products = new double[numbers.size()][numbers.size()];
  }

  /** Adds a window, and returns each channel's RMS in it, in dBFS. */
  List<Double> add(Signal window) {
    List<Double> levels = new ArrayList<>();
    // An input that starts with zeros has not started; its noise floor is not zero.
    boolean started = window.peak() > 0;
    for (int c = 0; c < numbers.size(); c++) {
      Reading reading = read(window.select(c));
      levels.add(LevelMeter.decibels(reading.rms()));
      if (started) {
        readings.get(c).add(reading);
      }
      for (int other = 0; other <= c; other++) {
        products[c][other] += Twins.product(window.channel(c), window.channel(other));
      }
    }
    return levels;
  }

  List<RigCheck.Channel> channels() {
    return IntStream.range(0, numbers.size()).mapToObj(this::channel).toList();
  }

  private RigCheck.Channel channel(int c) {
    List<String> faults = new ArrayList<>();
    double peak = readings.get(c).stream().mapToDouble(Reading::peak).max().orElse(0);
    double underOthersDb = medianLoudestDb() - loudestDb(c);
    if (loudestDb(c) < DEAD_DB) {
      faults.add("dead: it gives no signal at all. Check its cable, and that it is not muted");
    } else if (underOthersDb > WEAK_DB) {
      faults.add(
          Text.format(
              "dead: it is %.0f dB under the others. Check its cable and its gain", underOthersDb));
    }
    if (peak >= Faults.FULL_SCALE) {
      faults.add("clipped: it reaches full scale. Lower its gain");
    }
    for (int m = 0; m < MAINS_HZ.size(); m++) {
      double humDb = humDb(c, m);
      if (humDb > LEAST_HUM_DB) {
        faults.add(
            Text.format(
                "humming: %d Hz mains at %.0f dBFS. Check its shield and its ground",
                MAINS_HZ.get(m), humDb));
      }
    }
    // Hum raises the floor too, and has its own cure.
    double overOthersDb = floorOverOthersDb(c);
    if (overOthersDb > NOISY_DB && !hums(c)) {
      faults.add(
          Text.format(
              "noisy: its noise floor is %.0f dB above the others'. Check its cable, its pickup"
                  + " and its gain",
              overOthersDb));
    }
    IntStream.range(0, c)
        .filter(
            other ->
                Math.abs(products[c][other])
                    > Twins.SAME * Math.sqrt(products[c][c] * products[other][other]))
        .findFirst()
        .ifPresent(
            other ->
                faults.add(
                    "duplicated: it carries the same signal as channel "
                        + numbers.get(other)
                        + ". Check the interface's routing"));
    return new RigCheck.Channel(numbers.get(c), floorDb(c), LevelMeter.decibels(peak), faults);
  }

  private double floorDb(int c) {
    return LevelMeter.decibels(
        readings.get(c).stream().mapToDouble(Reading::floor).min().orElse(0));
  }

  /** Against the median of the other channels that are alive, or 0 if there is none. */
  private double floorOverOthersDb(int c) {
    double[] others =
        IntStream.range(0, numbers.size())
            .filter(other -> other != c && floorDb(other) > DEAD_DB)
            .filter(other -> loudestDb(other) > medianLoudestDb() - WEAK_DB)
            .mapToDouble(this::floorDb)
            .toArray();
    return others.length == 0 ? 0 : floorDb(c) - Statistics.median(others);
  }

  private boolean hums(int c) {
    return IntStream.range(0, MAINS_HZ.size())
        .anyMatch(m -> humDb(c, m) > Math.max(LEAST_HUM_DB, floorDb(c) - HUM_SHARE_DB));
  }

  private double medianLoudestDb() {
    return Statistics.median(
        IntStream.range(0, numbers.size()).mapToDouble(this::loudestDb).toArray());
  }

  private double loudestDb(int c) {
    return LevelMeter.decibels(readings.get(c).stream().mapToDouble(Reading::rms).max().orElse(0));
  }

  /** Hum is there when the string is still, so it is read in the quietest window. */
  private double humDb(int c, int mains) {
    return LevelMeter.decibels(
        readings.get(c).stream()
            .sorted(Comparator.comparingDouble(Reading::rms))
            .limit(2)
            .mapToDouble(reading -> reading.hum()[mains])
            .max()
            .orElse(0));
  }

  private static Reading read(Signal channel) {
    double[] samples = channel.channel(0);
    double mean = Arrays.stream(samples).average().orElseThrow();
    double[] tapered = new double[samples.length];
    Arrays.setAll(
        tapered, t -> (samples[t] - mean) * (1 - Math.cos(2 * Math.PI * t / samples.length)));
    double rms = Faults.deviation(channel, 0, samples.length);
    int part = samples.length / FLOOR_PARTS;
    double floor =
        IntStream.range(0, FLOOR_PARTS)
            .mapToDouble(k -> Faults.deviation(channel, k * part, part))
            .filter(level -> level > 0)
            .min()
            .orElse(0);
    return new Reading(
        rms,
        floor,
        channel.peak(),
        MAINS_HZ.stream().mapToDouble(hz -> hum(tapered, channel.rateHz(), hz)).toArray());
  }

  private static double hum(double[] tapered, int rateHz, int mainsHz) {
    double power = 0;
    for (int hz = mainsHz; hz <= HUM_HARMONICS * mainsHz; hz += mainsHz) {
      double level = rmsAt(tapered, rateHz, hz);
      double beside =
          Math.max(
              rmsAt(tapered, rateHz, hz - HUM_SIDE_HZ), rmsAt(tapered, rateHz, hz + HUM_SIDE_HZ));
      boolean centred =
          level > Math.max(rmsAt(tapered, rateHz, hz - 1), rmsAt(tapered, rateHz, hz + 1));
      power += centred && level > HUM_PROMINENCE * beside ? level * level : 0;
    }
    return Math.sqrt(power);
  }

  /** Goertzel's recurrence. */
  private static double rmsAt(double[] tapered, int rateHz, int hz) {
    double coefficient = 2 * Math.cos(2 * Math.PI * hz / rateHz);
    double last = 0;
    double before = 0;
    for (double sample : tapered) {
      double next = sample + coefficient * last - before;
      before = last;
      last = next;
    }
    return Math.sqrt(2 * Math.max(0, last * last + before * before - coefficient * last * before))
        / tapered.length;
  }
}
