package org.monochord.acquisition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monochord.core.signal.Ramp;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;

class HandPluckTest {
  private static final String RIG =
      "pickups.positions = [0.2, 0.6]\n"
          + "take.seconds = 1\n"
          + "trigger.wait_seconds = 2\n"
          + "plan.takes = 1\n";
  private static final Signal GOOD = Bench.pluck(0.22, 1, 0, 0.2, 0.6);
  @TempDir Path study;
  private final Bench bench = new Bench(RIG);

  @Test
  void aTakeHasItsLeadInAndTheInputsOwnSamples() {
    bench.noiseRms = 0;
    bench.plucks.add(GOOD);
    Take take = bench.record(study).recorded().get(0);
    assertThat(take.frames()).isEqualTo(20_000);
    assertThat(take.capture().startFrame()).isEqualTo(800);
    assertThat(Study.open(study).read(take).minus(GOOD.slice(800, 20_000)).peak())
        .isLessThanOrEqualTo(0x1p-24);
  }

  @Test
  void clippingIsRejected() {
    assertRepeated(GOOD.times(20), "clipping on input channel 1, 2");
  }

  @Test
  void aDoublePluckIsRejected() {
    assertRepeated(
        GOOD.plus(Bench.pluck(0.22, 0.5, 0.4031, 0.2, 0.6)),
        "double pluck: a second attack comes 0.4 s after");
  }

  @Test
  void aPluckTooSoftIsRejected() {
    assertRepeated(GOOD.times(0.01), "silence: no sudden sound above -50 dBFS");
  }

  @Test
  void aClickIsRejected() {
    assertRepeated(GOOD.slice(4800, 80).slice(-4800, 8000), "only a click");
  }

  @Test
  void anOverrunIsRejected() {
    bench.lossFrame = 9000;
    assertRepeated(GOOD, "overrun");
  }

  @Test
  void anotherStringIsRejectedWhenThePitchIsGiven() {
    Bench other = new Bench(RIG + "string.note = 'E3'\ntake.attempts = 1");
    other.plucks.add(GOOD);
    assertThat(other.record(study).recorded()).isEmpty();
    assertThat(other.rejections).singleElement().asString().contains("wrong pitch", "164.8 Hz");
  }

  @Test
  void theTouchOfAFingerBeforeThePluckIsPassedOver() {
    bench.plucks.add(
        GOOD.slice(-8000, 32_000).plus(GOOD.slice(4800, 400).slice(-4800, 32_000).times(0.08)));
    assertThat(bench.record(study).recorded().get(0).capture().startFrame()).isEqualTo(8800);
    assertThat(bench.rejections).isEmpty();
  }

  @Test
  void zerosNameThePermissionAndEndTheRunAfterItsAttempts() {
    bench.noiseRms = 0;
    Recorder.Outcome outcome =
        bench.recorder.record(study, Plan.of(bench.setup, Plan.Kind.STRING).withTakes(5));
    assertThat(outcome.missing()).hasSize(5);
    assertThat(bench.rejections).hasSize(3).allMatch(reason -> reason.contains("macOS"));
  }

  @Test
  void aDeadPickupIsRejected() {
    assertRepeated(
        Signal.of(Bench.RATE_HZ, GOOD.channel(0), new double[GOOD.frames()]),
        "dead channel: input channel 2");
  }

  @Test
  void aDuplicatedChannelIsRejected() {
    assertRepeated(
        Signal.of(Bench.RATE_HZ, GOOD.channel(0), GOOD.times(-0.5).channel(0)),
        "input channels 1 and 2 carry the same signal");
  }

  @Test
  void aKnockIsRejected() {
    assertRepeated(knock(), "no pluck");
  }

  @Test
  void aNoteThatIsDampedAtOnceIsRejected() {
    assertRepeated(new Ramp(0.5, 0.02).appliedTo(GOOD).times(-1).plus(GOOD), "damped");
  }

  private static Signal knock() {
    Random random = new Random(1);
    return GOOD.map(
        channel ->
            IntStream.range(0, channel.length)
                .mapToDouble(
                    t -> t < 4800 ? 0 : 0.1 * Math.exp((4800 - t) / 1500.0) * random.nextGaussian())
                .toArray());
  }

  @Test
  void anotherRigIsKeptOutOfTheStudy() {
    bench.plucks.add(GOOD);
    bench.record(study);
    assertThatThrownBy(() -> new Bench(RIG.replace("0.6", "0.7")).record(study))
        .hasMessageContaining("has its pickups at [0.2, 0.6]");
    assertThatThrownBy(() -> new Bench(RIG + "[simulation]").record(study))
        .hasMessageContaining("holds real takes");
    assertThatThrownBy(() -> new Bench("[midi]").record(study))
        .hasMessageContaining("is a string study");
  }

  private void assertRepeated(Signal bad, String reason) {
    bench.plucks.addAll(List.of(bad, GOOD));
    assertThat(bench.record(study).missing()).isEmpty();
    assertThat(bench.rejections).singleElement().asString().contains(reason);
    Study stored = Study.open(study);
    assertThat(stored.takes()).hasSize(1);
    assertThat(stored.read(stored.takes().get(0)).peak()).isCloseTo(GOOD.peak(), within(0.001));
  }
}
