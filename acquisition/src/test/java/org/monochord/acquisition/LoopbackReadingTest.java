package org.monochord.acquisition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Loopback;

/** What a sound server cannot make: an analogue loop, with its noise, hum and distortion. */
class LoopbackReadingTest {
  private static final int RATE_HZ = 48_000;
  private static final int FRAMES = RATE_HZ / 2;
  private static final Multitone SIGNAL = new Multitone(RATE_HZ, FRAMES, 8);
  private static final Signal PLAYED = SIGNAL.period();
  private final SplittableRandom random = new SplittableRandom(1);

  @Test
  void aSoundAnalogueLoopPassesWhateverItsGainAndPolarity() {
    Loopback result =
        result(
            t -> 0.3 * rolledOff(0, t),
            t -> -2 * rolledOff(5, t) + 2e-4 * played(4, t),
            t -> 1e-3 * played(1, t));
    assertThat(result.faults()).isEmpty();
    assertThat(result.inputs()).extracting(Loopback.Input::output).containsExactly(1, 6);
    assertThat(result.inputs().get(1).gainDb()).isCloseTo(6, within(0.2));
    assertThat(result.inputs().get(1).delayFrames()).isZero();
  }

  @Test
  void aFaintMixAndHalfAFrameOfDelayAreMeasured() {
    Loopback result =
        result(
            t -> played(0, t),
            t -> played(1, t) + 0.01 * played(6, t),
            t -> (played(2, t) + played(2, t - 1)) / 2,
            t -> played(3, t + 9000));
    assertThat(result.faults())
        .satisfiesExactly(
            mixed -> assertThat(mixed).contains("Input 2 is mixed", "output 7, 40 dB lower"),
            late -> assertThat(late).contains("Input 3 is delayed by 0.50 frames"),
            early -> assertThat(early).contains("Input 4 is early by 9000.00 frames"));
  }

  @ParameterizedTest
  @ValueSource(ints = {16_000, 32_000, 44_100, 88_200})
  void linearInterpolationIsFoundByItsImages(int rateHz) {
    double step = (double) RATE_HZ / rateHz;
    IntToDoubleFunction there = n -> between(t -> played(0, t), n * step);
    assertThat(result(t -> between(there, t / step)).inputs().get(0).rateHz()).isEqualTo(rateHz);
  }

  @Test
  void sixteenBitsShowBehindAChangeOfVolume() {
    double[] coarse = samples(t -> 0.8 * Math.rint(0x1p15 * played(0, t)) / 0x1p15);
    assertThat(new MultitoneResponse(SIGNAL, coarse).bits()).isEqualTo(16);
  }

  @Test
  void clippingIsNamedAndNothingElse() {
    assertThat(result(t -> Math.max(-1, Math.min(1, 12 * played(0, t)))).faults())
        .containsExactly("Input 1 is clipped. Lower its gain, and check again.");
  }

  @Test
  void periodsWithADropOutAreNotJudged() {
    LoopbackReading broken = reading(t -> t < 500 ? 0 : played(0, t));
    LoopbackReading whole = reading(t -> played(0, t));
    Deque<LoopbackReading> periods =
        new ArrayDeque<>(
            List.of(reading(t -> 0), broken, broken, broken, broken, whole, broken, whole));
    assertThat(broken.isSteady()).isFalse();
    assertThat(LoopbackCheck.cleanest(periods::remove)).isSameAs(whole);
  }

  private Loopback result(IntToDoubleFunction... ways) {
    return reading(ways).result("now", "output", 24);
  }

  private LoopbackReading reading(IntToDoubleFunction... ways) {
    double[][] channels =
        Arrays.stream(ways)
            .map(way -> samples(t -> converted(way.applyAsDouble(t), t)))
            .toArray(double[][]::new);
    return new LoopbackReading(
        SIGNAL,
        Signal.of(RATE_HZ, channels),
        IntStream.rangeClosed(1, ways.length).boxed().toList());
  }

  /** Noise at -100 dBFS, hum at -80, a second harmonic and an offset. */
  private double converted(double sample, int t) {
    double hum = 1.4e-4 * Math.sin(2 * Math.PI * 50.1 * t / RATE_HZ);
    return sample + 1e-3 * sample * sample + hum + 1e-5 * random.nextGaussian() + 1e-4;
  }

  /** Loses 13 dB at 22 kHz, more than the gentlest filters of a converter. */
  private static double rolledOff(int output, int t) {
    return 0.6 * played(output, t) + 0.2 * (played(output, t - 1) + played(output, t + 1));
  }

  private static double between(IntToDoubleFunction samples, double at) {
    int before = (int) Math.floor(at);
    return samples.applyAsDouble(before) * (before + 1 - at)
        + samples.applyAsDouble(before + 1) * (at - before);
  }

  private static double played(int output, int t) {
    return PLAYED.channel(output)[Math.floorMod(t + 777, FRAMES)];
  }

  private static double[] samples(IntToDoubleFunction way) {
    return IntStream.range(0, FRAMES)
        .mapToDouble(t -> Math.rint(0x1p23 * way.applyAsDouble(t)) / 0x1p23)
        .toArray();
  }
}
