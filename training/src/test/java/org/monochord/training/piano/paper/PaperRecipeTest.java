package org.monochord.training.piano.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monochord.analysis.piano.MeasuredNote;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.analysis.piano.StiffString;
import org.monochord.analysis.scores.StftLoss;
import org.monochord.core.InputException;
import org.monochord.core.notes.Notes;
import org.monochord.core.signal.Signal;
import org.monochord.models.file.Provenance;
import org.monochord.models.piano.KeyVoice;
import org.monochord.models.piano.Part;
import org.monochord.models.piano.PianoKey;
import org.monochord.models.piano.PianoModel;
import org.monochord.training.piano.KeyTakes;

class PaperRecipeTest {
  private static final int RATE_HZ = 24_000;
  private static final StiffString STRING = new StiffString(440.6, 7e-4);
  private static final Set<Part> ALL = Set.of(Part.values());

  /** Five partials with phases of their own, brighter when struck harder, over faint noise. */
  private static Signal struck(int velocity, double seconds) {
    Random random = new Random(velocity);
    double[] samples = random.doubles((int) (seconds * RATE_HZ), -1e-5, 1e-5).toArray();
    for (int m = 1; m <= 5; m++) {
      double amplitude = 0.2 * Math.pow(velocity / 127.0, 1.5 + 0.2 * m) / m;
      double step = 2 * Math.PI * STRING.partialHz(m) / RATE_HZ;
      for (int n = 0; n < samples.length; n++) {
        double envelope = Math.min(1, n / 100.0) * Math.exp(-0.4 * m * n / RATE_HZ);
        samples[n] += amplitude * envelope * Math.sin(step * n + m);
      }
    }
    return Signal.of(RATE_HZ, samples);
  }

  private static KeyTakes takes(double seconds, int... velocities) {
    return new KeyTakes(
        69,
        Arrays.stream(velocities)
            .mapToObj(v -> MeasuredNote.of(PianoNote.of("v" + v, 69, v, struck(v, seconds))))
            .toList());
  }

  private static double[] values(KeyVoice voice) {
    return voice.arrays().values().stream()
        .flatMapToDouble(a -> Arrays.stream(a.values()))
        .toArray();
  }

  @Test
  void learnsAStringAndPlaysEveryVelocity(@TempDir Path folder) {
    KeyVoice trained = new PaperRecipe(3, 1e-3).fit(takes(0.6, 60, 70, 80, 95, 100), 1);
    PianoKey key = new PianoKey(69, 440.6, 7e-4, List.of(60), List.of(), List.of(), List.of());
    PianoModel.of(new Provenance("paper", Map.of(), 1, "test", List.of()), key, trained)
        .write(folder.resolve("a4.model"));
    KeyVoice voice = PianoModel.read(folder.resolve("a4.model")).voice(key);
    assertThat(values(voice)).isEqualTo(values(trained));

    for (int m = 1; m <= 5; m++) {
      assertThat(Notes.cents(voice.partialsHz(88)[m - 1], STRING.partialHz(m)))
          .isCloseTo(0, within(0.5));
    }
    Signal unheard = struck(88, 0.6);
    Signal played = voice.render(ALL, 88, unheard.frames(), RATE_HZ);
    assertThat(StftLoss.of(unheard, played, StftLoss.DEFAULT_WINDOWS)).isLessThan(0.25);

    double softerDb = Double.NEGATIVE_INFINITY;
    for (int velocity = 1; velocity <= 127; velocity += 3) {
      Signal note = voice.render(ALL, velocity, unheard.frames(), RATE_HZ);
      double levelDb = 20 * Math.log10(note.rms());
      assertThat(levelDb).isGreaterThan(softerDb);
      assertThat(note.channel(0)[0]).isCloseTo(0, within(1e-9));
      assertThat(note.peak() / note.rms()).as("crest at %d", velocity).isLessThan(6);
      softerDb = levelDb;
    }
    Signal held = voice.render(ALL, 127, 20 * RATE_HZ, RATE_HZ);
    assertThat(held.slice(19 * RATE_HZ, RATE_HZ).peak()).isLessThan(0.01 * held.peak());
    assertThat(voice.render(ALL, 127, 1000, RATE_HZ).minus(held.slice(0, 1000)).peak())
        .isLessThan(1e-9);
  }

  @Test
  void seedAloneDecidesTheModelAndNothingIsPrinted() {
    KeyTakes takes = takes(0.15, 90);
    PaperRecipe recipe = new PaperRecipe(1, 1e-3);
    PrintStream original = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try {
      double[] alone = values(recipe.fit(takes, 1));
      CompletableFuture<KeyVoice> otherSeed =
          CompletableFuture.supplyAsync(() -> recipe.fit(takes, 2));
      assertThat(values(recipe.fit(takes, 1))).isEqualTo(alone);
      assertThat(values(otherSeed.join())).isNotEqualTo(alone);
    } finally {
      System.setOut(original);
    }
    assertThat(printed.toString(StandardCharsets.UTF_8)).isEmpty();
  }

  @Test
  void refusesSettingsThatCannotTrain() {
    assertThatThrownBy(() -> new PaperRecipe(0, 1e-3)).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> new PaperRecipe(1, Double.NaN)).isInstanceOf(InputException.class);
  }
}
