package org.monochord.models.piano;

import org.apiguardian.api.API;
import org.monochord.core.notes.Chord;
import org.monochord.core.signal.Signal;

/** Plays the notes of a chord together, with nothing of what the keys do to one another. */
@API(status = API.Status.INTERNAL)
public final class ChordSum {
  private ChordSum() {}

  /**
   * The sum of the notes, with their attacks on the latest one's.
   *
   * @param heldSeconds when the keys are let go; infinite if they stay down
   */
  public static Signal render(
      PianoModel model, Chord chord, double heldSeconds, double seconds, int rateHz) {
    double latest =
        chord.notes().stream()
            .mapToDouble(note -> onsetSeconds(model, note, chord.velocity()))
            .max()
            .orElseThrow();
    return chord.notes().stream()
        .map(
            note -> {
              Signal sound =
                  model.render(
                      Keystroke.of(note, chord.velocity()).releasedAt(heldSeconds),
                      seconds,
                      rateHz);
              long delay =
                  Math.round((latest - onsetSeconds(model, note, chord.velocity())) * rateHz);
              return sound.slice((int) -delay, sound.frames());
            })
        .reduce(Signal::plus)
        .orElseThrow();
  }

  /** One note of a chord, from its attack on. */
  public static Signal fromOnset(PianoModel model, int note, int velocity, int rateHz, int frames) {
    int onset = (int) Math.round(onsetSeconds(model, note, velocity) * rateHz);
    return model
        .render(Keystroke.of(note, velocity), (double) (onset + frames) / rateHz, rateHz)
        .select(0)
        .slice(onset, frames);
  }

  /** A recorded sum at a rate, cut to a length if it is longer. */
  public static Signal fromRecording(Signal sum, double seconds, int rateHz) {
    int frames = PianoModel.frames(seconds, rateHz);
    Signal sound = sum.resampled(rateHz);
    return sound.slice(0, Math.min(frames, sound.frames()));
  }

  private static double onsetSeconds(PianoModel model, int note, int velocity) {
    return model.voice(model.keyFor(note)).onsetSeconds(velocity);
  }
}
