package org.monochord.acquisition;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.acquisition.device.AudioInput;
import org.monochord.acquisition.device.LineOutput;
import org.monochord.acquisition.device.Loopbacks;
import org.monochord.acquisition.device.Parts;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.rig.RigSetup;
import org.monochord.core.study.Capture;
import org.monochord.core.study.Loopback;

/**
 * Plays a known signal out of the interface, and finds what the system does to the samples of each
 * input that is patched to it. The result is kept for the takes that are recorded later.
 */
@API(status = API.Status.INTERNAL)
public final class LoopbackCheck {
  /** In periods of half a second. A sound server may start an output seconds late. */
  private static final int MOST_WAITED = 20;

  private static final int LEAST_COMPARED = 3;
  private static final int MOST_COMPARED = 16;

  /** Periods without a drop-out agree on the noise to well within this. */
  private static final double SAME_NOISE_DB = 3;

  /**
   * What a check found.
   *
   * @param input the device that listened
   * @param notes what the check could not show
   */
  public record Report(
      String input,
      String output,
      List<Loopback.Input> inputs,
      List<String> notes,
      List<String> faults) {}

  private LoopbackCheck() {}

  /**
   * Runs the check. Nothing moves.
   *
   * @param outputChoice a number or part of a name; if absent, the input's own interface
   */
  public static Report run(RigSetup setup, @Nullable String outputChoice, Consumer<String> prompt) {
    if (setup.isSimulated()) {
      throw new InputException("A simulated rig has no interface to loop back. Give a real rig.");
    }
    try (AudioInput input = Parts.real(setup).openInput();
        LineOutput output = LineOutput.open(outputChoice, input.format())) {
      Capture.Format format = input.format();
      Controls controls = new Controls();
      Multitone signal =
          new Multitone(
              format.rateHz(),
              RigCheck.windowFrames(format.rateHz()),
              Math.min(Multitone.MOST_OUTPUTS, output.channels()));
      prompt.accept("Playing a hiss at -30 dBFS from every output, for a few seconds.");
      output.loop(signal.period());
      Loopback result =
          cleanest(
                  () ->
                      new LoopbackReading(
                          signal, RigCheck.window(input, controls), format.keptChannels()))
              .result(
                  Instant.now().truncatedTo(ChronoUnit.SECONDS).toString(),
                  output.description(),
                  setup.input().bits());
      if (!result.inputs().isEmpty()) {
        Loopbacks.keep(format, result);
      }
      return report(format, result);
    }
  }

  /** Returns what somebody who records after a failed check should know. */
  static Optional<String> warning(Loopback last) {
    return last.faults().isEmpty()
        ? Optional.empty()
        : Optional.of(
            Text.format(
                "The loopback check of %s failed, and is stored with the takes. %s Then run"
                    + " `monochord check RIG --loopback` again.",
                last.time(), String.join(" ", last.faults())));
  }

  /** Listens until the best period has been seen twice, so that a drop-out is not judged. */
  static LoopbackReading cleanest(Supplier<LoopbackReading> next) {
    LoopbackReading first = next.get();
    for (int k = 1; k < MOST_WAITED && first.patchedCount() == 0; k++) {
      first = next.get();
    }
    if (first.patchedCount() == 0) {
      return first;
    }
    // The signal began within that period, so it is not among them.
    List<LoopbackReading> readings = new ArrayList<>();
    while (readings.size() < LEAST_COMPARED
        || (readings.size() < MOST_COMPARED && !agree(readings.get(0), readings.get(1)))) {
      readings.add(next.get());
      readings.sort(
          Comparator.comparingInt(LoopbackReading::patchedCount)
              .reversed()
              .thenComparingDouble(LoopbackReading::noiseDb));
    }
    return readings.get(0);
  }

  private static boolean agree(LoopbackReading best, LoopbackReading second) {
    return best.isSteady()
        && best.patchedCount() == second.patchedCount()
        && second.noiseDb() - best.noiseDb() < SAME_NOISE_DB;
  }

  private static Report report(Capture.Format format, Loopback result) {
    return new Report(
        FormatSigns.describe(format),
        result.output(),
        result.inputs(),
        result.inputs().isEmpty() ? List.of() : notes(format, result.inputs()),
        result.inputs().isEmpty()
            ? List.of(
                "No input of the rig heard the signal. Connect the interface's outputs to its"
                    + " inputs and turn them up, or choose the interface with --output.")
            : result.faults());
  }

  private static List<String> notes(Capture.Format format, List<Loopback.Input> inputs) {
    List<String> notes = new ArrayList<>();
    List<Integer> unpatched = new ArrayList<>(format.keptChannels());
    inputs.forEach(input -> unpatched.remove((Integer) input.number()));
    if (!unpatched.isEmpty()) {
      notes.add("Not patched, and so not checked: " + named(unpatched) + ".");
    }
    for (int output : inputs.stream().map(Loopback.Input::output).distinct().toList()) {
      List<Integer> sharing =
          inputs.stream()
              .filter(input -> input.output() == output)
              .map(Loopback.Input::number)
              .toList();
      if (sharing.size() > 1) {
        notes.add(
            Text.format(
                "Output %d reaches %s, so a mix among those cannot show. Unless you split its"
                    + " cable, something copies it; `check --wiring` tells.",
                output, named(sharing)));
      }
    }
    return notes;
  }

  private static String named(List<Integer> inputs) {
    return (inputs.size() == 1 ? "input " : "inputs ")
        + inputs.stream().map(String::valueOf).collect(Collectors.joining(", "));
  }
}
