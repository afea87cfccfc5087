package org.monochord.analysis.ringing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.monochord.core.fitting.NormalEquations;
import org.monochord.core.signal.Clock;
import org.monochord.core.signal.Signal;
import org.monochord.core.signal.Warp;
import org.monochord.testkit.AnalyticString;

class ModeFitTest {
  @Test
  void theDescentOfEveryPoleAndClockMatchesFiniteDifferences() {
    AnalyticString string = AnalyticString.sevenPickups(8000, 220);
    Signal sound = Signal.of(8000, string.pluck(0.21));
    Clock clock =
        new Clock(0.11, 1.0004, new Warp(new double[] {0.001, 0.002}, new double[] {0.5, 0.1}));
    double[] centresHz = IntStream.rangeClosed(1, 3).mapToDouble(string::frequencyHz).toArray();
    Frames frames = new Frames(new Note(() -> sound, 0.11, 0.8, 220), clock, centresHz);
    ModeFit fit =
        ModeFit.of(
            List.of(frames),
            IntStream.range(0, 3)
                .mapToObj(
                    n ->
                        new Partial(
                            n,
                            new Complex[] {
                              new Complex(-2 - n, 2 * Math.PI * (centresHz[n] + 0.2)),
                              new Complex(-5, 2 * Math.PI * (centresHz[n] - 0.9))
                            },
                            centresHz[n],
                            220,
                            1e-9))
                .toList());
    NormalEquations normal = fit.linearised(ModeFit.Free.SETTLING_TOO);
    for (int unknown = 0; unknown < 16; unknown++) {
      double[] step = new double[16];
      double size = unknown < 12 || unknown == 15 ? 1e-4 : 1e-7;
      step[unknown] = size;
      double after = fit.moved(ModeFit.Free.SETTLING_TOO, step).cost();
      step[unknown] = -size;
      double before = fit.moved(ModeFit.Free.SETTLING_TOO, step).cost();
      assertThat(normal.descent(unknown))
          .as("unknown %d", unknown)
          .isCloseTo((before - after) / (4 * size), withinPercentage(2));
    }
  }
}
