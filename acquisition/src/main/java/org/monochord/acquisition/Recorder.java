package org.monochord.acquisition;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import org.monochord.acquisition.device.AudioInput;
import org.monochord.acquisition.device.Parts;
import org.monochord.acquisition.simulated.SimulatedParts;
import org.monochord.core.rig.Rig;
import org.monochord.core.rig.RigSetup;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.LiveStudy;
import org.monochord.core.study.Take;

/**
 * Works a rig, once. {@link #record} and {@link #monitor} block; {@link #pause}, {@link #resume}
 * and {@link #stop} return at once and may be called from any thread. However the work ends, even
 * by an exit of the program, the rig is left safe.
 */
public final class Recorder {
  /** Hears how a run goes, on the thread that records. It must return quickly. */
  public interface Listener {
    /** Receives about 10 ms of every kept channel. */
    default void audio(Signal block) {}

    /** Says what the operator should do now. */
    default void prompt(String instruction) {}

    /**
     * Asks the operator a question, on a thread of its own, and may wait. With nobody to ask, the
     * answer is no.
     */
    default boolean confirm(String question) {
      return false;
    }

    /** Says that a step is too soft to sound, and now counts as done. */
    default void silent(Step step) {}

    default void started(Step step) {}

    /** Says why an attempt was thrown away. */
    default void rejected(Step step, String reason) {}

    default void stored(Step step, Take take) {}

    /** Says that a step has used up its attempts. */
    default void failed(Step step) {}

    default void warning(String message) {}

    /** Counts the plan's steps, those of earlier runs included. The time is NaN until known. */
    default void progress(int done, int total, double secondsLeft) {}
  }

  /**
   * How a run ended.
   *
   * @param recorded the takes that this run stored
   * @param missing the steps that are still to do
   * @param stopped whether it was told to stop
   */
  public record Outcome(List<Take> recorded, List<Step> missing, boolean stopped) {}

  private final RigSetup setup;
  private final Listener listener;
  private final IntFunction<Parts> parts;
  private final Controls controls = new Controls();

  public Recorder(RigSetup setup, Listener listener) {
    this(setup, listener, earlierTakes -> partsOf(setup, earlierTakes));
  }

  Recorder(RigSetup setup, Listener listener, IntFunction<Parts> parts) {
    this.setup = setup;
    this.listener = listener;
    this.parts = parts;
  }

  /**
   * Records the steps of a plan that a study lacks; the study is made if need be.
   *
   * @throws InputException if the rig does not suit the study or a device cannot be opened
   * @throws RigException if a part fails during the run; finished takes are kept
   */
  public Outcome record(Path folder, Plan plan) {
    if (!Plan.Kind.of(setup).contains(plan.kind())) {
      throw new IllegalArgumentException("The plan is for another kind of rig");
    }
    Rig rig = setup.string() == null ? null : setup.string().rig();
    return controls.guarded(
        () -> {
          try (LiveStudy study = LiveStudy.open(folder, setup.instrument(), rig)) {
            return new PlanRun(setup, study, plan, listener, controls).on(parts);
          }
        });
  }

  /** Only listens to the input, until it is stopped. */
  public void monitor() {
    try (AudioInput input = parts.apply(0).openInput()) {
      Tape tape = new Tape(input, setup, listener::audio, controls);
      while (true) {
        tape.idle();
      }
    } catch (CancellationException stopped) {
      // The only way out.
    }
  }

  /** Holds the run before its next attempt at a take. The audio goes on. */
  public void pause() {
    controls.setPaused(true);
  }

  public void resume() {
    controls.setPaused(false);
  }

  /** Ends the work. A take that is under way is dropped. */
  public void stop() {
    controls.stop();
  }

  /** A simulated rig is told of the earlier takes so that it does not repeat them exactly. */
  static Parts partsOf(RigSetup setup, int earlierTakes) {
    return setup.isSimulated() ? new SimulatedParts(setup, earlierTakes) : Parts.real(setup);
  }
}
