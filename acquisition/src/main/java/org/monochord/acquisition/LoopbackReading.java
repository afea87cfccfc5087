package org.monochord.acquisition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.monochord.core.Text;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Loopback;

/** One period of the loopback's signal at every input of a rig, and the verdict on each. */
final class LoopbackReading {
  /** An input that is this far under the loudest hears only crosstalk, and is not patched. */
  private static final double UNPATCHED_DB = -40;

  /** Above the crosstalk of an interface's own circuits. */
  private static final double MIXED_DB = -60;

  /** More noise than this could hide a mix that matters. */
  private static final double NOISY_DB = -40;

  /** Above the differences between the analogue stages of one interface. */
  private static final double DELAYED_FRAMES = 0.25;

  /** A change of volume makes 16 bits look like 17 or 18, and 24 like 23. */
  private static final int ENOUGH_BITS = 20;

  private record Patched(int number, MultitoneResponse response) {}

  private final Multitone signal;
  private final List<Patched> patched;

  /** The numbers are those of the period's channels among the device's inputs. */
  LoopbackReading(Multitone signal, Signal period, List<Integer> numbers) {
    this.signal = signal;
    List<Patched> all =
        IntStream.range(0, numbers.size())
            .mapToObj(
                c -> new Patched(numbers.get(c), new MultitoneResponse(signal, period.channel(c))))
            .toList();
    double loudest = all.stream().mapToDouble(input -> input.response().power()).max().orElse(0);
    patched =
        all.stream()
            .filter(input -> input.response().power() > loudest * Math.pow(10, UNPATCHED_DB / 10))
            .toList();
  }

  int patchedCount() {
    return patched.size();
  }

  /** Returns the noise of the noisiest input against its signal. A drop-out shows as noise. */
  double noiseDb() {
    return decibels(
        patched.stream().mapToDouble(input -> input.response().noiseShare()).max().orElse(1));
  }

  boolean isSteady() {
    return noiseDb() <= NOISY_DB;
  }

  /** Judges the inputs against the word length that the rig asks for. */
  Loopback result(String time, String output, int askedBits) {
    double[] delays = delaysFrames();
    List<Loopback.Input> inputs = new ArrayList<>();
    List<String> faults = new ArrayList<>();
    for (int i = 0; i < patched.size(); i++) {
      Loopback.Input input = measured(patched.get(i), delays[i]);
      inputs.add(input);
      // Clipping spoils every other figure.
      List<String> found =
          patched.get(i).response().peak() >= Faults.FULL_SCALE
              ? List.of("is clipped. Lower its gain, and check again")
              : faults(input, askedBits);
      found.forEach(fault -> faults.add("Input " + input.number() + " " + fault + "."));
    }
    return new Loopback(time, output, inputs, faults);
  }

  /** Against the median input, or the earlier of the middle two. */
  private double[] delaysFrames() {
    double[] lags = patched.stream().mapToDouble(input -> input.response().lagFrames()).toArray();
    double[] delays =
        IntStream.range(0, lags.length)
            .mapToDouble(i -> Math.IEEEremainder(lags[i] - lags[0], signal.periodFrames()))
            .toArray();
    double usual =
        Arrays.stream(delays)
            .sorted()
            .skip(Math.max(0, delays.length - 1) / 2)
            .findFirst()
            .orElse(0);
    return Arrays.stream(delays).map(delay -> delay - usual).toArray();
  }

  private static Loopback.Input measured(Patched input, double delayFrames) {
    MultitoneResponse response = input.response();
    MultitoneResponse.Path other = response.paths().size() > 1 ? response.paths().get(1) : null;
    return new Loopback.Input(
        input.number(),
        response.paths().get(0).output() + 1,
        decibels(response.power()),
        response.rateHz(),
        response.bits(),
        Math.round(100 * delayFrames) / 100.0,
        decibels(response.noiseShare()),
        other == null ? null : other.output() + 1,
        other == null ? null : decibels(other.power() / response.power()));
  }

  private List<String> faults(Loopback.Input input, int askedBits) {
    List<String> faults = new ArrayList<>();
    if (input.rateHz() != signal.rateHz()) {
      faults.add(
          Text.format(
              "is resampled: its true rate is %d Hz, not %d. Set the interface, the system and"
                  + " rate_hz to one rate",
              input.rateHz(), signal.rateHz()));
    } else if (input.noiseDb() > NOISY_DB) {
      faults.add(
          Text.format(
              "is noisy or distorted: the signal is only %.0f dB above the rest. Raise the output's"
                  + " volume, switch off any effect, and use an output of the same interface",
              -input.noiseDb()));
    }
    if (input.bits() < Math.min(ENOUGH_BITS, askedBits)) {
      faults.add(
          Text.format(
              "has only %d bits alive, not %d. Set the interface and the system to 24 bits",
              input.bits(), askedBits));
    }
    if (input.crosstalkDb() != null && input.crosstalkDb() > MIXED_DB) {
      faults.add(
          Text.format(
              "is mixed: beside output %d it carries output %s, %.0f dB lower. Switch off the"
                  + " interface's own mixer, and check device_channels",
              input.output(), String.valueOf(input.otherOutput()), Math.abs(input.crosstalkDb())));
    }
    if (Math.abs(input.delayFrames()) > DELAYED_FRAMES) {
      faults.add(
          Text.format(
              "is %s by %.2f frames (%.3f ms) against the others. Use inputs of one converter, with"
                  + " no effect on any of them",
              input.delayFrames() > 0 ? "delayed" : "early",
              Math.abs(input.delayFrames()),
              1000 * Math.abs(input.delayFrames()) / signal.rateHz()));
    }
    return faults;
  }

  /** To a tenth of a decibel. */
  private static double decibels(double power) {
    return Math.round(10 * LevelMeter.decibels(Math.sqrt(power))) / 10.0;
  }
}
