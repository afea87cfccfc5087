package org.monochord.cli.strings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monochord.analysis.strings.StringAnalysis;
import org.monochord.cli.Cli;
import org.monochord.core.Progress;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.strings.StringModel;
import org.monochord.testkit.ModalString;
import org.monochord.training.strings.StringEvaluation;
import org.monochord.training.strings.TakeScores;

/** Rigs that go wrong during a study, and the verdicts on them. All takes are simulated. */
class ChangingRigTest {
  private static final int RATE_HZ = 8000;
  private static final ModalString STRING =
      new ModalString(ModalString.Kind.CLEAN, RATE_HZ, 196, 6e-5, 0.9);

  @TempDir Path folder;
  private final Random random = new Random(1);

  @Test
  void aPickupThatDiesIsNamedWithItsTakesWhichAreLeftOut() {
    record(4, (k, take) -> change(take[3], x -> k > 0 ? 1e-4 * random.nextGaussian() : x));
    StringAnalysis analysis = StringAnalysis.of(study(), Progress.NONE);
    assertThat(analysis.takes()).extracting(Take::id).containsExactly("t1");
    assertThat(analysis.summary().warnings())
        .anyMatch(warning -> warning.startsWith("Pickup 4 is dead in t2, t3 and t4."));
  }

  @ParameterizedTest
  @CsvSource({"-1, reversed", "0.5, 6.0 dB softer", "-1.414, reversed and 3.0 dB louder"})
  void aPickupThatChangesIsNamedAndMended(double factor, String words) {
    record(3, (k, take) -> change(take[3], x -> k > 0 ? factor * x : x));
    StringEvaluation fit = fit();
    assertThat(fit.warnings())
        .singleElement()
        .asString()
        .startsWith("Pickup 4 is " + words + " in t2 and t3, against t1.");
    assertThat(fit.compare(2).scores().wholeSpan().snrByPickupDb()[3]).isGreaterThan(30);
  }

  @ParameterizedTest
  @CsvSource({"0.02, 0", "0.06, 1e-4"})
  void clippingIsNamedAtEveryStep(double limit, double noiseAfterIt) {
    String imported =
        record(
            2,
            (k, take) -> {
              for (double[] channel : take) {
                change(channel, x -> Math.max(-limit, Math.min(limit, x)));
                change(channel, x -> x + noiseAfterIt * random.nextGaussian());
              }
            });
    assertThat(imported).contains("t1.wav shows clipping on pickup");
    StringEvaluation fit = fit();
    assertThat(fit.warnings()).anyMatch(warning -> warning.startsWith("t2 shows clipping"));
    assertThat(fit.compareStart(0).scores().cause()).contains("clipping");
  }

  @Test
  void theNoiseCeilingIsTheNoisesOwnOrAbsent() {
    int release = (int) (ModalString.RELEASE_SECONDS * RATE_HZ);
    record(
        2,
        (k, take) -> {
          for (double[] channel : take) {
            for (int t = 0; k == 1 && t < release - 80; t++) {
              channel[t] += 0.003 * random.nextGaussian();
            }
          }
        });
    StringEvaluation fit = fit();
    assertThat(fit.warnings()).isEmpty();
    double trueDb =
        20
            * Math.log10(
                Signal.of(RATE_HZ, STRING.pluck(Plucks.POSITIONS[0], 1))
                        .slice(release, (int) (0.9 * RATE_HZ) - release)
                        .rms()
                    / ModalString.NOISE_RMS);
    assertThat(fit.compareStart(0).scores().wholeSpan().noiseCeilingDb())
        .isCloseTo(trueDb, within(0.5));
    TakeScores touched = fit.compareStart(1).scores();
    assertThat(touched.namedSpans().values()).allMatch(span -> span.noiseCeilingDb() == null);
  }

  /** The ceiling owes nothing to so poor a model, so this also holds its own modes to the truth. */
  @Test
  void aPoorRecipeIsBlamedForItsOwnError() {
    record(1, (k, take) -> {});
    TakeScores scores = fit("--recipe", "paper", "--epochs", "20").compareStart(0).scores();
    assertThat(scores.wholeSpan().snrDb()).isLessThan(15);
    assertThat(scores.wholeSpan().linearCeilingDb()).isGreaterThan(35);
    assertThat(scores.cause()).contains("the recipe's").doesNotContain("microphone");
  }

  @Test
  void aHeldOutTakeThatThePluckLimitsDoesNotBlameTheRig() {
    double[][] elsewhere = STRING.pluck(0.45, 0.2);
    record(
        3,
        (k, take) -> {
          for (int p = 0; k == 2 && p < take.length; p++) {
            double[] channel = take[p];
            double[] added = elsewhere[p];
            Arrays.setAll(channel, t -> channel[t] + 0.15 * added[t]);
          }
        });
    assertThat(fit("--hold-out", "3").compareStart(2).scores().cause())
        .contains("in the pluck")
        .doesNotContain("noise", "rig");
  }

  /** Imports takes that are spoilt by their index, and returns what the import said. */
  private String record(int takes, BiConsumer<Integer, double[][]> spoil) {
    List<Object> call = new ArrayList<>(List.of("import", "string", folder.resolve("study")));
    IntStream.range(0, takes)
        .forEach(
            k -> {
              double[][] take = STRING.pluck(Plucks.POSITIONS[k], Plucks.STRENGTHS[k]);
              spoil.accept(k, take);
              AudioFiles.write(folder.resolve("t" + (k + 1) + ".wav"), Signal.of(RATE_HZ, take));
              call.add(folder.resolve("t" + (k + 1) + ".wav"));
            });
    return Cli.ok(call.toArray()).err();
  }

  private StringEvaluation fit(String... options) {
    List<Object> call =
        new ArrayList<>(List.of("fit", study().folder(), "-o", folder.resolve("model")));
    call.addAll(List.of(options));
    Cli.ok(call.toArray());
    return new StringEvaluation(StringModel.load(folder.resolve("model")), study(), Progress.NONE);
  }

  private Study study() {
    return Study.open(folder.resolve("study"));
  }

  private static void change(double[] samples, DoubleUnaryOperator change) {
    Arrays.setAll(samples, t -> change.applyAsDouble(samples[t]));
  }
}
