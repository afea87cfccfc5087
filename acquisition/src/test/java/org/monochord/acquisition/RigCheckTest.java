package org.monochord.acquisition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monochord.core.signal.Signal;

class RigCheckTest {
  private static final double[] PICKUPS = {0.1, 0.2, 0.3, 0.4, 0.6, 0.7};
  private final Bench bench = new Bench("pickups.positions = " + Arrays.toString(PICKUPS));

  @Test
  void aGoodRigHasItsNoiseFloorAndNoFault() {
    bench.play(Bench.pluck(0.22, 1, 0, PICKUPS), 1);
    List<List<Double>> levels = new ArrayList<>();
    RigCheck.Report report =
        new RigCheck(bench.setup, bench.parts(), false, question -> false).listen(3, levels::add);
    assertThat(report.isGood()).as(report.toString()).isTrue();
    assertThat(report.channels().get(0).noiseFloorDb()).isCloseTo(-90.5, within(1.0));
    assertThat(levels).hasSize(6);
  }

  @Test
  void eachBadChannelIsNamed() {
    Signal pluck = Bench.pluck(0.22, 1, 0, PICKUPS).slice(-Bench.RATE_HZ, 3 * Bench.RATE_HZ);
    double[] humming = pluck.channel(3).clone();
    Arrays.setAll(
        humming,
        t -> humming[t] + 0.001 * Math.sqrt(2) * Math.sin(2 * Math.PI * 60.02 * t / Bench.RATE_HZ));
    bench.play(
        Signal.of(
            Bench.RATE_HZ,
            pluck.channel(0),
            new double[pluck.frames()],
            pluck.times(10).channel(2),
            humming,
            pluck.channel(0),
            pluck.channel(5)),
        0);
    RigCheck.Report report =
        new RigCheck(bench.setup, bench.parts(), false, question -> false).listen(3, levels -> {});
    assertThat(report.channels())
        .extracting(
            channel ->
                String.join("", channel.faults())
                    .split("\\. ")[0]
                    .replaceFirst("(dead|clipped):.*", "$1"))
        .containsExactly(
            "",
            "dead",
            "clipped",
            "humming: 60 Hz mains at -60 dBFS",
            "duplicated: it carries the same signal as channel 1",
            "");
  }

  @ParameterizedTest
  @CsvSource({"6, ''", "26, noisy: its noise floor is 26 dB above the others"})
  void aChannelFarNoisierThanTheOthersIsNamed(double overDb, String fault) {
    double[][] hiss = new double[PICKUPS.length][3 * Bench.RATE_HZ];
    SplittableRandom random = new SplittableRandom(2);
    Arrays.setAll(
        hiss[2], t -> bench.noiseRms * LevelMeter.amplitude(overDb) * random.nextGaussian());
    bench.play(Signal.of(Bench.RATE_HZ, hiss), 0);
    bench.play(Bench.pluck(0.22, 1, 0, PICKUPS), 1);
    RigCheck.Report report =
        new RigCheck(bench.setup, bench.parts(), false, question -> false).listen(3, levels -> {});
    assertThat(report.channels())
        .extracting(channel -> String.join("", channel.faults()).replaceFirst("'.*", ""))
        .containsExactly("", "", fault, "", "", "");
  }

  @Test
  void aMissingPortDoesNotHideTheChannels() {
    Bench piano = new Bench("midi.port = 'no such port'");
    piano.noiseRms = 0;
    RigCheck.Report report =
        new RigCheck(piano.setup, piano.parts(), false, question -> false).listen(2, levels -> {});
    assertThat(report.faults())
        .satisfiesExactly(
            port -> assertThat(port).contains("no such port"),
            zeros -> assertThat(zeros).contains("macOS"));
    assertThat(report.channels().get(0).faults()).singleElement().asString().startsWith("dead");
  }
}
