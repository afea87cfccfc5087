package org.monochord.cli.play;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.monochord.analysis.piano.MeasuredNote;
import org.monochord.analysis.piano.PartialSeries;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.analysis.scores.Scores;
import org.monochord.cli.Cli;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.notes.Notes;
import org.monochord.core.rig.Pluck;
import org.monochord.core.signal.Signal;
import org.monochord.models.file.ModelFile;
import org.monochord.models.piano.Keystroke;
import org.monochord.models.piano.PianoModel;
import org.monochord.models.sound.DampedSine;
import org.monochord.models.sound.Playable;
import org.monochord.models.sound.SineBank;
import org.monochord.models.sound.Voice;
import org.monochord.models.strings.StringModel;
import org.monochord.testkit.MidiScore;
import org.monochord.testkit.SimulatedKey;

class MidiRenderTest {
  @TempDir static Path folder;
  private static Map<String, Path> models;

  @BeforeAll
  static void fit() {
    models =
        Map.of(
            "piano", Models.piano("refined", 36, 60, 84),
            "paper piano", Models.piano("paper", 60),
            "string", Models.string("refined"),
            "paper string", Models.string("paper"));
  }

  private static Object[] call(String model, Object... options) {
    return Stream.concat(
            Stream.of("render", models.get(model), "-o", folder.resolve("out.wav")),
            Stream.of(options))
        .toArray();
  }

  private static Signal render(String model, Object... options) {
    Cli.ok(call(model, options));
    return AudioFiles.read(folder.resolve("out.wav"));
  }

  private static Path oneNote(int note, int velocity) {
    return new MidiScore().note(0, 800, note, velocity).write(folder.resolve("note.mid"));
  }

  private static PartialSeries measure(int note, Signal sound) {
    return MeasuredNote.of(PianoNote.of("render", note, 80, sound)).series();
  }

  @Test
  void threeKeysGiveAllEightyEightInTuneAndAtAnEvenLevel() {
    PianoModel piano = PianoModel.read(models.get("piano"));
    double belowDb = Double.NaN;
    for (int note = 21; note <= 108; note++) {
      Signal sound = piano.render(Keystroke.of(note, 80), 0.3, 24_000);
      double levelDb = 20 * Math.log10(sound.rms());
      assertThat(levelDb).as("level of %d", note).isBetween(-45.0, -20.0);
      assertThat(Math.abs(levelDb - belowDb) > 2).as("a step at %d", note).isFalse();
      belowDb = levelDb;
    }
    for (int note : new int[] {21, 47, 49, 67, 73, 108}) {
      assertThat(measure(note, piano.render(Keystroke.of(note, 80), 1.5, 24_000)).centsAbove(note))
          .as("cents of %d", note)
          .isCloseTo(0, within(5.0));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"piano", "paper piano"})
  void aDerivedKeyHasItsOwnPitchAndInharmonicity(String model) {
    PartialSeries g4 = measure(67, render(model, "--note", "G4", "--velocity", 80, "--seconds", 1));

    assertThat(Notes.cents(g4.firstPartialHz(), 392)).isCloseTo(0, within(3.0));
    // Played faster, C4 would keep a B that is 44% too low.
    assertThat(g4.string().inharmonicity())
        .isCloseTo(SimulatedKey.of(67).inharmonicity(), withinPercentage(15));
  }

  @ParameterizedTest
  @CsvSource({
    "piano, 60, 16000",
    "piano, 45, 48000",
    "paper piano, 60, 24000",
    "paper piano, 70, 44100"
  })
  void aNoteFromMidiIsTheRenderedNote(String model, int note, int rateHz) {
    Signal alone =
        render(
            model,
            "--note",
            note,
            "--velocity",
            70,
            "--release",
            0.8,
            "--seconds",
            1.8,
            "--rate",
            rateHz);
    // The refined piano's voices share one stream of noise, so there only the noise differs.
    assertThat(Scores.snrDb(alone, render(model, "--midi", oneNote(note, 70), "--rate", rateHz)))
        .isGreaterThan(model.equals("piano") ? 50 : 90);
  }

  @Test
  void aFittedKeyFromMidiIsAtTheLevelOfItsRecording() {
    Signal take =
        AudioFiles.read(models.get("piano").resolveSibling("notes/C4_v80.wav")).slice(0, 12_000);
    assertThat(Scores.snrDb(take, render("piano", "--midi", oneNote(60, 80), "--seconds", 0.75)))
        .isGreaterThan(25);
  }

  @ParameterizedTest
  @ValueSource(strings = {"string", "paper string"})
  void theModesOfAStringPlayWhatItsNetworkDoes(String name) {
    StringModel model = StringModel.load(models.get(name));
    Pluck pluck = model.pluckAt(0.3);
    List<DampedSine> partials = model.voice().partials(pluck, model.description().pickups().get(2));

    Signal played = Signal.of(Models.RATE_HZ, SineBank.of(partials, 0, Models.RATE_HZ).take(4000));

    assertThat(
            Scores.snrDb(
                model.voice().play(pluck, 4000).select(2).slice(100, 3900),
                played.slice(100, 3900)))
        .isGreaterThan(35);
  }

  @ParameterizedTest
  @CsvSource({"string, 43", "string, 55", "string, 67", "paper string, 62"})
  void aStringIsStoppedToThePitch(String model, int note) {
    Signal sound = render(model, "--midi", oneNote(note, 100));

    PartialSeries series = measure(note, sound.slice(-800, 12_000));
    assertThat(series.centsAbove(note)).isCloseTo(0, within(1.0));
    double stiffness =
        model.equals("string") ? 6e-5 * Math.pow(Notes.frequencyHz(note) / Models.STRING_HZ, 2) : 0;
    assertThat(series.string().inharmonicity()).isCloseTo(stiffness, within(1e-5));
    assertThat(sound.slice(sound.frames() - 1000, 1000).peak()).isZero();
  }

  @Test
  void velocity100IsTheMeanPluckAtTheChosenPickup() {
    Signal take =
        AudioFiles.read(models.get("string").resolveSibling("pluck.wav"))
            .select(4)
            .slice(1600, 4800);
    assertThat(render("string", "--midi", oneNote(55, 100), "--pickup", 5, "--seconds", 0.3).rms())
        .isCloseTo(take.rms(), withinPercentage(3));
    assertThat(render("string", "--midi", oneNote(55, 50), "--pickup", 5, "--seconds", 0.3).rms())
        .isCloseTo(take.rms() / 2, withinPercentage(3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"piano", "paper piano", "string", "paper string"})
  void aSoundingVoiceAllocatesNothing(String name) {
    Playable model = new EngineOptions().playable(ModelFile.read(models.get(name)));
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
    double[] block = new double[64];
    long least = Long.MAX_VALUE;
    // The first run loads classes, and the JIT may allocate when it swaps code.
    for (int run = 0; run < 3; run++) {
      Voice voice = new Voice(model.strike(65, 90, 48_000), 48_000);
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int blocks = 0; voice.read(block, block.length); blocks++) {
        voice.damp(blocks > 1000 ? 30 : 0);
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "piano, --note, C4, --note does not apply",
    "piano, --pickup, 1, --pickup does not apply",
    "piano, --voices, 0, 1 to 1024",
    "piano, --rate, 5, 5 Hz",
    "piano, --seconds, 1e9, up to",
    "piano, --seconds, NaN, length",
    "string, --pluck, 0.2, --pluck does not apply",
    "string, --pickup, 8, 1 to 7"
  })
  void refusesAWrongCall(String model, String option, String value, String cause) {
    assertThat(Cli.refused(call(model, "--midi", oneNote(60, 80), option, value))).contains(cause);
  }

  @Test
  void aBrokenFileLeavesEarlierFilesWhole() throws IOException {
    Signal before = render("piano", "--midi", oneNote(60, 80));
    Path midi = oneNote(60, 80);
    assertThat(Cli.refused("render", models.get("piano"), "--midi", midi, "-o", midi))
        .contains("own input");
    Files.write(midi, Arrays.copyOf(Files.readAllBytes(midi), 25));

    assertThat(Cli.refused(call("piano", "--midi", midi)))
        .contains("note.mid", "cut short in track 1");
    assertThat(AudioFiles.read(folder.resolve("out.wav")).channel(0)).isEqualTo(before.channel(0));
  }
}
