package org.monochord.models.sound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.monochord.core.signal.Signal;

class SympatheticBankTest {
  private static final int RATE_HZ = 16_000;
  private static final int OPEN = 57;
  private static final int PLAYED = 69;
  private static final double COUPLING = 0.4;
  private static final double DAMPING = 20;

  /** The rule's decay at the second partial. */
  private static final double DECAY = 0.5 * 1.44;

  private static final OpenStrings STRINGS =
      new OpenStrings(
          COUPLING, List.of(new OpenStrings.Key(OPEN, new double[] {220, 440}, DAMPING)));

  /** A sine of amplitude 1 for a second, and two seconds of silence. */
  private static Signal burst(double hz) {
    double[] samples = new double[3 * RATE_HZ];
    Arrays.setAll(samples, i -> i < RATE_HZ ? Math.sin(2 * Math.PI * hz * i / RATE_HZ) : 0);
    return Signal.of(RATE_HZ, samples);
  }

  private static double amplitude(Signal sound, double seconds) {
    return sound.slice((int) (seconds * RATE_HZ) - 200, 400).rms() * Math.sqrt(2);
  }

  /** Plays the burst with the damper lifted, which moves after 1.5 s. */
  private static Signal played(double contact, double ownPower) {
    SympatheticBank bank = new SympatheticBank(STRINGS, 1, RATE_HZ);
    double[][] sound = {burst(440).channel(0)};
    double[] powers = new double[128];
    powers[PLAYED] = 1;
    powers[OPEN] = ownPower;
    for (int at = 0; at < sound[0].length; at += 16) {
      double[] contacts = new double[128];
      contacts[OPEN] = at < 1.5 * RATE_HZ ? 0 : contact;
      bank.damp(contacts);
      bank.addRing(sound, at, 16, powers);
    }
    return Signal.of(RATE_HZ, sound);
  }

  @Test
  void aPartialBuildsUpAndRingsOnAsItsEquationSays() {
    Signal ring = SympatheticBank.ringOf(STRINGS, PLAYED, burst(440));
    double built = COUPLING / 2 / DECAY * (1 - Math.exp(-DECAY));
    double delaySeconds = 8.0 * Grid.hopAt(RATE_HZ) / RATE_HZ;
    assertThat(amplitude(ring, 2 + delaySeconds))
        .isCloseTo(built * Math.exp(-DECAY), withinPercentage(4));
  }

  @Test
  void aToneBetweenThePartialsLeavesLittleEvenAtAnAliasOfTheHops() {
    for (double hz : new double[] {466, 440 + (double) RATE_HZ / Grid.hopAt(RATE_HZ)}) {
      assertThat(amplitude(SympatheticBank.ringOf(STRINGS, PLAYED, burst(hz)), 2)).isLessThan(2e-3);
    }
  }

  @Test
  void aStringDoesNotRingWithItsOwnNoteButASilentlyHeldOneRingsWithAnother() {
    assertThat(SympatheticBank.ringOf(STRINGS, OPEN, burst(440)).peak()).isZero();
    assertThat(amplitude(played(0, 1e-6), 2)).isBetween(0.3 * amplitude(played(0, 0), 2), 1.0);
  }

  @Test
  void aDamperTakesItsShareOfItsRate() {
    double free = amplitude(played(0, 0), 2);
    assertThat(amplitude(played(1, 0), 2) / free).isLessThan(2e-4);
    assertThat(Math.log(free / amplitude(played(0.1, 0), 2)))
        .isCloseTo(0.1 * DAMPING * 0.5, withinPercentage(8));
  }
}
