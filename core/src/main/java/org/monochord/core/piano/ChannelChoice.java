package org.monochord.core.piano;

import java.nio.file.Path;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.signal.Signal;

/** Which channel of each recording a piano study keeps. */
public final class ChannelChoice {
  /** Channel 1. It is the default because spaced microphones cancel some partials when mixed. */
  public static final ChannelChoice FIRST = new ChannelChoice(1);

  /** The mean of all channels. */
  public static final ChannelChoice MIX = new ChannelChoice(0);

  /** Every channel, as a microphone of its own. */
  public static final ChannelChoice ALL = new ChannelChoice(-1);

  /** Every channel of three or more, as pickups. Two are more likely stereo, and give the first. */
  public static final ChannelChoice PICKUPS = new ChannelChoice(-2);

  private final int number;

  private ChannelChoice(int number) {
    this.number = number;
  }

  /** Reads a channel number, counted from 1, "mix" or "all". */
  public static ChannelChoice parse(String text) {
    String word = text.strip();
    if (word.equalsIgnoreCase("mix")) {
      return MIX;
    }
    if (word.equalsIgnoreCase("all")) {
      return ALL;
    }
    if (!word.matches("0*[1-9]\\d{0,4}")) {
      throw new InputException(
          "\"" + text + "\" is not a channel. Give its number, counted from 1, or mix or all.");
    }
    return new ChannelChoice(Integer.parseInt(word));
  }

  /** Returns what {@link #parse} reads as this choice. */
  @Override
  public String toString() {
    return number == PICKUPS.number
        ? "pickups"
        : number == ALL.number ? "all" : number == MIX.number ? "mix" : String.valueOf(number);
  }

  /** Tells whether a channel, counted from 0, has a part in what is kept. */
  boolean uses(int channel) {
    return number <= MIX.number || channel == number - 1;
  }

  Signal apply(Signal recording, Path file) {
    if (number == PICKUPS.number) {
      return (recording.channelCount() > 2 ? ALL : FIRST).apply(recording, file);
    }
    if (number > recording.channelCount()) {
      throw new InputException(
          Text.format(
              "%s has %s, so it has no channel %d. Choose another channel, or mix.",
              file, Text.count(recording.channelCount(), "channel"), number));
    }
    return number == ALL.number
        ? recording
        : number == MIX.number ? recording.mixed() : recording.select(number - 1);
  }
}
