package org.monochord.acquisition;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Capture;

/** Makes an instrument sound, and brings back a good take of it. */
interface TakeMaker {
  /** A good take: straight from the input, or joined from passes. */
  record Result(Signal signal, @Nullable Long startFrame, @Nullable List<Capture.Pass> passes) {
    static Result of(Excerpt excerpt) {
      return new Result(excerpt.signal(), excerpt.startFrame(), null);
    }
  }

  /** Returns nothing if every attempt was rejected. */
  Optional<Result> take(Step step);

  /** Tells whether a person is needed, who would not want a failed step passed over. */
  default boolean isByHand() {
    return false;
  }
}
