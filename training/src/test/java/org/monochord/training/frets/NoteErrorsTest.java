package org.monochord.training.frets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.monochord.core.signal.Signal;

class NoteErrorsTest {
  private static final int RATE_HZ = 24_000;

  /** Partials of 200 Hz with these amplitudes, which all fall by so many decibels a second. */
  private static Signal note(double fallDb, double... amplitudes) {
    double[] samples = new double[3 * RATE_HZ / 2];
    Arrays.setAll(
        samples,
        i ->
            IntStream.range(0, amplitudes.length)
                    .mapToDouble(
                        n -> amplitudes[n] * Math.sin(2 * Math.PI * 200 * (n + 1) * i / RATE_HZ))
                    .sum()
                * Math.pow(10, -fallDb / 20 * i / RATE_HZ));
    return Signal.of(RATE_HZ, samples);
  }

  @Test
  void theLevelErrorIsTheMeanOverThePartialsWithinFortyDecibels() {
    NoteErrors errors = NoteErrors.of(note(10, 0.1, 0.05, 1e-4), note(10, 0.2, 0.05, 0.01), 200, 0);
    assertThat(errors.levelDb()).isCloseTo(6.02 / 2, within(0.02));
    assertThat(errors.decayDb()).isCloseTo(0, within(0.02));
  }

  @Test
  void theDecayErrorIsThatOfTheFallOverOneSecondIfTheTakeLastsSoLong() {
    Signal take = note(10, 0.1, 0.05);
    assertThat(NoteErrors.of(take, note(14, 0.3, 0.01), 200, 0).decayDb())
        .isCloseTo(4, within(0.02));
    assertThat(NoteErrors.of(take.slice(0, RATE_HZ), take, 200, 0).decayDb()).isNaN();
  }
}
