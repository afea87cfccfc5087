package org.monochord.acquisition;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.monochord.acquisition.device.AudioInput;
import org.monochord.core.Text;
import org.monochord.core.rig.RigSetup;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Capture;

/**
 * The input as it passes, with a memory long enough for a lead-in. Every wait is counted in frames,
 * so an input that is faster than real time behaves like any other.
 */
final class Tape {
  /** A trigger is this many times louder than the sound from 150 to 50 ms before it. */
  private static final double RISE = 3;

  private static final int BACKGROUND_FROM_BLOCKS = 15;
  private static final int BACKGROUND_TO_BLOCKS = 5;

  /** A sound this many times louder than the trigger shows that to have been a finger or a key. */
  private static final double FALSE_START = 5;

  private static final int QUIET_BLOCKS = 30;

  private record Block(long startFrame, Signal signal, double level) {}

  private final AudioInput input;
  private final RigSetup.Trigger trigger;
  private final Consumer<Signal> listener;
  private final Controls controls;
  private final int rateHz;
  private final int leadInFrames;
  private final int takeFrames;
  private final int memoryBlocks;
  private final LevelMeter meter;
  private final List<Block> recent = new ArrayList<>();
  private long position;
  private boolean heardAnything;
  private double noiseFloor = Double.POSITIVE_INFINITY;

  Tape(AudioInput input, RigSetup setup, Consumer<Signal> listener, Controls controls) {
    this.input = input;
    this.listener = listener;
    this.controls = controls;
    trigger = setup.trigger();
    rateHz = input.format().rateHz();
    leadInFrames = (int) Math.round(setup.takes().leadInSeconds() * rateHz);
    takeFrames = (int) Math.round(setup.takes().seconds() * rateHz);
    memoryBlocks =
        BACKGROUND_FROM_BLOCKS + 2 + leadInFrames / (rateHz / AudioInput.BLOCKS_PER_SECOND);
    meter = new LevelMeter(rateHz, input.format().keptChannels().size());
  }

  Capture.Format format() {
    return input.format();
  }

  /** Passes over the sound that came in while the run was busy. */
  void catchUp() {
    for (int blocks = input.backlog(); blocks > 0; blocks--) {
      next();
    }
  }

  /** Lets a moment pass in real time. */
  void idle() {
    next();
    catchUp();
    controls.sleep(1000 / AudioInput.BLOCKS_PER_SECOND);
  }

  /** Lets some of the input go by. */
  void pass(double seconds) {
    catchUp();
    long until = position + Math.round(seconds * rateHz);
    while (position < until) {
      next();
    }
  }

  /** Waits until the level is under the rig's quiet level, or has settled at the noise floor. */
  void awaitQuiet() throws Rejection {
    catchUp();
    long until = position + Math.round(trigger.quietWaitSeconds() * rateHz);
    long quietFrom = position;
    double before = Double.POSITIVE_INFINITY;
    while (position - quietFrom < leadInFrames) {
      double level = 0;
      for (int k = 0; k < QUIET_BLOCKS; k++) {
        level = Math.max(level, next().level());
      }
      // The zeros of a muted or starting input say nothing about its noise.
      noiseFloor =
          level > LevelMeter.amplitude(trigger.quietDb())
              ? Math.min(noiseFloor, level)
              : noiseFloor;
      boolean settled =
          level < 2 * noiseFloor
              && level > 0.97 * before
              && level < LevelMeter.amplitude(trigger.thresholdDb());
      before = level;
      if (level > LevelMeter.amplitude(trigger.quietDb()) && !settled) {
        quietFrom = position;
        if (position > until) {
          throw new Rejection(
              Text.format(
                  "no quiet: after %.0f s the level is still %.0f dBFS. Damp the sound, or raise"
                      + " quiet_db and threshold_db",
                  trigger.quietWaitSeconds(), LevelMeter.decibels(level)));
        }
      }
    }
  }

  /** Waits for an onset, and returns it with its lead-in and the take's length after it. */
  Excerpt capture() throws Rejection {
    Block onset = awaitOnset();
    Cut cut = new Cut(onset);
    double loudest = onset.level();
    for (int blocks = 1; !cut.isFull(); blocks++) {
      Block block = next();
      if (blocks > BACKGROUND_TO_BLOCKS && block.level() > FALSE_START * loudest) {
        cut = new Cut(block);
        blocks = 0;
      }
      cut.add(block);
      loudest = Math.max(loudest, block.level());
    }
    return cut.excerpt();
  }

  /** Reads on until the input can tell whether it dropped frames of an excerpt. */
  void requireWhole(Excerpt excerpt) throws Rejection {
    requireWhole(excerpt.startFrame(), excerpt.startFrame() + excerpt.signal().frames());
  }

  private void requireWhole(long from, long to) throws Rejection {
    while (input.checkedFrames() < to) {
      next();
    }
    if (input.lostFrames(from, to)) {
      throw new Rejection(
          "overrun: the input dropped samples. Close other programs, or lower the rate");
    }
    input.requireSameRoute();
  }

  private Block awaitOnset() throws Rejection {
    long from = position;
    double loudest = 0;
    while (position - from < trigger.waitSeconds() * rateHz) {
      Block block = next();
      if (block.level() > LevelMeter.amplitude(trigger.thresholdDb())
          && block.level() > RISE * background()) {
        return block;
      }
      loudest = Math.max(loudest, block.level());
    }
    requireWhole(from, position);
    if (!heardAnything) {
      throw new Rejection(
          "silence: every sample is zero. Unmute the input; on macOS, give the terminal permission"
              + " to use the microphone");
    }
    throw new Rejection(
        Text.format(
            "silence: no sudden sound above %.0f dBFS within %.1f s%s",
            trigger.thresholdDb(),
            trigger.waitSeconds(),
            LevelMeter.decibels(loudest) < -150
                ? ""
                : Text.format("; the loudest was %.0f dBFS", LevelMeter.decibels(loudest))),
        true);
  }

  private double background() {
    int from = Math.max(0, recent.size() - 1 - BACKGROUND_FROM_BLOCKS);
    int to = Math.max(1, recent.size() - 1 - BACKGROUND_TO_BLOCKS);
    return recent.subList(from, to).stream().mapToDouble(Block::level).max().orElseThrow();
  }

  private Block next() {
    controls.checkStop();
    Signal signal = input.read();
    Block block = new Block(position, signal, meter.level(signal));
    position += signal.frames();
    heardAnything = heardAnything || signal.peak() > 0;
    if (recent.size() == memoryBlocks) {
      recent.remove(0);
    }
    recent.add(block);
    listener.accept(signal);
    return block;
  }

  /** An excerpt that is being filled. */
  private final class Cut {
    private final long startFrame;
    private final int triggerFrame;
    private final double[][] channels;

    Cut(Block onset) {
      startFrame = Math.max(0, onset.startFrame() - leadInFrames);
      triggerFrame = (int) (onset.startFrame() - startFrame);
      channels = new double[onset.signal().channelCount()][triggerFrame + takeFrames];
      recent.forEach(this::add);
    }

    void add(Block block) {
      int at = (int) (block.startFrame() - startFrame);
      int from = Math.max(0, -at);
      int count = Math.min(block.signal().frames(), channels[0].length - at) - from;
      for (int c = 0; count > 0 && c < channels.length; c++) {
        System.arraycopy(block.signal().channel(c), from, channels[c], at + from, count);
      }
    }

    boolean isFull() {
      return position >= startFrame + channels[0].length;
    }

    Excerpt excerpt() {
      return new Excerpt(Signal.of(rateHz, channels), startFrame, triggerFrame);
    }
  }
}
