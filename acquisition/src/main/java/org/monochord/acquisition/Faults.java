package org.monochord.acquisition;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.monochord.core.Text;
import org.monochord.core.pluck.NoPluck;
import org.monochord.core.pluck.PluckSound;
import org.monochord.core.pluck.SecondAttack;
import org.monochord.core.signal.Signal;
import org.monochord.core.signal.Twins;

/** What spoils a take, as far as its samples show. */
final class Faults {
  /** A converter's last step, with room for a driver that scales a little. */
  static final double FULL_SCALE = 0.999;

  /** Longer than the period of the lowest string. */
  private static final double WINDOW_SECONDS = 0.05;

  private static final double FAINT = 0.01;

  /** A note that is damped later than this is stored, and used up to there. */
  private static final double SHORTEST_NOTE_SECONDS = 0.5;

  private Faults() {}

  /** Rejects a take of a string that an import or a fit would refuse, leave out or cut short. */
  static void checkPluck(Excerpt excerpt, List<Integer> channelNumbers, IntPredicate maybeQuiet)
      throws Rejection {
    check(excerpt, channelNumbers, maybeQuiet);
    try {
      PluckSound sound = PluckSound.of(excerpt.signal());
      if (sound.end() == PluckSound.End.PLUCKED_AGAIN) {
        throw twice(SecondAttack.PLUCK, sound.ringingSeconds());
      }
      if (sound.end() == PluckSound.End.DAMPED && sound.ringingSeconds() < SHORTEST_NOTE_SECONDS) {
        throw new Rejection(
            "damped: the take "
                + sound.shortcoming().orElseThrow()
                + ". Let the sound ring to the end of the take");
      }

    } catch (NoPluck e) {
      throw new Rejection(
          "no pluck: the take " + String.valueOf(e.getMessage()).replaceFirst("\\.$", ""));
    }
  }

  static void checkStrike(Excerpt excerpt, List<Integer> channelNumbers) throws Rejection {
    check(excerpt, channelNumbers, channel -> false);
    OptionalDouble again = SecondAttack.STRIKE.seconds(excerpt.signal(), excerpt.triggerFrame());
    if (again.isPresent()) {
      throw twice(SecondAttack.STRIKE, again.getAsDouble());
    }
  }

  private static Rejection twice(SecondAttack attack, double seconds) {
    return new Rejection(attack.describe(seconds) + ". Let the sound ring to the end of the take");
  }

  /** Rejects an excerpt that clips, or that does not ring. */
  private static void check(Excerpt excerpt, List<Integer> channelNumbers, IntPredicate maybeQuiet)
      throws Rejection {
    Signal signal = excerpt.signal();
    List<String> clipped =
        IntStream.range(0, signal.channelCount())
            .filter(c -> signal.select(c).peak() >= FULL_SCALE)
            .mapToObj(c -> channelNumbers.get(c).toString())
            .toList();
    if (!clipped.isEmpty()) {
      throw new Rejection(
          "clipping on input channel " + String.join(", ", clipped) + ". Lower the gain");
    }
    int window = (int) (WINDOW_SECONDS * signal.rateHz());
    double leadIn = deviation(signal, 0, Math.min(window, excerpt.triggerFrame() / 2));
    double ringing = deviation(signal, excerpt.triggerFrame() + 2 * window, window);
    if (ringing < 1.5 * leadIn
        || ringing < FAINT * deviation(signal, excerpt.triggerFrame(), window)) {
      throw new Rejection(
          "silence: the trigger was only a click. Check the cables, or raise threshold_db");
    }
    checkChannels(signal, channelNumbers, maybeQuiet);
  }

  /** Rejects a take in which a channel is dead, or is a copy of another. */
  private static void checkChannels(
      Signal signal, List<Integer> channelNumbers, IntPredicate maybeQuiet) throws Rejection {
    List<Integer> dead = deadChannels(signal).stream().filter(c -> !maybeQuiet.test(c)).toList();
    if (!dead.isEmpty()) {
      throw new Rejection(
          "dead channel: input channel "
              + channelNumbers.get(dead.get(0))
              + " has no signal. Check its cable and its gain, then run `monochord check"
              + " --wiring`");
    }
    for (int c = 1; c < signal.channelCount(); c++) {
      for (int other = 0; other < c; other++) {
        if (!maybeQuiet.test(c)
            && Twins.likeness(signal.channel(c), signal.channel(other)) > Twins.SAME) {
          throw new Rejection(
              Text.format(
                  "duplicated channel: input channels %d and %d carry the same signal. Check the"
                      + " routing with `monochord check --wiring`",
                  channelNumbers.get(other), channelNumbers.get(c)));
        }
      }
    }
  }

  /** Returns the channels, from 0, that are 40 dB or more under the loudest. */
  private static List<Integer> deadChannels(Signal signal) {
    double[] levels =
        IntStream.range(0, signal.channelCount())
            .mapToDouble(c -> deviation(signal.select(c), 0, signal.frames()))
            .toArray();
    double loudest = Arrays.stream(levels).max().orElseThrow();
    return IntStream.range(0, levels.length)
        .filter(c -> levels[c] < FAINT * loudest)
        .boxed()
        .toList();
  }

  /** Returns the RMS of a stretch over all channels, each about its own mean. */
  static double deviation(Signal signal, int start, int frames) {
    double power = 0;
    for (int c = 0; c < signal.channelCount(); c++) {
      double mean = Arrays.stream(signal.channel(c), start, start + frames).average().orElse(0);
      power +=
          Arrays.stream(signal.channel(c), start, start + frames)
              .map(sample -> (sample - mean) * (sample - mean))
              .average()
              .orElse(0);
    }
    return Math.sqrt(power / signal.channelCount());
  }
}
