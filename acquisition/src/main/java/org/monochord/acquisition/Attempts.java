package org.monochord.acquisition;

import java.util.Optional;

/** Repeats an attempt at a take until it is good, a limited number of times. */
final class Attempts {
  private final Tape tape;
  private final int limit;
  private final Recorder.Listener listener;
  private final Controls controls;
  private boolean unheard;

  /** One attempt. */
  @FunctionalInterface
  interface Attempt<T> {
    T make() throws Rejection;
  }

  Attempts(Tape tape, int limit, Recorder.Listener listener, Controls controls) {
    this.tape = tape;
    this.limit = limit;
    this.listener = listener;
    this.controls = controls;
  }

  Tape tape() {
    return tape;
  }

  <T> Optional<T> until(Step step, Attempt<T> attempt) {
    unheard = true;
    for (int k = 0; k < limit; k++) {
      controls.whilePaused(tape::idle);
      try {
        return Optional.of(attempt.make());
      } catch (Rejection e) {
        unheard &= e.isUnheard();
        listener.rejected(step, String.valueOf(e.getMessage()));
      }
    }
    return Optional.empty();
  }

  /** Tells whether nothing sounded at any attempt of the step that has just failed. */
  boolean wereUnheard() {
    return unheard;
  }
}
