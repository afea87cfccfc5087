package org.monochord.core.audio;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.monochord.core.Text;

/**
 * How a table or a workspace was read.
 *
 * @param channels the columns or arrays that were taken, in order
 * @param rateFrom where the sample rate came from, in words
 */
@API(status = API.Status.INTERNAL)
public record Contents(List<Channel> channels, List<PassedOver> passedOver, String rateFrom) {
  private static final int MOST_NAMED = 40;

  /** A column or an array that was taken, with its unit and what was made of that, in words. */
  public record Channel(String name, String unit) {}

  /** A column or a variable that is no channel. */
  public record PassedOver(String name, String reason) {}

  public Contents {
    channels = List.copyOf(channels);
    passedOver = List.copyOf(passedOver);
    Objects.requireNonNull(rateFrom);
  }

  /** Returns the same with only some channels, counted from 0. */
  public Contents select(List<Integer> kept) {
    List<PassedOver> others = new ArrayList<>(passedOver);
    IntStream.range(0, channels.size())
        .filter(channel -> !kept.contains(channel))
        .forEach(channel -> others.add(new PassedOver(channels.get(channel).name(), "no pickup")));
    return new Contents(kept.stream().map(channels::get).toList(), others, rateFrom);
  }

  /** Returns a sentence each for the channels, for what was passed over and for the rate. */
  public List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    sentences.add("Channels: " + listed(channels, Channel::name, Channel::unit));
    if (!passedOver.isEmpty()) {
      sentences.add("Passed over: " + listed(passedOver, PassedOver::name, PassedOver::reason));
    }
    sentences.add("The rate is from " + rateFrom + ".");
    return sentences;
  }

  /** Neighbours of which the same is said share it. */
  private static <T> String listed(
      List<T> items, Function<T, String> name, Function<T, String> remark) {
    StringBuilder text = new StringBuilder();
    int shown = Math.min(items.size(), MOST_NAMED);
    for (int i = 0; i < shown; i++) {
      String said = remark.apply(items.get(i));
      boolean shared = i + 1 < shown && remark.apply(items.get(i + 1)).equals(said);
      text.append(name.apply(items.get(i)))
          .append(shared ? ", " : " (" + said + (i + 1 < shown ? "); " : ")"));
    }
    return text
        + (shown < items.size() ? Text.format("; and %d more.", items.size() - shown) : ".");
  }
}
