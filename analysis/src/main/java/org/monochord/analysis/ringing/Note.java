package org.monochord.analysis.ringing;

import java.util.function.Supplier;
import org.monochord.core.series.FirstGlide;
import org.monochord.core.signal.Clock;
import org.monochord.core.signal.Signal;

/**
 * The stretch of a take in which a string rings freely.
 *
 * @param sound reads the take without offsets and hum; a large study does not fit in memory at once
 * @param pitchHz a first estimate
 */
public record Note(Supplier<Signal> sound, double onsetSeconds, double seconds, double pitchHz) {
  public Note lasting(double otherSeconds) {
    return new Note(sound, onsetSeconds, otherSeconds, pitchHz);
  }

  Signal leadIn() {
    Signal take = sound.get();
    int onset = (int) (onsetSeconds * take.rateHz());
    int frames = Math.min(onset, take.rateHz());
    return take.slice(onset - frames, frames);
  }

  Clock firstClock() {
    return FirstGlide.of(sound.get(), onsetSeconds, seconds, pitchHz);
  }

  /** Returns the note with its pitch made steady by a clock that starts at the onset. */
  Signal steadied(Clock clock) {
    Signal take = sound.get();
    return clock.steadied(take, (int) (clock.steadyAt(onsetSeconds + seconds) * take.rateHz()));
  }
}
