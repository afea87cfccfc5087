package org.monochord.cli.play;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monochord.analysis.piano.DamperFall;
import org.monochord.analysis.piano.MeasuredNote;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.analysis.scores.Scores;
import org.monochord.cli.Cli;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.signal.Signal;
import org.monochord.core.signal.Spectrum;
import org.monochord.models.piano.PianoModel;
import org.monochord.testkit.MidiScore;
import org.monochord.testkit.SharedData;
import org.monochord.testkit.SimulatedKey;

/** A piano as an instrument: its dampers, its pedals, its microphones and its lowest keys. */
class DampersAndPedalsTest {
  private static final int RATE_HZ = Models.RATE_HZ;

  /** An option that changes nothing. */
  private static final String DEFAULTS = "--voices=256";

  @TempDir static Path folder;
  private static Path piano;

  @BeforeAll
  static void fit() {
    piano = Models.piano("refined", 60, 96);
  }

  @ParameterizedTest
  @CsvSource({"60,-300,-20", "89,-300,-20", "90,-0.1,0.1", "96,-0.1,0.1"})
  void onlyTheKeysUpToF6HaveDampers(int note, double leastDb, double mostDb) {
    assertThat(
            ratioDb(
                play(new MidiScore().note(0, 100, note, 80)),
                play(new MidiScore().note(0, 2000, note, 80))))
        .isBetween(leastDb, mostDb);
  }

  @Test
  void aRepeatedKeyAddsToWhatStillRings() {
    Signal first = play(pedal(64, 127).note(0, 100, 60, 110));
    Signal second = play(pedal(64, 127).note(300, 100, 60, 20));
    assertThat(
            Scores.snrDb(
                first.plus(second),
                play(pedal(64, 127).note(0, 100, 60, 110).note(300, 100, 60, 20))))
        .isGreaterThan(40);
  }

  @Test
  void theSustainPedalDampsByDegrees() {
    Signal held = play(new MidiScore().note(0, 2000, 60, 80));
    double[] levels =
        IntStream.of(0, 32, 48, 63, 64, 80, 127)
            .mapToDouble(value -> ratioDb(play(pedal(64, value).note(0, 100, 60, 80)), held))
            .toArray();
    assertThat(levels).isSorted().doesNotHaveDuplicates();
    assertThat(levels[4] - levels[3]).isLessThan(2);
    assertThat(levels[6]).isCloseTo(0, within(0.01));
  }

  @Test
  void theSoftPedalMakesANoteSofterAndDuller() {
    Spectrum plain = Spectrum.of(play(new MidiScore().note(0, 2000, 60, 80)), 0, RATE_HZ / 2);
    Spectrum soft = Spectrum.of(play(pedal(67, 127).note(0, 2000, 60, 80)), 0, RATE_HZ / 2);
    IntToDoubleFunction change =
        n ->
            Scores.ratioDb(
                soft.peakNear(SimulatedKey.of(60).partialHz(n), 20, 100).power(),
                plain.peakNear(SimulatedKey.of(60).partialHz(n), 20, 100).power());
    assertThat(change.applyAsDouble(1)).isBetween(-6.0, -2.0);
    assertThat(change.applyAsDouble(8)).isLessThan(change.applyAsDouble(1) - 1);
  }

  @Test
  void manyVoicesInOneSpectrumAreTheSumOfTheirNotes() {
    MidiScore score = new MidiScore();
    Signal sum = Signal.of(RATE_HZ, new double[RATE_HZ]);
    for (int k = 0; k < 12; k++) {
      score.note(37L * k, 2000, 50 + 3 * k, 60 + 5 * k);
      sum = sum.plus(play(new MidiScore().note(37L * k, 2000, 50 + 3 * k, 60 + 5 * k)));
    }
    assertThat(Scores.snrDb(sum, play(score))).isGreaterThan(40);
  }

  @Test
  void openStringsRingOnUntilTheirDampersFall() {
    // C4 is short and loud. C3, which has its pitch as a partial, is pressed silently.
    Function<Integer, Signal> heldFor =
        ms -> play(new MidiScore().note(0, ms, 48, 1).note(20, 130, 60, 120), piano, DEFAULTS);
    Signal dry = play(new MidiScore().note(0, 2000, 48, 1).note(20, 130, 60, 120));
    assertThat(ratioDb(heldFor.apply(2000), dry)).isGreaterThan(6);
    assertThat(ratioDb(heldFor.apply(250), heldFor.apply(2000))).isLessThan(-25);
  }

  @Test
  void thePedalOpensEveryStringAndResonanceScalesTheirRing() {
    Function<String, Signal> ring =
        option ->
            play(pedal(64, 127).note(0, 100, 96, 100), piano, option)
                .minus(play(pedal(64, 127).note(0, 100, 96, 100)));
    Signal plain = ring.apply(DEFAULTS);
    assertThat(ratioDb(plain, play(new MidiScore().note(0, 100, 96, 100)))).isBetween(-40.0, -10.0);
    assertThat(Scores.snrDb(plain.times(2), ring.apply("--resonance=2"))).isGreaterThan(60);
    assertThat(play(new MidiScore().note(0, 2000, 60, 80), piano, DEFAULTS).channel(0))
        .as("a note alone, which sounds as its take")
        .isEqualTo(play(new MidiScore().note(0, 2000, 60, 80)).channel(0));
  }

  @Test
  void thePedalCatchesWhatTheDamperHasLeft() {
    Signal caught = play(new MidiScore().note(0, 100, 60, 80).message(200, 0xB0, 64, 127));
    // The felt takes 30 ms to settle, and then damps C4 at 22 per second.
    assertThat(ratioDb(caught, play(new MidiScore().note(0, 2000, 60, 80))))
        .isCloseTo(-8.686 * 22 * 0.085, within(1.0));
  }

  @Test
  void allSoundOffStopsTheRingUnderThePedal() {
    MidiScore score = pedal(64, 127).note(0, 100, 60, 120).message(300, 0xB0, 120, 0);
    assertThat(play(score, piano, DEFAULTS).slice(RATE_HZ / 2, RATE_HZ / 2).peak())
        .isLessThan(1e-7);
  }

  @Test
  void theFallOfADamperIsFitted() {
    double[] take = new SimulatedKey(220, 3e-4, 0).play(80, RATE_HZ, 0.02, 2.5);
    Arrays.setAll(take, t -> take[t] * Math.exp(-17 * Math.max(0, (double) t / RATE_HZ - 1.5)));
    assertThat(fitted("damped", Signal.of(RATE_HZ, take)).keys().get(0).damperDecayPerSecond())
        .isCloseTo(17, withinPercentage(15));
  }

  @ParameterizedTest
  @CsvSource({"A4,69", "C6,84"})
  void aLibrarysFadeIsNotTakenForADamper(String name, int note) {
    for (int layer = 4; layer <= 16; layer += 2) {
      Signal take = AudioFiles.read(SharedData.path("salamander/" + name + "v" + layer + ".ogg"));
      assertThat(DamperFall.of(PianoNote.of(name, note, 80, take.select(0)))).isEmpty();
    }
  }

  @Test
  void everyMicrophoneIsFittedAndPlayed() {
    double[] near = SimulatedKey.of(57).play(80, RATE_HZ, 0.02, 1);
    Signal both =
        Signal.of(
            RATE_HZ, near, Signal.of(RATE_HZ, near).slice(-9, near.length).times(-0.4).channel(0));
    fitted("stereo", both);
    Path out = folder.resolve("stereo.wav");
    Cli.ok(
        "render",
        folder.resolve("stereo.model"),
        "-o",
        out,
        "--midi",
        new MidiScore().note(0, 2000, 57, 80).write(folder.resolve("a.mid")),
        "--seconds",
        1,
        "--rate",
        RATE_HZ);
    Signal played = AudioFiles.read(out);
    IntStream.range(0, 2)
        .forEach(c -> assertThat(Scores.snrDb(both.select(c), played.select(c))).isGreaterThan(25));
    Cli.ok(
        "export",
        "sfz",
        folder.resolve("stereo.model"),
        "-o",
        folder.resolve("sfz"),
        "--seconds",
        0.5);
    assertThat(AudioFiles.info(folder.resolve("sfz/samples/A3_v80.wav")).channels()).isEqualTo(2);
  }

  @Test
  void aBassWithWeakFirstPartialsKeepsItsPitchAndAWrongOneIsCaught() {
    Signal take = Signal.of(16_000, new SimulatedKey(30.5, 2e-4, 0.3).play(80, 16_000, 0.02, 3));
    MeasuredNote right = MeasuredNote.of(PianoNote.of("B0", 23, 80, take));
    assertThat(right.wrongPitch()).isEmpty();
    assertThat(right.series().firstPartialHz()).isCloseTo(30.5, within(0.2));
    IntStream.of(30, 35)
        .forEach(
            label ->
                assertThat(MeasuredNote.of(PianoNote.of("B0", label, 80, take)).wrongPitch())
                    .as("as %d", label)
                    .isPresent());
    Signal octave = AudioFiles.read(SharedData.path("salamander/A1v10.ogg"));
    IntStream.of(21, 26, 40, 45)
        .forEach(
            label ->
                assertThat(MeasuredNote.of(PianoNote.of("A1", label, 80, octave)).wrongPitch())
                    .as("as %d", label)
                    .isPresent());
  }

  private static PianoModel fitted(String name, Signal take) {
    AudioFiles.write(folder.resolve(name + "/A3_v80.wav"), take);
    Cli.ok(
        "import",
        "piano",
        folder.resolve(name + "-study"),
        folder.resolve(name),
        "--channel",
        "all");
    Cli.ok("fit", folder.resolve(name + "-study"), "-o", folder.resolve(name + ".model"));
    return PianoModel.read(folder.resolve(name + ".model"));
  }

  private static MidiScore pedal(int controller, int value) {
    return new MidiScore().message(0, 0xB0, controller, value);
  }

  /** The notes alone, without the open strings. */
  private static Signal play(MidiScore score) {
    return play(score, piano, "--resonance=0");
  }

  private static Signal play(MidiScore score, Path model, String option) {
    Cli.ok(
        "render",
        model,
        option,
        "-o",
        folder.resolve("out.wav"),
        "--midi",
        score.message(2500, 0xB0, 1, 0).write(folder.resolve("in.mid")),
        "--seconds",
        1,
        "--rate",
        RATE_HZ);
    return AudioFiles.read(folder.resolve("out.wav"));
  }

  /** The level of one sound against another's, from 0.5 to 0.6 s. */
  private static double ratioDb(Signal one, Signal other) {
    return Scores.ratioDb(
        one.slice(RATE_HZ / 2, RATE_HZ / 10).energy(),
        other.slice(RATE_HZ / 2, RATE_HZ / 10).energy());
  }
}
