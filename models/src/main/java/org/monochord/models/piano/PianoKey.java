package org.monochord.models.piano;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a model says about one of its keys.
 *
 * @param note the MIDI note
 * @param fundamentalHz F0, the median over the fitted takes
 * @param inharmonicity the usual B, the median over the fitted takes
 * @param velocities the velocities that were fitted, rising
 * @param fitted the ids of the takes that were fitted, in the same order
 * @param heldOut the ids of the takes that were kept back as a test
 * @param warnings which takes were left out and why, and any other doubt about the key
 * @param damperDecayPerSecond how fast the damper stops it, if a take holds its fall
 */
public record PianoKey(
    int note,
    double fundamentalHz,
    double inharmonicity,
    List<Integer> velocities,
    List<String> fitted,
    List<String> heldOut,
    List<String> warnings,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Double damperDecayPerSecond) {
  public PianoKey {
    if (note < 0 || note > 127) {
      throw new IllegalArgumentException("Not a MIDI note: " + note);
    }
    if (!(fundamentalHz > 1 && fundamentalHz < 24_000)
        || velocities.isEmpty()
        || velocities.stream().anyMatch(velocity -> velocity < 1 || velocity > 127)) {
      throw new IllegalArgumentException("A key needs a pitch, and velocities from 1 to 127");
    }
    if (damperDecayPerSecond != null
        && !(damperDecayPerSecond > 0 && damperDecayPerSecond < 1000)) {
      throw new IllegalArgumentException("Not a damper's rate: " + damperDecayPerSecond);
    }
    velocities = List.copyOf(velocities);
    fitted = List.copyOf(fitted);
    heldOut = List.copyOf(heldOut);
    warnings = List.copyOf(warnings);
  }

  /** A key whose damper was not heard. */
  public PianoKey(
      int note,
      double fundamentalHz,
      double inharmonicity,
      List<Integer> velocities,
      List<String> fitted,
      List<String> heldOut,
      List<String> warnings) {
    this(note, fundamentalHz, inharmonicity, velocities, fitted, heldOut, warnings, null);
  }

  /**
   * The velocities of the fitted and the held-out takes, rising. A take's id holds its velocity.
   */
  public List<Integer> recordedVelocities() {
    Stream<Integer> kept =
        heldOut.stream()
            .map(Pattern.compile("-v(\\d{1,3})\\b")::matcher)
            .filter(Matcher::find)
            .map(found -> Integer.valueOf(found.group(1)))
            .filter(velocity -> velocity >= 1 && velocity <= 127);
    return Stream.concat(velocities.stream(), kept).distinct().sorted().toList();
  }
}
