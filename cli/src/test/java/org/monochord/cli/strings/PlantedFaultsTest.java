package org.monochord.cli.strings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monochord.acquisition.Plan;
import org.monochord.acquisition.Recorder;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.rig.RigFile;
import org.monochord.core.rig.RigSetup;
import org.monochord.core.study.Study;
import org.monochord.training.strings.StringEvaluation;
import org.monochord.training.strings.StringFit;
import org.monochord.training.strings.TakeScores;
import org.monochord.training.strings.refined.RefinedStringRecipe;

/** A fault in a simulated rig must be the one that the comparison names. */
class PlantedFaultsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "noisy pickup,on pickup 3,1,E4",
    "hum,mains hum at 50 Hz,2,E4",
    "rattle,in partial 4,3,E4",
    "hum,mains hum at 50 Hz,4,G3"
  })
  void theSentenceNamesIt(String fault, String words, int seed, String note) {
    RigSetup rig =
        RigFile.parse(
            Text.format(
                """
                simulation = {speed = 1000, seed = %d, fault = "%s"}
                input.rate_hz = 16000
                string.note = "%s"
                pickups.positions = [0.11, 0.27, 0.43, 0.66]
                take.seconds = 2
                plan = {takes = 3, pluck_positions = [0.22, 0.37, 0.13]}
                """,
                seed, fault, note),
            "the rig");
    new Recorder(rig, new Recorder.Listener() {}).record(folder, Plan.of(rig, Plan.Kind.STRING));
    Study study = Study.open(folder);
    StringEvaluation evaluation =
        new StringEvaluation(
            StringFit.fit(study, new RefinedStringRecipe(), "auto", 1, Progress.NONE),
            study,
            Progress.NONE);
    assertThat(evaluation.comparable())
        .hasSize(3)
        .allSatisfy(
            take -> {
              TakeScores scores = evaluation.compareStart(take).scores();
              assertThat(scores.cause()).as(scores.id()).contains(words);
              assertThat(evaluation.wholeSnrDb(take))
                  .isCloseTo(scores.wholeSpan().snrDb(), within(1e-9));
            });
  }
}
