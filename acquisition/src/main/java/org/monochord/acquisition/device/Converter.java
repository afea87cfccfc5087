package org.monochord.acquisition.device;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the system says that the device behind an open line really runs at.
 *
 * @param via what lies between, for messages
 * @param device the server's name for the device; empty where the line's own name tells
 * @param bestWidth how many channels a line needs to carry the device's unmixed
 * @param slots for each of the device's inputs, its place in the line's frames, from 0, or {@link
 *     #UNREACHED}; empty if the line's channels are mixed from them
 * @param cure what to change if they are
 */
record Converter(
    String via,
    String device,
    int rateHz,
    int bits,
    int channels,
    int bestWidth,
    List<Integer> slots,
    String cure) {
  static final int UNREACHED = -1;

  /** ALSA's default has one name, whichever device a server puts behind it. */
  String nameBehind(String line) {
    return device.isEmpty() ? line : line + " on " + device;
  }

  /** Returns the word length of a format such as s16le, S24_3LE or float32le. */
  static int bitsOf(String format) {
    return format.contains("16") ? 16 : format.contains("24") ? 24 : 32;
  }

  /** Returns what follows a label in a block of lines, or nothing. */
  static String field(String block, String label) {
    Matcher found =
        Pattern.compile("(?m)^\\s*" + Pattern.quote(label) + "\\s*[:=]\\s*\"?([^\"\\n]*)")
            .matcher(block);
    return found.find() ? found.group(1).strip() : "";
  }
}
