package org.monochord.core.piano;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apiguardian.api.API;
import org.monochord.core.Text;

/**
 * Compares the channels of many notes, and names each fault once with all the takes that have it.
 */
@API(status = API.Status.INTERNAL)
public final class MicrophoneCheck {
  private final Map<LiveChannels, List<String>> takesByChannels = new LinkedHashMap<>();
  private final Map<Integer, List<String>> takesByWidth = new TreeMap<>();

  /** Notes a take's dead channels, and how many of its channels are kept. */
  public void add(String take, LiveChannels channels, int kept) {
    takesByChannels.computeIfAbsent(channels, first -> new ArrayList<>()).add(take);
    takesByWidth.computeIfAbsent(kept, first -> new ArrayList<>()).add(take);
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    takesByChannels.forEach(
        (channels, takes) -> channels.warning(Text.list(takes)).ifPresent(warnings::add));
    int usual =
        takesByWidth.keySet().stream()
            .max(
                Comparator.<Integer>comparingInt(
                        width -> takesByWidth.getOrDefault(width, List.of()).size())
                    .thenComparing(Comparator.naturalOrder()))
            .orElse(0);
    takesByWidth.forEach(
        (width, takes) -> {
          if (width != usual) {
            warnings.add(
                Text.format(
                    "%s %s %s, among takes that are %s. A key is fitted only on the channels that"
                        + " all its takes have.",
                    Text.list(takes), takes.size() == 1 ? "is" : "are", name(width), name(usual)));
          }
        });
    return warnings;
  }

  private static String name(int width) {
    return width == 1 ? "mono" : width == 2 ? "stereo" : "of " + width + " channels";
  }
}
