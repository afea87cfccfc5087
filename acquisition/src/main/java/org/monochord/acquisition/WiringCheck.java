package org.monochord.acquisition;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.acquisition.device.AudioInput;
import org.monochord.acquisition.device.Parts;
import org.monochord.core.Text;
import org.monochord.core.rig.RigSetup;
import org.monochord.core.signal.Signal;

/**
 * Has the engineer tap each pickup in turn, and hears which input answers. It proves the wiring
 * whatever lies between the pickups and this program.
 */
@API(status = API.Status.INTERNAL)
public final class WiringCheck {
  /** A mix by a sound server lets a tenth of another input in, which is 20 dB down. */
  private static final double MOST_CROSSTALK_DB = -25;

  private static final double LEAST_RISE = 8;
  private static final double WAIT_SECONDS = 20;
  private static final double MOST_SETTLING_SECONDS = 10;

  /**
   * What one tap showed. Inputs count from 1.
   *
   * @param answered the input that heard it best; absent if none did
   * @param crosstalkDb the loudest other input against that one; at most the noise's level
   */
  public record Tap(
      int pickup,
      int expected,
      @Nullable Integer answered,
      @Nullable Integer nextLoudest,
      @Nullable Double crosstalkDb) {
    /** Says what is wrong with this pickup's wiring. */
    public Optional<String> fault() {
      if (answered == null) {
        return Optional.of(
            Text.format("Pickup %d: no input answered. Check its cable and its gain.", pickup));
      }
      if (answered != expected) {
        return Optional.of(
            Text.format(
                "Pickup %d answers on input %d, and the rig has it on input %d. Move its cable, or"
                    + " change channels under [input].",
                pickup, answered, expected));
      }
      return crosstalkDb == null || nextLoudest == null || crosstalkDb <= MOST_CROSSTALK_DB
          ? Optional.empty()
          : Optional.of(
              Text.format(
                  "Pickup %d is also heard on input %d, only %.0f dB lower. Keep the string damped;"
                      + " if it stays so, something mixes the inputs.",
                  pickup, nextLoudest, -crosstalkDb));
    }
  }

  /** Every tap, and what is wrong. */
  public record Report(List<Tap> taps, List<String> faults) {}

  private final RigSetup setup;
  private final Parts parts;
  private final Controls controls = new Controls();

  public WiringCheck(RigSetup setup) {
    this(setup, Recorder.partsOf(setup, 0));
  }

  WiringCheck(RigSetup setup, Parts parts) {
    this.setup = setup;
    this.parts = parts;
  }

  /** Runs the check. Nothing moves. */
  public Report run(Consumer<String> prompt) {
    List<Tap> taps = new ArrayList<>();
    List<String> faults = new ArrayList<>();
    List<Integer> channels = setup.input().channels();
    try (AudioInput input = parts.openWholeInput()) {
      prompt.accept("Damp the string, and keep still.");
      double[] floor = levels(input);
      for (int k = 0; k < 2; k++) {
        double[] later = levels(input);
        double[] earlier = floor;
        floor =
            IntStream.range(0, later.length)
                .mapToDouble(c -> earlier[c] == 0 ? later[c] : Math.min(earlier[c], later[c]))
                .toArray();
      }
      for (int pickup = 0; pickup < channels.size(); pickup++) {
        settle(input, floor);
        prompt.accept(
            Text.format(
                "Tap %s %d, once.", setup.string() == null ? "microphone" : "pickup", pickup + 1));
        parts.tap(pickup);
        Tap tap = listen(input, floor, pickup + 1, channels.get(pickup));
        taps.add(tap);
        tap.fault().ifPresent(faults::add);
      }
    } catch (CancellationException stopped) {
      faults.add("The check was stopped.");
    }
    return new Report(List.copyOf(taps), List.copyOf(faults));
  }

  /** Ends the check, from any thread. */
  public void stop() {
    controls.stop();
  }

  private void settle(AudioInput input, double[] floor) {
    for (int k = 0; k < 2 * MOST_SETTLING_SECONDS; k++) {
      if (!isTap(levels(input), floor)) {
        return;
      }
    }
  }

  private Tap listen(AudioInput input, double[] floor, int pickup, int expected) {
    for (int k = 0; k < 2 * WAIT_SECONDS; k++) {
      double[] first = levels(input);
      if (isTap(first, floor)) {
        // The tap may have begun at the very end of that window.
        double[] second = levels(input);
        double[] gained =
            IntStream.range(0, floor.length)
                .mapToDouble(c -> Math.max(0, Math.max(first[c], second[c]) - floor[c]))
                .toArray();
        List<Integer> order =
            IntStream.range(0, floor.length)
                .boxed()
                .sorted(Comparator.comparingDouble(c -> -gained[c]))
                .toList();
        List<Integer> numbers = input.format().keptChannels();
        return order.size() == 1
            ? new Tap(pickup, expected, numbers.get(0), null, null)
            : new Tap(
                pickup,
                expected,
                numbers.get(order.get(0)),
                numbers.get(order.get(1)),
                LevelMeter.decibels(gained[order.get(1)] / gained[order.get(0)]));
      }
    }
    return new Tap(pickup, expected, null, null, null);
  }

  private boolean isTap(double[] levels, double[] floor) {
    return IntStream.range(0, floor.length)
        .anyMatch(
            c ->
                levels[c] > LEAST_RISE * floor[c]
                    && levels[c] > LevelMeter.amplitude(setup.trigger().thresholdDb()));
  }

  /** Each channel's loudest block in the next half second. */
  private double[] levels(AudioInput input) {
    Signal window = RigCheck.window(input, controls);
    int block = window.rateHz() / AudioInput.BLOCKS_PER_SECOND;
    return IntStream.range(0, window.channelCount())
        .mapToDouble(
            c ->
                IntStream.range(0, window.frames() / block)
                    .mapToDouble(k -> Faults.deviation(window.select(c), k * block, block))
                    .max()
                    .orElse(0))
        .toArray();
  }
}
