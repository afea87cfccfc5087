package org.monochord.core.piano;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apiguardian.api.API;
import org.monochord.core.Text;
import org.monochord.core.signal.Signal;

/** Compares the channels of many notes, and names each fault once with all the takes that have it. */
@API(status = API.Status.INTERNAL)
public final class MicrophoneCheck {
  private final Map<String, List<String>> takesByFault = new LinkedHashMap<>();
  private final Map<Integer, List<String>> takesByWidth = new TreeMap<>();

  /** Notes a recording's dead channels. */
  public void hear(String take, Signal recording) {
    LiveChannels.of(recording)
        .fault()
        .ifPresent(fault -> takesByFault.computeIfAbsent(fault, f -> new ArrayList<>()).add(take));
  }

  /** Notes how many channels of a take are kept. */
  public void count(String take, int channels) {
    takesByWidth.computeIfAbsent(channels, width -> new ArrayList<>()).add(take);
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    takesByFault.forEach(
        (fault, takes) ->
            warnings.add(
                Text.format(
                    "In %s, %s. Check that microphone, or import a good channel alone.",
                    Text.list(takes), fault)));
    int usual =
        takesByWidth.keySet().stream()
            .max(
                Comparator.<Integer>comparingInt(width -> takesByWidth.getOrDefault(width, List.of()).size())
                    .thenComparing(Comparator.naturalOrder()))
            .orElse(0);
    takesByWidth.forEach(
        (width, takes) -> {
          if (width != usual) {
            warnings.add(
                Text.format(
                    "%s %s %s, among takes that are %s. A key is fitted only on the channels that all"
                        + " its takes have.",
                    Text.list(takes), takes.size() == 1 ? "is" : "are", name(width), name(usual)));
          }
        });
    return warnings;
  }

  private static String name(int width) {
    return width == 1 ? "mono" : width == 2 ? "stereo" : "of " + width + " channels";
  }
}
