package org.monochord.training.piano;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monochord.analysis.scores.EnvelopeError;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.notes.Chord;
import org.monochord.core.notes.KeySet;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;
import org.monochord.core.study.StudyWriter;
import org.monochord.models.file.ModelFile;
import org.monochord.models.file.NumericArray;
import org.monochord.models.file.Provenance;
import org.monochord.models.piano.KeyVoice;
import org.monochord.models.piano.Keystroke;
import org.monochord.models.piano.PianoKey;
import org.monochord.models.piano.PianoModel;
import org.monochord.models.piano.refined.RefinedVoice;
import org.monochord.testkit.SimulatedKey;
import org.monochord.training.piano.evaluation.PartScores;
import org.monochord.training.piano.evaluation.PianoEvaluation;
import org.monochord.training.piano.evaluation.PianoScores;
import org.monochord.training.piano.evaluation.Role;
import org.monochord.training.piano.refined.RefinedRecipe;

class PianoFitTest {
  private static final int RATE = 8000;

  @TempDir Path folder;

  /** The refined recipe, noting which keys it is given and failing on one as a crash would. */
  private record Watched(Queue<Integer> notes, int fatalNote) implements KeyRecipe {
    @Override
    public String name() {
      return RefinedVoice.RECIPE;
    }

    @Override
    public int mostKeysAtOnce() {
      return 1;
    }

    @Override
    public KeyVoice fit(KeyTakes takes, long seed) {
      if (takes.note() == fatalNote) {
        throw new OutOfMemoryError("staged");
      }
      notes.add(takes.note());
      return new RefinedRecipe().fit(takes, seed);
    }
  }

  private static Signal play(int note, int velocity) {
    return Signal.of(RATE, SimulatedKey.of(note).play(velocity, RATE, 0.01, 0.6));
  }

  private Study add(String study, int note, int velocity, Signal sound) {
    try (StudyWriter writer = StudyWriter.begin(folder.resolve(study), Instrument.PIANO)) {
      writer.addNote(note + "v" + velocity, "simulated", sound, note, velocity);
      return writer.commit(null).study();
    }
  }

  private Study add(String study, int note, int... velocities) {
    Arrays.stream(velocities).forEach(velocity -> add(study, note, velocity, play(note, velocity)));
    return Study.open(folder.resolve(study));
  }

  private PianoFit.Result fit(
      Study study, KeyRecipe recipe, String holdOut, long seed, String name) {
    PianoFit.Settings settings =
        new PianoFit.Settings(recipe, HoldOut.parse(holdOut), KeySet.all(), seed);
    return PianoFit.run(study, settings, folder.resolve(name), Progress.NONE);
  }

  private PianoModel fit(Study study, String holdOut) {
    return fit(study, new RefinedRecipe(), holdOut, 1, "model").model();
  }

  @Test
  void aKeyThatIsHeldOutWholeIsDerivedAndScoredBesideItsResampledNeighbour() {
    add("study", 57, 40, 100);
    add("study", 60, 100);
    Study study = add("study", 63, 100);
    PianoModel model = fit(study, "c4, 40");
    assertThat(model.keys()).extracting(PianoKey::note).containsExactly(57, 63);
    assertThat(model.provenance().settings()).containsEntry("hold-out", "40,C4");
    PianoScores.Note scores =
        PianoEvaluation.note(
                model, study, study.takes().get(2), PianoEvaluation.Settings.DEFAULT, warning -> {})
            .scores();
    assertThat(scores.role()).isEqualTo(Role.HELD_OUT);
    PartScores sampler = Objects.requireNonNull(scores.sampler());
    assertThat(sampler.cents()).isLessThan(3);
    assertThat(scores.model().cents()).isLessThan(3);
    // Simulated keys are much alike, so both come far closer than on a real piano.
    assertThat(List.of(scores.model().envelopeDb(), sampler.envelopeDb())).allMatch(db -> db < 1.5);
    assertThatThrownBy(() -> fit(study, "D4")).hasMessageContaining("nothing to test on");
    assertThatThrownBy(() -> fit(study, "A3 - C5")).hasMessageContaining("no key to fit");
  }

  @Test
  void keysWithOneTakeLearnTheHammerFromAKeyWithThree() {
    Study alone = add("alone", 62, 80);
    add("both", 62, 80);
    Study both = add("both", 60, 30, 80, 120);
    // This hammer is far gentler than a real one, so the typical law overdoes it.
    Function<Study, EnvelopeError> error =
        study ->
            EnvelopeError.of(play(62, 35), fit(study, "none").render(Keystroke.of(62, 35), 0.61));
    EnvelopeError typical = error.apply(alone);
    EnvelopeError learnt = error.apply(both);
    assertThat(learnt.envelopeDb()).isLessThan(0.8 * typical.envelopeDb());
    assertThat(learnt.levelErrorDb()).isCloseTo(0, within(1.0));
  }

  @Test
  void holdsOutTheMiddleOfFiveVelocitiesAndNoneOfFour() {
    add("study", 60, 100, 20, 40, 60, 80);
    Study study = add("study", 62, 20, 40, 60, 80);
    assertThat(fit(study, "auto").keys())
        .extracting(PianoKey::heldOut)
        .containsExactly(List.of("60v60"), List.of());
    assertThat(fit(study, " None").keys().get(0).velocities()).containsExactly(20, 40, 60, 80, 100);
    assertThat(fit(study, "20, 80").keys().get(1).velocities()).containsExactly(40, 60);
    assertThatThrownBy(() -> fit(study, "61")).hasMessageContaining("velocity 61");
    assertThatThrownBy(() -> fit(study, "middle")).isInstanceOf(InputException.class);
  }

  @Test
  void aHeldOutTakeHasNoPartInTheModel() {
    add("honest", 60, 20, 40, 60, 80, 100);
    add("spoilt", 60, 20, 40, 80, 100);
    Study spoilt = add("spoilt", 60, 60, play(67, 127));
    Keystroke stroke = Keystroke.of(60, 60);
    assertThat(fit(spoilt, "auto").render(stroke, 0.5).channel(0))
        .isEqualTo(
            fit(Study.open(folder.resolve("honest")), "auto").render(stroke, 0.5).channel(0));
  }

  @Test
  void anInterruptedFitGoesOnToTheSameBytes() {
    add("study", 60, 40, 80);
    Study study = add("study", 64, 40, 80);
    Watched crashing = new Watched(new ConcurrentLinkedQueue<>(), 64);
    assertThatThrownBy(() -> fit(study, crashing, "none", 1, "resumed")).hasMessage("staged");
    assertThat(folder.resolve("resumed")).doesNotExist();

    Watched again = new Watched(new ConcurrentLinkedQueue<>(), -1);
    assertThat(fit(study, again, "none", 1, "resumed").resumedKeys()).isOne();
    assertThat(again.notes()).containsExactly(64);
    assertThat(folder.resolve("resumed.partial")).doesNotExist();

    fit(study, new RefinedRecipe(), "none", 1, "straight");
    assertThat(folder.resolve("resumed")).hasSameBinaryContentAs(folder.resolve("straight"));
  }

  @Test
  void aFinishedKeyIsNotReusedForAnotherSeedOrOtherTakes() {
    add("study", 60, 40);
    Study study = add("study", 64, 40, Signal.of(RATE, new double[RATE]));
    assertThat(fit(study, new RefinedRecipe(), "none", 1, "model").resumedKeys()).isZero();
    assertThat(fit(study, new RefinedRecipe(), "none", 1, "model").resumedKeys()).isOne();
    assertThat(fit(study, new RefinedRecipe(), "none", 2, "model").resumedKeys()).isZero();
    assertThat(fit(add("study", 60, 80), new RefinedRecipe(), "none", 1, "model").resumedKeys())
        .isZero();
  }

  @Test
  void aFinishedKeyOutlivesAnotherFitButNotTheMendingOfItsTake() throws IOException {
    add("study", 60, 40, 80);
    Study study = add("study", 64, 40);
    Files.delete(study.file(study.takes().get(0)));
    Watched crashing = new Watched(new ConcurrentLinkedQueue<>(), 64);
    assertThatThrownBy(() -> fit(study, crashing, "none", 1, "model")).hasMessage("staged");
    fit(study, new RefinedRecipe(), "none", 2, "model");
    assertThatThrownBy(() -> fit(study, crashing, "none", 1, "model")).hasMessage("staged");
    assertThat(crashing.notes()).containsExactly(60);

    assertThat(fit(add("study", 60, 40), "none").keys().get(0).velocities())
        .containsExactly(40, 80);
    assertThat(folder.resolve("model.partial")).doesNotExist();
  }

  @Test
  void takesOfOneChordAreHeldOutTogether() {
    try (StudyWriter writer = StudyWriter.begin(folder.resolve("study"), Instrument.PIANO)) {
      for (int take = 0; take < 10; take++) {
        writer.addChord(
            "simulated", play(60, 40 + take), new Chord(List.of(60 + take / 2, 70, 74), 80));
      }
      assertThat(HoldOut.AUTO.amongChords(writer.commit(null).study().chords()))
          .extracting(take -> take.chord().notes().get(0))
          .containsExactly(62, 62);
    }
  }

  @Test
  void badKeysAreReportedAndTheOthersKept() throws IOException {
    add("study", 60, 80);
    add("study", 62, 80, Signal.of(RATE, new double[RATE]));
    Study study = add("study", 64, 80);
    Files.delete(study.file(study.takes().get(2)));
    fit(study, "auto");
    PianoModel model = PianoModel.read(folder.resolve("model"));
    assertThat(model.keys()).extracting(PianoKey::note).containsExactly(60);
    assertThat(model.failures().get(0).reason()).contains("62v80 is silent");
    assertThat(model.failures().get(1).reason()).contains("64v80.wav is missing");
  }

  @Test
  void leavesOutWrongNotesAndReplacedTakesAndSaysSo() {
    add("study", 60, 40, 80);
    add("study", 60, 60, play(61, 60));
    PianoModel model = fit(add("study", 60, 80, play(60, 81)), "none");
    PianoKey key = model.keys().get(0);
    assertThat(key.fitted()).containsExactly("60v40", "60v80-2");
    assertThat(model.provenance().takes())
        .extracting(Provenance.Source::id)
        .isEqualTo(key.fitted());
    assertThat(String.join("\n", key.warnings())).contains("60v80 was left out", "nearer C#4");
  }

  @Test
  void sixteenRichVelocitiesStayWithin128Kilobytes() {
    // Noise that dies away is the hardest case: it uses up every mode and term that is allowed.
    Random random = new Random(1);
    for (int velocity = 7; velocity < 127; velocity += 7) {
      double[] sound = SimulatedKey.of(48).play(velocity, 24_000, 0, 0.5);
      Arrays.setAll(sound, i -> sound[i] + 0.002 * Math.exp(-i / 1500.0) * random.nextGaussian());
      add("study", 48, velocity, Signal.of(24_000, sound));
    }
    assertThat(fit(Study.open(folder.resolve("study")), "none").keys().get(0).velocities())
        .hasSize(16);
    long bytes =
        ModelFile.read(folder.resolve("model")).arrays().values().stream()
            .mapToLong(array -> array.values().length * bytesPerValue(array))
            .sum();
    assertThat(bytes).isBetween(100_000L, 120_000L);
    assertThat(folder.resolve("model").toFile().length()).isLessThan(128_000);
  }

  private static long bytesPerValue(NumericArray array) {
    return Long.parseLong(array.precision().name().replaceAll("\\D", "")) / 8;
  }
}
