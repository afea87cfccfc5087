package org.monochord.analysis.cutting;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.monochord.core.InputException;
import org.monochord.core.Remedy;
import org.monochord.core.Text;
import org.monochord.core.rig.Rig;

/**
 * Which channels of an import are its pickups.
 *
 * @param channels counted from 0, in the order of the pickups
 */
record PickupChoice(List<Integer> channels, Rig rig) {
  /** Chooses one set for all the recordings. A channel is spare only if it is so in every one. */
  static PickupChoice of(
      List<Loudness> recordings,
      PluckImport.Request request,
      @Nullable Rig rig,
      boolean isFixed,
      Consumer<String> warnings) {
    Tracks first = recordings.get(0).tracks();
    List<Integer> all = recordings.get(0).channels();
    List<NavigableMap<Integer, String>> found = recordings.stream().map(SpareChannels::of).toList();
    NavigableMap<Integer, String> spare = new TreeMap<>(found.get(0));
    found.forEach(each -> spare.keySet().retainAll(each.keySet()));
    List<Integer> live = all.stream().filter(channel -> !spare.containsKey(channel)).toList();
    List<Integer> wired = request.rigChannels().stream().map(number -> number - 1).toList();
    boolean isWired = rig != null && wired.size() == rig.pickupCount() && all.containsAll(wired);
    List<Integer> chosen;
    if (!request.channels().isEmpty()) {
      chosen = all;
    } else if (isWired
        && (!wired.equals(all.subList(0, wired.size())) || live.size() != wired.size())) {
      chosen = wired;
    } else {
      chosen = rig == null || live.size() == rig.pickupCount() ? live : all;
    }
    if (rig != null && chosen.size() != rig.pickupCount()) {
      throw mismatch(first, chosen.size(), rig, spare);
    }
    List<Integer> kept =
        !request.channels().isEmpty() || isFixed || chosen.stream().allMatch(spare::containsKey)
            ? chosen
            : chosen.stream().filter(live::contains).toList();
    spare.forEach(
        (channel, what) ->
            warnings.accept(
                Text.format(
                    "Channel %d %s, %s.",
                    channel + 1,
                    what,
                    kept.contains(channel)
                        ? "and will spoil a fit if it is no pickup"
                        : "and was left out")));
    if (request.channels().isEmpty() && !kept.equals(live) && !kept.equals(all)) {
      warnings.accept(
          "The pickups are channels "
              + kept.stream().map(channel -> channel + 1).toList()
              + ", by the rig. "
              + Remedy.CHOOSE_CHANNELS);
    }
    return new PickupChoice(
        kept,
        rig == null
            ? Rig.assumed(kept.size())
            : kept.size() == chosen.size()
                ? rig
                : only(rig, kept.stream().map(chosen::indexOf).toList()));
  }

  static InputException mismatch(Tracks tracks, int channels, Rig rig, Map<Integer, String> spare) {
    return new InputException(
        Text.format(
            "%s has %s, but the rig has %s.%s %s",
            tracks.name(),
            Text.count(channels, "channel"),
            Text.count(rig.pickupCount(), "pickup"),
            spare.entrySet().stream()
                .map(entry -> " Channel " + (entry.getKey() + 1) + " " + entry.getValue() + ".")
                .collect(Collectors.joining()),
            channels > rig.pickupCount() ? Remedy.CHOOSE_CHANNELS : Remedy.AS_TRACKS));
  }

  private static Rig only(Rig rig, List<Integer> pickups) {
    return new Rig(
        rig.name(),
        pickups.stream().map(rig.pickupPositions()::get).toList(),
        rig.pickupGains().isEmpty()
            ? List.of()
            : pickups.stream().map(rig.pickupGains()::get).toList(),
        rig.string(),
        rig.lengthMm(),
        rig.massGPerM());
  }
}
