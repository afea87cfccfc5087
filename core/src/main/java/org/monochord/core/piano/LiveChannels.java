package org.monochord.core.piano;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.monochord.core.Text;
import org.monochord.core.signal.Signal;

/**
 * The channels of a recording that hold its note, and those of dead microphones. Both are counted
 * from 0.
 */
@API(status = API.Status.INTERNAL)
public record LiveChannels(List<Integer> live, List<Integer> dead) {
  public static final LiveChannels MONO = new LiveChannels(List.of(0), List.of());

  private static final double BLOCK_SECONDS = 0.05;
  private static final double MOST_SECONDS = 60;

  /** No working microphone lies 40 dB under another of the same piano. */
  private static final double FAINT = 1e-4;

  /**
   * Hiss and hum stay within 3 dB of their median, while a note rises 6 dB or more above its own.
   */
  private static final double STEADY = 2;

  private static final double STRUCK = 4;

  /** The loudest block's power, and the median one's. */
  private record Swell(double peak, double usual) {}

  public static LiveChannels of(Signal recording) {
    if (recording.channelCount() == 1) {
      return MONO;
    }
    List<Swell> swells =
        IntStream.range(0, recording.channelCount())
            .mapToObj(c -> swellOf(recording.channel(c), recording.rateHz()))
            .toList();
    double loudest = swells.stream().mapToDouble(Swell::peak).max().orElseThrow();
    boolean struck = swells.stream().anyMatch(swell -> swell.peak() > STRUCK * swell.usual());
    List<Integer> all = IntStream.range(0, swells.size()).boxed().toList();
    List<Integer> dead =
        all.stream()
            .filter(
                c ->
                    swells.get(c).peak() < FAINT * loudest
                        || (struck && swells.get(c).peak() < STEADY * swells.get(c).usual()))
            .toList();
    return dead.size() == all.size()
        ? new LiveChannels(all, List.of())
        : new LiveChannels(all.stream().filter(c -> !dead.contains(c)).toList(), dead);
  }

  /** Returns the warning for the takes that have these channels, if any is dead. */
  public Optional<String> warning(String takes) {
    return dead.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "In %s, %s dead, and %s good. Check that microphone.",
                takes, named(dead), named(live)));
  }

  private static String named(List<Integer> channels) {
    String numbers = Text.list(channels.stream().map(c -> c + 1).toList());
    return channels.size() == 1 ? "channel " + numbers + " is" : "channels " + numbers + " are";
  }

  private static Swell swellOf(double[] samples, int rateHz) {
    int block = (int) Math.max(1, Math.min(samples.length, BLOCK_SECONDS * rateHz));
    double[] powers = new double[(int) Math.min(samples.length, MOST_SECONDS * rateHz) / block];
    for (int b = 0; b < powers.length; b++) {
      double mean = Arrays.stream(samples, b * block, (b + 1) * block).average().orElseThrow();
      for (int t = b * block; t < (b + 1) * block; t++) {
        powers[b] += (samples[t] - mean) * (samples[t] - mean);
      }
    }
    Arrays.sort(powers);
    return powers.length == 0
        ? new Swell(0, 0)
        : new Swell(powers[powers.length - 1], powers[powers.length / 2]);
  }
}
