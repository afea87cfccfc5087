package org.monochord.models.strings;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apiguardian.api.API;
import org.monochord.core.signal.Ramp;
import org.monochord.core.signal.Warp;
import org.monochord.models.sound.DampedSine;
import org.monochord.models.sound.SineBank;
import org.monochord.models.sound.Sound;
import org.monochord.models.sound.Varispeed;

/**
 * One pluck as one pickup hears it, from the release: damped sines under a glide. It is what the
 * engine plays, since it can be computed as it is read.
 *
 * @param buzz further sines, which start later
 * @param buzzStartSeconds when, in the string's steady time
 * @param release how the sound comes in
 */
@API(status = API.Status.INTERNAL)
public record ModalNote(
    List<DampedSine> modes,
    List<DampedSine> buzz,
    double buzzStartSeconds,
    Warp warp,
    Ramp release) {
  /** A string that starts at full speed would be a step in the signal. */
  private static final double FADE_IN_SECONDS = 0.0002;

  /** A note with a clean attack. */
  public static ModalNote of(List<DampedSine> modes, Warp warp, Ramp release) {
    return new ModalNote(modes, List.of(), 0, warp, release);
  }

  public Sound play(int rateHz) {
    Sound steady = bank(modes, rateHz);
    if (!buzz.isEmpty()) {
      steady =
          Sound.sum(
              List.of(
                  steady, bank(buzz, rateHz).delayed((int) Math.round(buzzStartSeconds * rateHz))));
    }
    double fadeFrames = FADE_IN_SECONDS * rateHz;
    return Varispeed.warped(steady, warp, rateHz)
        .shaped(
            (int)
                Math.ceil(
                    Math.max(fadeFrames, (release.startSeconds() + release.seconds()) * rateHz)),
            i -> Math.min(i / fadeFrames, release.gainAt((double) i / rateHz)));
  }

  /** Returns the note with each of its sines changed. */
  public ModalNote map(UnaryOperator<DampedSine> change) {
    return new ModalNote(
        modes.stream().map(change).toList(),
        buzz.stream().map(change).toList(),
        buzzStartSeconds,
        warp,
        release);
  }

  public ModalNote gliding(Warp other, Ramp otherRelease) {
    return new ModalNote(modes, buzz, buzzStartSeconds, other, otherRelease);
  }

  /** Returns the note played so many times faster. */
  public ModalNote times(double tuning) {
    ModalNote tuned = map(sine -> DampedSine.of(sine.pole().multiply(tuning), sine.amplitude()));
    return new ModalNote(
        tuned.modes,
        tuned.buzz,
        buzzStartSeconds / tuning,
        Warp.limited(
            warp.excess(), Arrays.stream(warp.seconds()).map(time -> time / tuning).toArray()),
        new Ramp(release.startSeconds() / tuning, release.seconds() / tuning));
  }

  private static Sound bank(List<DampedSine> sines, int rateHz) {
    return SineBank.of(
        sines.stream().sorted(Comparator.comparingDouble(DampedSine::frequencyHz)).toList(),
        0,
        rateHz);
  }
}
