package org.monochord.models.strings.refined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monochord.core.rig.ModeTable;
import org.monochord.core.rig.Pickup;
import org.monochord.core.rig.Pluck;
import org.monochord.core.signal.Signal;
import org.monochord.models.strings.StringLaw;
import org.monochord.models.strings.Variation;
import org.monochord.models.strings.Vibration;

/** The physical string and the networks that are built from it, against closed forms. */
class PhysicalStringTest {
  private static final int RATE_HZ = 16_000;
  private static final int PARTIALS = 20;
  private static final StringLaw LAW = new StringLaw(147, 1e-4);
  private static final List<Pickup> PICKUPS =
      List.of(new Pickup(0.13, 1e-4, 0.02, 4000, 1.5), new Pickup(0.58, -1e-4, 0.02, 4000, 1.5));
  private static final Pluck PLUCK = Pluck.triangle(0.21, 1, 0.02).atAngle(0);

  @ParameterizedTest
  @CsvSource({"1,1,1,1", "1.21,1,3,1", "0.1,2,0,0.01", "4,0.3,30,1", "1,1,1,100"})
  void theNetworksOfAnyVariedStringPlayItsModesAndDieAway(
      double tension, double length, double stiffness, double damping) {
    Variation change = new Variation(tension, length, 1, stiffness, damping, List.of(0.07, 0.9));
    PhysicalString varied = string(new double[3]).varied(change, List.of());
    Signal played = new RefinedString(varied, List.of()).play(PLUCK, RATE_HZ / 2);
    double[] expected = new double[played.frames()];
    for (int n = 1; n <= varied.colour().partials(); n++) {
      double hertz =
          n * 147 / length * Math.sqrt(tension + 1e-4 * stiffness * n * n / (length * length));
      Complex pole =
          new Complex(-varied.planes().get(0).decaysPerSecond()[n - 1], 2 * Math.PI * hertz);
      assertThat(-pole.getReal()).isCloseTo(damping * decay(hertz), withinPercentage(5));
      Complex amplitude =
          PICKUPS
              .get(1)
              .response(n, pole)
              .multiply(pole)
              .multiply(length * PLUCK.coefficient(n) * Math.sin(n * Math.PI * 0.9));
      Arrays.setAll(
          expected,
          t ->
              expected[t]
                  + amplitude.multiply(pole.multiply((double) t / RATE_HZ).exp()).getReal());
    }
    Signal wanted = Signal.of(RATE_HZ, expected);
    assertThat(played.select(1).minus(wanted).rms()).isLessThan(0.02 * wanted.rms());
  }

  @Test
  void anOrdinaryStringsModesAreAllInItsNetwork() {
    SoundingPlane plane = SoundingPlane.of(string(new double[0]), 0);
    assertThat(IntStream.range(0, PARTIALS).filter(plane::isInNetwork)).hasSize(PARTIALS);
  }

  @Test
  void theClosedFormOfAShapeIsThatOfTheJunctions() {
    double[] reflections = {0.1, -0.2, 0.05};
    double[] gains = {1 - 1e-12, 1 - 1e-12, 1 - 1e-12, 1 - 1e-12};
    Waveguide network =
        new Waveguide(RATE_HZ, new Link(10, List.of(), 0), gains, reflections, List.of());
    // A round trip is 80 samples, so the third partial of an even string lies at 600 Hz.
    Mode traced = network.trace(new Complex(0, 2 * Math.PI * 600));
    for (double position : new double[] {0.1, 0.3, 0.62, 0.9}) {
      assertThat(PhysicalString.shape(reflections, 2, position))
          .isCloseTo(traced.shape(position).getReal(), within(1e-9));
    }
  }

  @Test
  void theSlopesOfAnAllPassMatchFiniteDifferences() {
    double step = 1e-6;
    double lag = Resonance.allPass(0.3, 0.7).allPassLag(0.5);
    assertThat(Resonance.allPass(0.3, 0.7).allPassLagSlopes(0.5))
        .containsExactly(
            new double[] {
              (Resonance.allPass(0.3 * Math.exp(step), 0.7).allPassLag(0.5) - lag) / step,
              (Resonance.allPass(0.3, 0.7 * Math.exp(step)).allPassLag(0.5) - lag) / step
            },
            within(1e-4));
  }

  @Test
  void aNewPluckHasTheToneOfTheFittedOneThatIsNearestInStrength() {
    List<Pluck> fitted =
        List.of(
            Pluck.triangle(0.2, 0.5, 0.02).atAngle(0), Pluck.triangle(0.2, 1.5, 0.02).atAngle(0));
    // Both have a fifth partial, where a triangle at 0.2 has a node.
    List<Excitation> plucks =
        List.of(
            Excitation.of(ModeTable.of(PARTIALS, 1, (n, m) -> new Complex(0.5 * Math.exp(-n)))),
            Excitation.of(ModeTable.of(PARTIALS, 1, (n, m) -> new Complex(0, 1.5 / (n + 1)))));
    RefinedString string = new RefinedString(string(new double[0]).withPlucks(plucks), fitted);
    assertThat(string.heights(Pluck.triangle(0.2, 0.4, 0.02)).at(4, 0).getReal())
        .isCloseTo(0.4 * Math.exp(-4), within(1e-9));
    assertThat(string.heights(Pluck.triangle(0.2, 2, 0.02)).at(4, 0).getImaginary())
        .isCloseTo(2 / 5.0, within(1e-9));
    // Elsewhere a partial follows the sine of the position.
    assertThat(string.heights(Pluck.triangle(0.5, 2, 0.02)).at(1, 0).norm())
        .isCloseTo(0, within(1e-9));
  }

  @Test
  void aModeThatWouldGrowIsRefused() {
    assertThatThrownBy(() -> new Vibration(LAW, new double[1], new double[] {-0.1}))
        .hasMessageContaining("passive");
    assertThatThrownBy(() -> string(new double[] {1})).hasMessageContaining("passive");
  }

  private static double decay(double hertz) {
    return 1 + 2e-6 * hertz * hertz;
  }

  private static PhysicalString string(double[] reflections) {
    Vibration modes =
        new Vibration(
            LAW,
            new double[PARTIALS],
            IntStream.rangeClosed(1, PARTIALS)
                .mapToDouble(n -> decay(LAW.frequencyHz(n)))
                .toArray());
    return new PhysicalString(
        RATE_HZ,
        List.of(modes),
        reflections,
        PICKUPS,
        List.of(new double[] {1, 1}),
        ModeTable.of(PARTIALS, 1, (n, m) -> Complex.ONE),
        List.of(),
        List.of());
  }
}
