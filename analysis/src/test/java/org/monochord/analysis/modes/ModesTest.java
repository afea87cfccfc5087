package org.monochord.analysis.modes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.monochord.core.signal.Signal;

class ModesTest {
  private static final Complex[] POLES = {new Complex(-3, 1400), new Complex(-20, 2830)};
  private static final Signal SIGNAL =
      Signal.of(
          8000,
          IntStream.range(0, 1000)
              .mapToDouble(i -> i / 8000.0)
              .map(
                  t ->
                      Math.exp(-3 * t) * Math.cos(1400 * t + 0.4)
                          + 0.3 * Math.exp(-20 * t) * Math.cos(2830 * t - 2))
              .toArray());

  @Test
  void projectionFindsEachAmplitudeAndPhase() {
    Modes modes = Modes.project(SIGNAL, POLES);
    assertThat(modes.amplitudes()[0][0].getArgument()).isCloseTo(0.4, within(1e-6));
    assertThat(modes.amplitudes()[1][0].norm()).isCloseTo(0.3, within(1e-6));
    assertThat(modes.residual().peak()).isLessThan(1e-6);
  }

  @Test
  void channelsShareAModeByTheirGains() {
    // The second channel is a quarter turn ahead and twice as loud, but has only the first mode.
    double[] second =
        IntStream.range(0, 1000)
            .mapToDouble(i -> -2 * Math.exp(-3 * i / 8000.0) * Math.sin(1400 * i / 8000.0 + 0.4))
            .toArray();
    Modes modes =
        Modes.projectShared(
            Signal.of(8000, SIGNAL.channel(0), second),
            POLES,
            1e-9,
            (n, c) -> c == 0 ? Complex.ONE : new Complex(0, 2));

    assertThat(modes.amplitudes()[0][1].getArgument()).isCloseTo(0.4 + Math.PI / 2, within(0.01));
    // Least squares weights the channels by 1 and 4.
    assertThat(modes.amplitudes()[1][0].norm()).isCloseTo(0.3 / 5, within(0.002));
  }

  @Test
  void theDescentIsMinusTheGradientByFiniteDifferences() {
    Complex[] wrong = {POLES[0].add(new Complex(1, 2)), POLES[1].add(new Complex(-4, -3))};
    Complex[] descent = Modes.project(SIGNAL, wrong).descent();
    for (int n = 0; n < wrong.length; n++) {
      assertThat(descent[n].getReal())
          .isCloseTo(-slope(wrong, n, Complex.ONE), withinPercentage(0.01));
      assertThat(descent[n].getImaginary())
          .isCloseTo(-slope(wrong, n, Complex.I), withinPercentage(0.01));
    }
  }

  private static double slope(Complex[] poles, int mode, Complex direction) {
    DoubleUnaryOperator cost =
        step -> {
          Complex[] moved = poles.clone();
          moved[mode] = poles[mode].add(direction.multiply(step));
          return Modes.project(SIGNAL, moved).residual().energy() / 2;
        };
    return (cost.applyAsDouble(1e-4) - cost.applyAsDouble(-1e-4)) / 2e-4;
  }
}
