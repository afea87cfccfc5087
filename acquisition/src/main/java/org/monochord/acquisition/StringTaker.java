package org.monochord.acquisition;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.monochord.acquisition.device.Mechanics;
import org.monochord.acquisition.device.RigException;
import org.monochord.core.Text;
import org.monochord.core.notes.Notes;
import org.monochord.core.rig.RigSetup;
import org.monochord.core.study.LiveStudy;
import org.monochord.core.study.NeckPlace;

/** Takes of a string. What the rig cannot move or pluck, the operator is asked to. */
final class StringTaker implements TakeMaker {
  private static final double NEAR_THE_STOP = 0.02;

  private final RigSetup.StringRig string;
  private final @Nullable Mechanics mechanics;
  private final Attempts attempts;
  private final Tape tape;
  private final LiveStudy study;
  private final Recorder.Listener listener;
  private final Predicate<String> operator;

  /** What the operator last said was set, on a rig that plucks by itself. */
  private String confirmed = "";

  StringTaker(
      RigSetup.StringRig string,
      @Nullable Mechanics mechanics,
      Attempts attempts,
      LiveStudy study,
      Recorder.Listener listener,
      Predicate<String> operator) {
    this.operator = operator;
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
    stop(step);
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

  /** A plucker must not go on until somebody has moved the bridge or the capo. */
  private void stop(Step step) {
    NeckPlace place = step.place();
    if (place == null
        || mechanics == null
        || isByHand()
        || mechanics.stop(openHz(step, place), place.fret(), step.velocity())) {
      return;
    }
    String setting =
        stopping(place) + ", and set the plucker's strength for velocity " + step.velocity() + ".";
    if (!setting.equals(confirmed) && !operator.test(setting)) {
      throw new RigException(
          "The run waits for this: "
              + setting
              + " Then run again, and answer yes; the finished takes are kept.");
    }
    confirmed = setting;
    tape.catchUp();
  }

  private String stopping(NeckPlace place) {
    return place.fret() == 0
        ? "Leave string " + place.string() + " open"
        : Text.format(
            "Stop string %s at fret %d, which is %s",
            place.string(), place.fret(), place(Math.rint(1e4 * lengthAt(place)) / 1e4));
  }

  private double openHz(Step step, NeckPlace place) {
    boolean alone = Objects.requireNonNull(string.frets()).openNotes().isEmpty();
    return alone
        ? Objects.requireNonNull(string.pitchHz())
        : Notes.frequencyHz(step.notes().get(0) - place.fret());
  }

  private static double lengthAt(NeckPlace place) {
    return Math.pow(2, -place.fret() / 12.0);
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
    NeckPlace stop = step.place();
    if (mechanics != null && mechanics.hasPlucker()) {
      if (position != null) {
        mechanics.movePlucker(position, tape::catchUp);
      }
      tape.awaitQuiet();
      mechanics.pluck();
    } else {
      listener.prompt(
          (stop == null ? "" : stopping(stop) + ". ")
              + "Damp the string, then pluck it"
              + (stop == null ? "" : " with a strength of " + step.velocity() + " in 127")
              + (position == null ? "" : " at " + place(position))
              + " and let it ring.");
    }
    Excerpt excerpt = tape.capture();
    tape.requireWhole(excerpt);
    Faults.checkPluck(
        excerpt, tape.format().keptChannels(), c -> stop != null && isBehind(c, stop));
    Double pitchHz =
        stop == null ? string.pitchHz() : Double.valueOf(openHz(step, stop) / lengthAt(stop));
    if (pitchHz != null) {
      PitchCheck.require(excerpt, List.of(pitchHz), Text.format("at %.1f Hz", pitchHz));
    }
    return excerpt;
  }

  /**
   * Tells whether a channel's pickup may lie behind the stop, where it is right to hear nothing.
   */
  private boolean isBehind(int channel, NeckPlace stop) {
    List<Double> positions = string.rig().pickupPositions();
    return (string.hasSlidingPickup() ? Collections.max(positions) : positions.get(channel))
        > lengthAt(stop) - NEAR_THE_STOP;
  }

  private String place(double position) {
    Double lengthMm = string.rig().lengthMm();
    return position
        + " of the length"
        + (lengthMm == null ? "" : Text.format(" (%.0f mm)", position * lengthMm));
  }
}
