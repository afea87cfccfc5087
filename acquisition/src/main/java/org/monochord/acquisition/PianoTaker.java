package org.monochord.acquisition;

import java.util.Optional;
import java.util.stream.Collectors;
import org.monochord.acquisition.device.Keyboard;
import org.monochord.core.notes.Notes;
import org.monochord.core.rig.RigSetup;

/** Takes of a piano. Its delay is never assumed: each onset is found in the audio. */
record PianoTaker(RigSetup.PianoRig piano, Keyboard keyboard, Attempts attempts)
    implements TakeMaker {
  /** A player piano may act half a second late. */
  private static final double PEDAL_SECONDS = 1;

  @Override
  public Optional<Result> take(Step step) {
    return attempts.until(step, () -> Result.of(attempt(step)));
  }

  private Excerpt attempt(Step step) throws Rejection {
    if (!step.pedal()) {
      return strike(step);
    }
    keyboard.pedal(true);
    try {
      // The lifting dampers brush the strings, and the note then waits for that to die away.
      attempts.tape().pass(PEDAL_SECONDS);
      return strike(step);
    } finally {
      keyboard.pedal(false);
    }
  }

  private Excerpt strike(Step step) throws Rejection {
    Tape tape = attempts.tape();
    tape.awaitQuiet();
    keyboard.press(step.notes(), step.velocity());
    Excerpt excerpt;
    try {
      excerpt = tape.capture();
    } finally {
      keyboard.release();
    }
    tape.requireWhole(excerpt);
    Faults.checkStrike(excerpt, tape.format().keptChannels());
    if (piano.checkPitch()) {
      PitchCheck.require(
          excerpt,
          step.notes().stream().map(note -> Notes.frequencyHz(note) * piano.a4Hz() / 440).toList(),
          step.notes().stream().map(Notes::name).collect(Collectors.joining(" ")));
    }
    return excerpt;
  }
}
