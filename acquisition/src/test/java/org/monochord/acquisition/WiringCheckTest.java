package org.monochord.acquisition;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.monochord.core.signal.Signal;

class WiringCheckTest {
  private final Bench bench = new Bench("pickups.positions = [0.2, 0.4, 0.6, 0.8]");

  @Test
  void swappedMixedAndDeadPickupsAreNamed() {
    Deque<double[]> routes =
        new ArrayDeque<>(
            List.of(
                new double[] {1, 0.01, 0, 0},
                new double[] {0, 0, 1, 0},
                new double[] {0.1, 0, 0.9, 0},
                new double[4]));
    WiringCheck.Report report =
        new WiringCheck(bench.setup, bench.parts())
            .run(
                prompt -> {
                  if (prompt.startsWith("Tap")) {
                    bench.play(tap(routes.remove()), 0.49);
                  }
                });
    assertThat(report.taps()).extracting(WiringCheck.Tap::answered).containsExactly(1, 3, 3, null);
    assertThat(report.taps().get(0).crosstalkDb()).isCloseTo(-40, within(0.5));
    assertThat(report.faults())
        .satisfiesExactly(
            fault -> assertThat(fault).contains("Pickup 2 answers on input 3"),
            fault -> assertThat(fault).contains("also heard on input 1, only 19 dB lower"),
            fault -> assertThat(fault).contains("Pickup 4: no input"));
  }

  private static Signal tap(double[] gains) {
    return Signal.of(
        Bench.RATE_HZ,
        Arrays.stream(gains)
            .mapToObj(
                gain ->
                    IntStream.range(0, 2000)
                        .mapToDouble(t -> 0.3 * gain * Math.exp(-t / 300.0) * Math.sin(0.4 * t))
                        .toArray())
            .toArray(double[][]::new));
  }
}
