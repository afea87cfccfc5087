package org.monochord.acquisition;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.monochord.acquisition.device.Mechanics;
import org.monochord.core.Text;
import org.monochord.core.rig.RigSetup;
import org.monochord.core.study.LiveStudy;

/** Takes of a string. What the rig cannot move or pluck, the operator is asked to. */
final class StringTaker implements TakeMaker {
  private final RigSetup.StringRig string;
  private final @Nullable Mechanics mechanics;
  private final Attempts attempts;
  private final Tape tape;
  private final LiveStudy study;
  private final Recorder.Listener listener;

  StringTaker(
      RigSetup.StringRig string,
      @Nullable Mechanics mechanics,
      Attempts attempts,
      LiveStudy study,
      Recorder.Listener listener) {
    this.string = string;
    this.mechanics = mechanics;
    this.attempts = attempts;
    this.study = study;
    this.listener = listener;
    tape = attempts.tape();
    if (mechanics != null) {
      mechanics.prepare(tape::catchUp);
    }
  }

  @Override
  public boolean isByHand() {
    return mechanics == null || !mechanics.hasPlucker();
  }

  @Override
  public Optional<Result> take(Step step) {
    if (string.leastRepeatabilityDb() == null) {
      return attempts.until(step, () -> Result.of(pluck(step)));
    }
    List<Double> positions = string.rig().pickupPositions();
    PassFiles files =
        new PassFiles(
            study.study().folder().resolve("passes").resolve(study.nextId(step.id())),
            step,
            tape.format());
    Passes passes = new Passes(string.leastRepeatabilityDb());
    for (int k = 0; k < positions.size(); k++) {
      double position = positions.get(k);
      if (files
          .read(k, position)
          .filter(earlier -> passes.accepts(position, earlier))
          .isPresent()) {
        continue;
      }
      Optional<Excerpt> pass = attempts.until(step, () -> pass(step, position, passes));
      if (pass.isEmpty()) {
        // If nothing agrees with the first pass, that one may be the odd pluck.
        if (k == 1) {
          files.forget(0);
        }
        return Optional.empty();
      }
      files.write(k, position, pass.get());
    }
    return Optional.of(passes.joined());
  }

  private Excerpt pass(Step step, double position, Passes passes) throws Rejection {
    if (mechanics != null && mechanics.hasSlide()) {
      mechanics.moveSlide(position, tape::catchUp);
    } else {
      listener.prompt("Put the sliding pickup at " + place(position) + ".");
    }
    Excerpt excerpt = pluck(step);
    passes.add(position, excerpt);
    return excerpt;
  }

  private Excerpt pluck(Step step) throws Rejection {
    Double position = step.pluckPosition();
    if (mechanics != null && mechanics.hasPlucker()) {
      if (position != null) {
        mechanics.movePlucker(position, tape::catchUp);
      }
      tape.awaitQuiet();
      mechanics.pluck();
    } else {
      listener.prompt(
          "Damp the string, then pluck it"
              + (position == null ? "" : " at " + place(position))
              + " and let it ring.");
    }
    Excerpt excerpt = tape.capture();
    tape.requireWhole(excerpt);
    Faults.checkPluck(excerpt, tape.format().keptChannels());
    if (string.pitchHz() != null) {
      PitchCheck.require(
          excerpt, List.of(string.pitchHz()), Text.format("at %.1f Hz", string.pitchHz()));
    }
    return excerpt;
  }

  private String place(double position) {
    Double lengthMm = string.rig().lengthMm();
    return position
        + " of the length"
        + (lengthMm == null ? "" : Text.format(" (%.0f mm)", position * lengthMm));
  }
}
