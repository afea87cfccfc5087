package org.monochord.acquisition;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.acquisition.device.AudioInput;
import org.monochord.acquisition.device.Keyboard;
import org.monochord.acquisition.device.Mechanics;
import org.monochord.acquisition.device.Parts;
import org.monochord.acquisition.device.RigException;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.rig.RigSetup;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Capture;

/** Opens each part of a rig, listens for a while, and says what is wrong. */
@API(status = API.Status.INTERNAL)
public final class RigCheck {
  private static final int WINDOW_BLOCKS = AudioInput.BLOCKS_PER_SECOND / 2;
  private static final int WINDOWS_BEFORE_STRIKE = 2;
  private static final double LEAST_SECONDS = 2;
  private static final double MOST_SECONDS = 3600;
  private static final double HEADROOM_DB = 6;

  /** One kept channel; its number is the input's. Levels are in dBFS, and no lower than -200. */
  public record Channel(int number, double noiseFloorDb, double peakDb, List<String> faults) {}

  /**
   * What a check found.
   *
   * @param parts a line for each part that answered
   * @param faults what is wrong, other than with one channel
   */
  public record Report(List<String> parts, List<Channel> channels, List<String> faults) {
    public boolean isGood() {
      return faults.isEmpty() && channels.stream().allMatch(channel -> channel.faults().isEmpty());
    }
  }

  private final RigSetup setup;
  private final Parts rig;
  private final boolean strike;
  private final Predicate<String> operator;
  private final Controls controls = new Controls();
  private final List<String> parts = new ArrayList<>();
  private final List<String> faults = new ArrayList<>();

  RigCheck(RigSetup setup, Parts rig, boolean strike, Predicate<String> operator) {
    this.operator = operator;
    this.setup = setup;
    this.rig = rig;
    this.strike = strike;
  }

  /**
   * Checks a rig.
   *
   * @param strike whether to pluck once, or play the plan's loudest note; otherwise nothing moves
   *     unless the operator lets a controller home
   * @param levels receives each channel's RMS in dBFS, twice a second
   * @throws InputException if the audio input cannot be opened
   */
  public static Report run(
      RigSetup setup, double seconds, boolean strike, Consumer<List<Double>> levels) {
    return run(setup, seconds, strike, levels, question -> false);
  }

  /** The same, with an operator who can confirm where an unhomed rig stands. */
  public static Report run(
      RigSetup setup,
      double seconds,
      boolean strike,
      Consumer<List<Double>> levels,
      Predicate<String> operator) {
    if (!(seconds >= LEAST_SECONDS && seconds <= MOST_SECONDS)) {
      throw new InputException("Cannot listen for " + seconds + " s. Give from 2 to 3600 seconds.");
    }
    RigCheck check = new RigCheck(setup, Recorder.partsOf(setup, 0), strike, operator);
    return check.controls.guarded(() -> check.listen(seconds, levels));
  }

  Report listen(double seconds, Consumer<List<Double>> levels) {
    List<Channel> channels = List.of();
    try (Mechanics mechanics = open(() -> rig.openMechanics(controls::checkStop).orElse(null));
        Keyboard keyboard = setup.piano() == null ? null : open(rig::openKeyboard)) {
      Mechanics ready = mechanics != null && isReady(mechanics) ? mechanics : null;
      if (keyboard != null) {
        parts.add("Piano: " + keyboard.description());
      }
      try (AudioInput input = openInput()) {
        channels = survey(input, seconds, levels, () -> sound(ready, keyboard));
      }
    } catch (CancellationException stopped) {
      faults.add("The check was stopped.");
    }
    return new Report(List.copyOf(parts), channels, List.copyOf(faults));
  }

  /** A part that fails does not keep the others from being checked. */
  private <T> @Nullable T open(Supplier<@Nullable T> part) {
    try {
      return part.get();
    } catch (InputException | RigException e) {
      faults.add(e.getMessage());
      return null;
    }
  }

  private AudioInput openInput() {
    try {
      return rig.openInput();
    } catch (InputException e) {
      throw new InputException(
          Stream.of(List.of(e.getMessage()), faults, parts)
              .flatMap(List::stream)
              .collect(Collectors.joining("\n")),
          e);
    }
  }

  private boolean isReady(Mechanics mechanics) {
    parts.add("Controller: " + mechanics.description());
    parts.addAll(mechanics.warnings());
    List<String> found = mechanics.faults();
    faults.addAll(found);
    if (!found.isEmpty()) {
      return false;
    }
    if (strike) {
      aim(mechanics);
    }
    if (mechanics.asksForHoming()) {
      parts.add(
          strike || homesWithConsent(mechanics)
              ? "The controller asked to be homed, and has been."
              : "The controller asks to be homed, which is no fault. --strike and `record` home"
                  + " it.");
    }
    return true;
  }

  /** A plain check is made with hands in the rig, so it moves nothing unasked. */
  private boolean homesWithConsent(Mechanics mechanics) {
    boolean consent =
        controls.await(
            () -> operator.test("The controller asks to be homed. May its carriages move now?"));
    if (consent) {
      mechanics.prepare(() -> {});
    }
    return consent;
  }

  private void aim(Mechanics mechanics) {
    mechanics.confirmPlace(question -> controls.await(() -> operator.test(question)));
    RigSetup.StringRig string = Objects.requireNonNull(setup.string());
    mechanics.prepare(() -> {});
    if (mechanics.hasSlide()) {
      mechanics.moveSlide(string.rig().pickupPositions().get(0), () -> {});
    }
    string.pluckPositions().stream()
        .findFirst()
        .ifPresent(position -> mechanics.movePlucker(position, () -> {}));
  }

  private void sound(@Nullable Mechanics mechanics, @Nullable Keyboard keyboard) {
    if (mechanics != null && mechanics.hasPlucker()) {
      mechanics.pluck();
    }
    if (keyboard != null && setup.piano() != null) {
      List<Integer> keys = setup.piano().keys();
      keyboard.press(
          List.of(keys.get(keys.size() / 2)), Collections.max(setup.piano().velocities()));
    }
  }

  private List<Channel> survey(
      AudioInput input, double seconds, Consumer<List<Double>> levels, Runnable sound) {
    Capture.Format format = input.format();
    Signal quietest = null;
    ChannelSurvey survey = new ChannelSurvey(format.keptChannels());
    for (int k = 0; k < seconds * AudioInput.BLOCKS_PER_SECOND / WINDOW_BLOCKS; k++) {
      if (strike && k == WINDOWS_BEFORE_STRIKE) {
        sound.run();
      }
      Signal window = window(input, controls);
      levels.accept(survey.add(window));
      if (quietest == null || quietest.peak() == 0 || window.peak() < quietest.peak()) {
        quietest = window;
      }
    }
    Capture.Format judged =
        FormatSigns.judged(format, Objects.requireNonNull(quietest), quietest.frames());
    parts.add("Input: " + FormatSigns.describe(judged));
    FormatSigns.warning(judged, setup.input().bits()).ifPresent(faults::add);
    if (input.lostFrames(0, Long.MAX_VALUE)) {
      faults.add("Overrun: the input dropped samples. Close other programs, or lower the rate.");
    }
    judgeLevels(survey.channels());
    return survey.channels();
  }

  private void judgeLevels(List<Channel> channels) {
    double floorDb = channels.stream().mapToDouble(Channel::noiseFloorDb).max().orElseThrow();
    double peakDb = channels.stream().mapToDouble(Channel::peakDb).max().orElseThrow();
    double thresholdDb = setup.trigger().thresholdDb();
    if (peakDb <= LevelMeter.decibels(0)) {
      faults.add(
          "Every sample is zero. Unmute the input; on macOS, give the terminal permission to use"
              + " the microphone.");
    } else if (floorDb > thresholdDb - HEADROOM_DB) {
      faults.add(
          Text.format(
              "The noise floor of %.0f dBFS is too near the trigger's %.0f dBFS. Lower the noise,"
                  + " or raise threshold_db.",
              floorDb, thresholdDb));
    } else if (strike && peakDb < thresholdDb) {
      faults.add(
          Text.format(
              "Nothing reached the trigger's %.0f dBFS. Check that the instrument sounded, and"
                  + " raise the gain.",
              thresholdDb));
    }
  }

  static int windowFrames(int rateHz) {
    return WINDOW_BLOCKS * (rateHz / AudioInput.BLOCKS_PER_SECOND);
  }

  /** Reads the next half second. */
  static Signal window(AudioInput input, Controls controls) {
    int blockFrames = input.format().rateHz() / AudioInput.BLOCKS_PER_SECOND;
    double[][] channels =
        new double[input.format().keptChannels().size()][WINDOW_BLOCKS * blockFrames];
    for (int k = 0; k < WINDOW_BLOCKS; k++) {
      controls.checkStop();
      Signal block = input.read();
      for (int c = 0; c < channels.length; c++) {
        System.arraycopy(block.channel(c), 0, channels[c], k * blockFrames, blockFrames);
      }
    }
    return Signal.of(input.format().rateHz(), channels);
  }
}
