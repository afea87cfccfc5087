package org.monochord.training.piano.refined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.monochord.analysis.piano.MeasuredNote;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.analysis.scores.Scores;
import org.monochord.analysis.scores.StftLoss;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.notes.Notes;
import org.monochord.core.signal.Signal;
import org.monochord.models.piano.KeyVoice;
import org.monochord.models.piano.Part;
import org.monochord.models.piano.refined.RefinedVoice;
import org.monochord.testkit.SharedData;
import org.monochord.testkit.SimulatedKey;
import org.monochord.training.piano.KeyTakes;

class RefinedRecipeTest {
  private static final int RATE = 16_000;
  private static final Set<Part> ALL = Set.of(Part.values());
  private static final List<Integer> WINDOWS = List.of(256, 512, 1024, 2048, 4096);
  private static final SimulatedKey KEY = SimulatedKey.of(64);
  private static final List<Signal> TAKES =
      List.of(take(30, 0.004), take(60, 0.0213), take(100, 0), take(120, 0.01));
  private static final KeyVoice VOICE = fit(64, List.of(30, 60, 100, 120), TAKES);

  private static Signal take(int velocity, double leadIn) {
    return Signal.of(RATE, KEY.play(velocity, RATE, leadIn, 2));
  }

  private static KeyVoice fit(int note, List<Integer> velocities, List<Signal> takes) {
    List<MeasuredNote> measured =
        IntStream.range(0, takes.size())
            .mapToObj(
                k -> MeasuredNote.of(PianoNote.of("take", note, velocities.get(k), takes.get(k))))
            .toList();
    return RefinedVoice.read(
        new RefinedRecipe().fit(new KeyTakes(note, measured), 1).arrays()::get);
  }

  private static Signal render(KeyVoice voice, int velocity, Signal like) {
    return voice.render(ALL, velocity, like.frames(), like.rateHz());
  }

  /** The first 4 s at 24 kHz, as every published figure is taken. */
  private static Signal scored(Signal sound) {
    return sound.select(0).slice(0, 5 * sound.rateHz()).resampled(24_000).slice(0, 96_000);
  }

  @Test
  void aRenderLinesUpWithItsTakeAtAnyRate() {
    Signal take = TAKES.get(1);
    assertThat(Scores.snrDb(take, render(VOICE, 60, take))).isGreaterThan(35);
    Signal faster = take.resampled(44_101).slice(0, 80_000);
    assertThat(Scores.snrDb(faster, render(VOICE, 60, faster))).isGreaterThan(33);
  }

  @Test
  void predictsAVelocityThatItNeverHeard() {
    Signal unheard = take(80, VOICE.onsetSeconds(80));
    assertThat(StftLoss.of(unheard, render(VOICE, 80, unheard), WINDOWS)).isLessThan(0.04);
  }

  @Test
  void aTakeOfTheOtherPolarityDoesNotCancelItsNeighbour() {
    KeyVoice voice = fit(64, List.of(60, 100), List.of(TAKES.get(1), TAKES.get(2).times(-1)));
    Signal unheard = take(80, voice.onsetSeconds(80));
    assertThat(StftLoss.of(unheard, render(voice, 80, unheard), WINDOWS)).isLessThan(0.08);
  }

  @Test
  void goesOnDecayingAsTheStringWouldAfterTheTakeEnds() {
    Signal longer = Signal.of(RATE, KEY.play(100, RATE, 0, 5));
    Signal tail = render(VOICE, 100, longer).slice(2 * RATE, 3 * RATE);
    assertThat(Scores.snrDb(longer.slice(2 * RATE, 3 * RATE), tail)).isGreaterThan(20);
  }

  @Test
  void doesNotLearnADamperThatFellInTheTake() {
    double[] held = KEY.play(100, RATE, 0, 3);
    double[] damped = new double[held.length];
    Arrays.setAll(damped, i -> held[i] * Math.exp(-25 * Math.max(0, (double) i / RATE - 1.5)));
    KeyVoice voice = fit(64, List.of(100), List.of(Signal.of(RATE, damped)));
    Signal truth = Signal.of(RATE, held);
    assertThat(Scores.snrDb(truth, render(voice, 100, truth))).isGreaterThan(25);
  }

  @Test
  void partsAddUpAndEachKeepsToItsRole() {
    Signal harmonic = Signal.of(RATE, VOICE.render(Part.HARMONIC, 80, RATE));
    Signal attack = Signal.of(RATE, VOICE.render(Part.TRANSIENT, 80, RATE));
    Signal noise = Signal.of(RATE, VOICE.render(Part.NOISE, 80, RATE));
    Signal whole = render(VOICE, 80, harmonic);
    assertThat(Scores.snrDb(whole, harmonic.plus(attack).plus(noise))).isGreaterThan(200);
    assertThat(harmonic.energy() / whole.energy()).isBetween(0.9, 1.0);
    assertThat(attack.slice(RATE / 4, RATE).peak()).isZero();
    assertThat(noise.energy() / whole.energy()).isBetween(1e-9, 1e-3);
  }

  @Test
  void noiseComesOutAtTheLevelThatWentIn() {
    Random random = new Random(5);
    Signal hiss =
        Signal.of(
            RATE,
            DoubleStream.generate(() -> 1e-3 * random.nextGaussian())
                .limit(TAKES.get(2).frames())
                .toArray());
    KeyVoice voice = fit(64, List.of(100), List.of(TAKES.get(2).plus(hiss)));
    Signal noise = Signal.of(RATE, voice.render(Part.NOISE, 100, RATE));
    assertThat(noise.slice(RATE / 4, RATE / 4).rms()).isCloseTo(1e-3, withinPercentage(20));
  }

  @Test
  void reportsThePartialsThatItPlays() {
    double[] partials = VOICE.partialsHz(80);
    for (int m = 1; m <= 6; m++) {
      assertThat(partials[m - 1]).isCloseTo(KEY.partialHz(m), within(0.3));
    }
  }

  @Test
  void levelRisesSmoothlyEvenFromOneTakeOrFromTakesOutOfOrder() {
    assertSmooth(VOICE);
    assertSmooth(fit(64, List.of(100), List.of(TAKES.get(2))));
    assertSmooth(fit(64, List.of(60, 100, 120), List.of(TAKES.get(1), TAKES.get(3), TAKES.get(2))));
  }

  @Test
  void fitsTakesOfUnlikeRatesAndLengths() {
    Signal brief = Signal.of(11_025, KEY.play(40, 11_025, 0, 0.15));
    KeyVoice voice = fit(64, List.of(40, 100), List.of(brief, TAKES.get(2)));
    assertThat(Scores.snrDb(brief, render(voice, 40, brief))).isGreaterThan(20);
    assertThat(Scores.snrDb(TAKES.get(2), render(voice, 100, TAKES.get(2)))).isGreaterThan(30);
    assertSmooth(voice);
  }

  @Test
  void meetsItsTargetsOnARealKey() {
    List<Signal> takes =
        Stream.of(4, 6, 8, 12, 14, 16).map(RefinedRecipeTest::realMiddleC).toList();
    KeyVoice voice = fit(60, List.of(40, 50, 61, 92, 108, 124), takes);
    Signal fitted = scored(takes.get(3));
    assertThat(Scores.snrDb(fitted, render(voice, 92, fitted))).isGreaterThan(22);
    Signal heldOut = scored(realMiddleC(10));
    // The sampler: the next louder take, at the level between its neighbours in decibels.
    Signal softer = scored(takes.get(2));
    Signal sampled = fitted.times(Math.pow(softer.rms() / fitted.rms(), (92.0 - 76) / (92 - 61)));
    assertThat(StftLoss.of(heldOut, render(voice, 76, heldOut), WINDOWS))
        .isLessThan(0.3)
        .isLessThan(StftLoss.of(heldOut, sampled, WINDOWS));
    assertSmooth(voice);
  }

  @ParameterizedTest
  @ValueSource(strings = {"C3", "E3", "G3", "C4", "E4", "A4"})
  void reproducesTheAuthorsNotes(String name) {
    Signal real = AudioFiles.read(SharedData.path("stn-authors/upright/" + name + "-real.wav"));
    KeyVoice voice = fit(Notes.parse(name), List.of(78), List.of(real));
    List<Integer> windows = List.of(256, 512, 1024, 2048, 4096, 8192);
    assertThat(StftLoss.of(real, render(voice, 78, real), windows)).isLessThan(0.05);
  }

  private static Signal realMiddleC(int layer) {
    return AudioFiles.read(SharedData.path("salamander/C4v" + layer + ".ogg"));
  }

  /** Every step is a small rise; no note starts with a step, or has a peak out of keeping. */
  private static void assertSmooth(KeyVoice voice) {
    Signal softer = voice.render(ALL, 1, 8000, 8000);
    for (int velocity = 2; velocity <= 127; velocity++) {
      Signal note = voice.render(ALL, velocity, 8000, 8000);
      assertThat(20 * Math.log10(note.rms() / softer.rms()))
          .as("level at %d", velocity)
          .isBetween(0.0, 1.0);
      assertThat(20 * Math.log10(note.peak() / softer.peak()))
          .as("peak at %d", velocity)
          .isBetween(-1.0, 1.5);
      assertThat(note.channel(0)[0]).isCloseTo(0, within(1e-3 * note.peak()));
      softer = note;
    }
  }
}
