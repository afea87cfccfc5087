package org.monochord.models.piano.refined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.monochord.core.notes.Notes;
import org.monochord.core.signal.Signal;
import org.monochord.models.file.Provenance;
import org.monochord.models.piano.Hammer;
import org.monochord.models.piano.Keystroke;
import org.monochord.models.piano.PianoKey;
import org.monochord.models.piano.PianoModel;
import org.monochord.models.piano.Sympathy;

/** Keys that are made of a few known modes, so that what the rules do to each can be read off. */
class HammerAndDerivedKeysTest {
  private static final int RATE_HZ = 16_000;
  private static final double KNOCK_HZ = 115;
  private static final int PARTIALS = 6;

  /** A knock and six harmonic partials, of which the third has a level and a decay of its own. */
  private static PianoModel key(
      int note, double third, double thirdDecay, @Nullable Hammer hammer) {
    double pitchHz = Notes.frequencyHz(note);
    List<Band> bands = new ArrayList<>(List.of(new Band(0, 200, List.of(new Mode(KNOCK_HZ, 3)))));
    List<Complex> amplitudes = new ArrayList<>(List.of(new Complex(0.01)));
    for (int n = 1; n <= PARTIALS; n++) {
      double lowHz = bands.get(bands.size() - 1).highHz();
      bands.add(new Band(lowHz, n * pitchHz - 20, List.of()));
      bands.add(
          new Band(
              n * pitchHz - 20,
              n * pitchHz + 20,
              List.of(new Mode(n * pitchHz, n == 3 ? thirdDecay : 1))));
      amplitudes.add(new Complex(n == 3 ? third : 0.1 / n));
    }
    double[] silence = new double[RATE_HZ];
    Layer layer =
        new Layer(
            76,
            0,
            0,
            amplitudes,
            Transient.of(silence, RATE_HZ, 0, 10),
            ShapedNoise.of(silence, RATE_HZ, 0));
    return PianoModel.of(
        new Provenance(RefinedVoice.RECIPE, Map.of(), 1, "test", List.of()),
        new PianoKey(note, pitchHz, 0, List.of(76), List.of("take"), List.of(), List.of()),
        new RefinedVoice(
            new RefinedKey(
                RATE_HZ,
                1,
                List.of(pitchHz),
                bands,
                List.of(layer),
                List.of(0.0),
                0,
                false,
                hammer)));
  }

  /** The level at a frequency, in the quarter second around a time. */
  private static double levelDb(Signal sound, double hz, double seconds) {
    double[] samples = sound.slice((int) ((seconds - 0.125) * RATE_HZ), RATE_HZ / 4).channel(0);
    Complex sum = Complex.ZERO;
    for (int i = 0; i < samples.length; i++) {
      double window = Math.pow(Math.sin(Math.PI * i / samples.length), 2);
      sum =
          sum.add(
              new Complex(0, -2 * Math.PI * hz * i / RATE_HZ).exp().multiply(window * samples[i]));
    }
    return 20 * Math.log10(4 * sum.norm() / samples.length);
  }

  @Test
  void aHarderBlowIsBrighterByTheLawAndItsThumpLagsBehind() {
    PianoModel model = key(69, 0.03, 1, Hammer.TYPICAL);
    Signal taken = model.render(Keystroke.of(69, 76), 1);
    Signal soft = model.render(Keystroke.of(69, 45), 1);
    DoubleUnaryOperator changeDb =
        hz ->
            levelDb(soft, hz, 0.3)
                - levelDb(taken, hz, 0.3)
                - levelDb(soft, 440, 0.3)
                + levelDb(taken, 440, 0.3);
    // Worked out from the equation, for a blow that is 5 dB softer.
    assertThat(changeDb.applyAsDouble(2640)).isCloseTo(-7.53, within(0.05));
    assertThat(changeDb.applyAsDouble(KNOCK_HZ)).isCloseTo(0.26 * 5, within(0.05));
    assertThat(20 * Math.log10(soft.rms() / taken.rms())).isCloseTo(-5, within(0.1));
  }

  @Test
  void aDerivedPartialLiesBetweenItsNeighboursAndTheKnockStays() {
    PianoModel model =
        PianoModel.join(
            List.of(key(66, 0.04, 0.5, Hammer.TYPICAL), key(72, 0.01, 1.5, Hammer.TYPICAL)),
            List.of());
    Signal note = model.render(Keystroke.of(69, 76), 2);
    // Each neighbour's decays are first scaled by its distance in pitch.
    double slower = ((1 - 0.5) * Math.pow(2, 0.25) + (1 - 1.5) * Math.pow(2, -0.25)) / 2;
    for (double seconds : new double[] {0.2, 1.5}) {
      // The neighbours' own third partials are 6 dB to either side of this at first, and more
      // later.
      assertThat(levelDb(note, 1320, seconds) - levelDb(note, 440, seconds))
          .isCloseTo(20 * Math.log10(0.02 / 0.1) + 8.686 * slower * seconds, within(1.5));
    }
    assertThat(levelDb(note, KNOCK_HZ, 0.2)).isCloseTo(-40 - 8.686 * 3 * 0.2, within(1.0));
  }

  @Test
  void aKeyWithNoHammerMovesItsKnockAndHasNoOpenStringsUnlessAsked() {
    PianoModel model = key(66, 0.04, 0.5, null);
    Signal note = model.render(Keystroke.of(69, 76), 1);
    assertThat(levelDb(note, KNOCK_HZ * Math.pow(2, 0.25), 0.2))
        .isGreaterThan(levelDb(note, KNOCK_HZ, 0.2) + 30);
    assertThat(model.playable().openStrings().couplingPerSecond()).isZero();
    assertThat(model.playable(1).openStrings().couplingPerSecond())
        .isEqualTo(Sympathy.DEFAULT.couplingPerSecond());
  }
}
