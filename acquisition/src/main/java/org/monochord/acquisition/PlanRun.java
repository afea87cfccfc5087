package org.monochord.acquisition;

import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import org.monochord.acquisition.device.AudioInput;
import org.monochord.acquisition.device.Keyboard;
import org.monochord.acquisition.device.Loopbacks;
import org.monochord.acquisition.device.Mechanics;
import org.monochord.acquisition.device.Parts;
import org.monochord.acquisition.device.RigException;
import org.monochord.core.Text;
import org.monochord.core.rig.RigSetup;
import org.monochord.core.study.Capture;
import org.monochord.core.study.LiveStudy;
import org.monochord.core.study.Logbook;
import org.monochord.core.study.Loopback;
import org.monochord.core.study.Take;

/** One run of a plan into a study: each missing step in turn, stored as soon as it is good. */
final class PlanRun {
  /** After this many failed steps in a row, the fault is the rig's and not one key's. */
  private static final int MOST_FAILURES_IN_A_ROW = 3;

  private final RigSetup setup;
  private final LiveStudy study;
  private final Plan plan;
  private final Recorder.Listener listener;
  private final Controls controls;
  private final List<Step> missing;
  private final List<Take> recorded = new ArrayList<>();
  private final Set<String> warned = new HashSet<>();
  private Optional<Loopback> loopback = Optional.empty();

  PlanRun(
      RigSetup setup, LiveStudy study, Plan plan, Recorder.Listener listener, Controls controls) {
    this.setup = setup;
    this.study = study;
    this.plan = plan;
    this.listener = listener;
    this.controls = controls;
    missing = new ArrayList<>(plan.missingFrom(study.study()));
  }

  Recorder.Outcome on(IntFunction<Parts> rig) {
    Suitability.require(setup, study.study(), missing);
    noteSilence();
    report(Double.NaN);
    try {
      if (!missing.isEmpty()) {
        Suitability.lackOfSpace(setup, study.study(), missing.size()).ifPresent(listener::warning);
        openAndRecord(rig.apply(study.study().takes().size() + study.study().excluded().size()));
      }
      return new Recorder.Outcome(List.copyOf(recorded), List.copyOf(missing), false);
    } catch (CancellationException stopped) {
      return new Recorder.Outcome(List.copyOf(recorded), List.copyOf(missing), true);
    } catch (UncheckedIOException e) {
      throw new RigException(
          Text.format(
              "Cannot write to %s: %s. If the disk is full, free some space and run again; the"
                  + " finished takes are kept.",
              study.study().folder(),
              String.valueOf(Objects.requireNonNull(e.getCause()).getMessage())),
          e);
    }
  }

  /** The input opens last: it is the one part whose data cannot wait. */
  private void openAndRecord(Parts parts) {
    controls.checkStop();
    if (setup.piano() != null) {
      try (Keyboard keyboard = parts.openKeyboard();
          AudioInput input = parts.openInput()) {
        Attempts attempts = attempts(input);
        recordAll(new PianoTaker(setup.piano(), keyboard, attempts), attempts);
      }
      return;
    }
    try (Mechanics mechanics = parts.openMechanics(controls::checkStop).orElse(null)) {
      if (mechanics != null) {
        mechanics.warnings().forEach(listener::warning);
        mechanics.confirmPlace(question -> controls.await(() -> listener.confirm(question)));
      }
      try (AudioInput input = parts.openInput()) {
        Attempts attempts = attempts(input);
        recordAll(
            new StringTaker(
                Objects.requireNonNull(setup.string()),
                mechanics,
                attempts,
                study,
                listener,
                question -> controls.await(() -> listener.confirm(question))),
            attempts);
      }
    }
  }

  private Attempts attempts(AudioInput input) {
    loopback = Loopbacks.lastOf(input.format());
    loopback.flatMap(LoopbackCheck::warning).ifPresent(listener::warning);
    return new Attempts(
        new Tape(input, setup, listener::audio, controls),
        setup.takes().attempts(),
        listener,
        controls);
  }

  private void recordAll(TakeMaker maker, Attempts attempts) {
    List<Step> steps = List.copyOf(missing);
    long started = System.nanoTime();
    int failures = 0;
    for (int k = 0;
        k < steps.size() && failures < (maker.isByHand() ? 1 : MOST_FAILURES_IN_A_ROW);
        k++) {
      Step step = steps.get(k);
      if (!missing.contains(step)) {
        continue;
      }
      listener.started(step);
      Optional<TakeMaker.Result> result = maker.take(step);
      if (result.isPresent()) {
        store(step, result.get(), attempts.tape().format());
        failures = 0;
      } else {
        boolean unheard = attempts.wereUnheard();
        study.log(book -> book.withFailure(step.id(), unheard));
        listener.failed(step);
        // Only a louder blow can tell a soft velocity from a dead rig.
        boolean louderComes =
            steps.stream()
                .skip(k + 1L)
                .anyMatch(
                    next -> next.notes().equals(step.notes()) && next.velocity() > step.velocity());
        failures += unheard && (louderComes || step.isSofterThanAllIn(study.study())) ? 0 : 1;
      }
      noteSilence();
      double working = (System.nanoTime() - started - controls.pausedNanos()) / 1e9;
      report(working / (k + 1) * (steps.size() - k - 1));
    }
  }

  /** A step that was never heard is done once its keys have sounded at a higher velocity. */
  private void noteSilence() {
    for (Step step : List.copyOf(missing)) {
      if (study.study().logbook().failed().contains(new Logbook.Failure(step.id(), true))
          && step.isSofterThanAllIn(study.study())) {
        study.log(book -> book.withSilent(step.id()));
        missing.remove(step);
        listener.silent(step);
      }
    }
  }

  private void store(Step step, TakeMaker.Result result, Capture.Format opened) {
    // Joined passes are scaled and shifted, so they show nothing of the converter.
    Capture.Format format =
        result.passes() != null
            ? opened
            : FormatSigns.judged(
                opened,
                result.signal(),
                (int) (0.8 * setup.takes().leadInSeconds() * opened.rateHz()));
    FormatSigns.warning(format, setup.input().bits())
        .filter(warned::add)
        .ifPresent(listener::warning);
    Capture capture =
        new Capture(
            step.id(),
            Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
            loopback.map(format::withLoopback).orElse(format),
            result.startFrame(),
            step.pluckPosition(),
            result.passes());
    Take take =
        study.add(
            result.signal(),
            capture,
            step.notes(),
            step.velocity(),
            step.place(),
            step.pedal(),
            step.takeIn(study.study()).stream().toList());
    recorded.add(take);
    missing.remove(step);
    listener.stored(step, take);
  }

  private void report(double secondsLeft) {
    listener.progress(plan.steps().size() - missing.size(), plan.steps().size(), secondsLeft);
  }
}
