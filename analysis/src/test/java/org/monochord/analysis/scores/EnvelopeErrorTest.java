package org.monochord.analysis.scores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.core.signal.Signal;

class EnvelopeErrorTest {
  private static final int RATE_HZ = 48_000;

  /** The two sines' 16 cells, and 6 beside the louder one, into which its fades spill. */
  private static final double CELLS = 22;

  /** Sines at 1 kHz and 3162 Hz, the centres of two bands. They fade in and out. */
  private static Signal note(double upperGain, double upperDecayPerSecond) {
    double[] samples = new double[4 * RATE_HZ];
    for (int i = 0; i < samples.length; i++) {
      double t = (double) i / RATE_HZ;
      samples[i] =
          (1 - Math.exp(-Math.pow(Math.min(t, 4 - t) / 0.02, 2)))
              * (0.3 * Math.sin(2 * Math.PI * 1000 * t)
                  + upperGain
                      * Math.exp(-upperDecayPerSecond * t)
                      * Math.sin(2 * Math.PI * 3162.3 * t));
    }
    return Signal.of(RATE_HZ, samples);
  }

  private static double errorDb(Signal reference, Signal test) {
    return NoteEnvelope.of(new PianoNote("reference", 60, 64, reference, 0, 0, 4))
        .errorDb(NoteEnvelope.of(new PianoNote("test", 60, 64, test, 0, 0, 4)));
  }

  @Test
  void aGainAndADelayShowOnlyInTheLevel() {
    Signal note = note(0.1, 1);
    EnvelopeError error =
        EnvelopeError.of(note, note.times(0.5).slice(-RATE_HZ / 4, note.frames() + RATE_HZ / 4));
    assertThat(error.envelopeDb()).isLessThan(0.02);
    assertThat(error.levelErrorDb()).isCloseTo(-6.02, within(0.01));
  }

  @Test
  void oneOfTwoPartialsTenDecibelsDownIsSharedOverTheCells() {
    assertThat(errorDb(note(0.01, 0), note(0.00316, 0))).isCloseTo(8 * 10 / CELLS, within(0.02));
  }

  @Test
  void whatLiesUnderTheFloorDoesNotCountButAWrongDecayDoes() {
    assertThat(errorDb(note(0.0005, 0), note(0, 0))).isLessThan(0.02);
    // The middles of the spans lie at 0.97 s on average, where a decay of 0.5 has lost 4.2 dB.
    assertThat(errorDb(note(0.03, 0), note(0.03, 0.5))).isCloseTo(8 * 4.2 / CELLS, within(0.05));
  }

  @Test
  void silenceHasNoEnvelope() {
    Signal note = note(0.1, 1);
    assertThat(EnvelopeError.of(note, note.times(0)).envelopeDb()).isNaN();
  }
}
