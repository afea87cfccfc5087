package org.monochord.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monochord.core.io.Json;
import org.monochord.core.io.TextFiles;
import org.monochord.core.rig.RigFile;
import org.monochord.core.rig.RigSetup;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;

/** Files of format version 1, which every release must open whole. Never make them again. */
class FormatOneTest {
  @TempDir Path folder;

  @BeforeEach
  void copy() throws IOException {
    Fixtures.copyTo(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "string, refined, /takes/0/snr_db, 32.1, 0.1",
    "string, refined, /takes/2/predicted_span/snr_db, 56.8, 0.1",
    "string, paper, /takes/0/fitted_span/displacement_snr_db, 17.2, 0.1",
    "piano, refined, /keys/0/takes/1/model/whole/snr_db, 43.3, 0.1",
    "piano, refined, /chords/takes/0/model/stft_loss, 0.688, 0.001",
    "piano, paper, /keys/0/takes/1/model/whole/stft_loss, 0.195, 0.001"
  })
  void aModelScoresAsItDid(String study, String recipe, String field, double score, double margin) {
    Path model = folder.resolve(study + "-" + recipe + ".model");
    Path report =
        Once.folder(
            "format-1-" + study + "-" + recipe,
            into -> Cli.ok("compare", model, folder.resolve(study), "-o", into));

    assertThat(
            Json.parse(TextFiles.read(report.resolve("scores.json")), "scores")
                .at(field)
                .asDouble())
        .isCloseTo(score, within(margin));
  }

  @Test
  void aStringStudyKeepsItsRigAndItsExcludedTake() {
    Study study = Study.open(folder.resolve("string"));
    assertThat(study.takes()).extracting(Take::id).containsExactly("pluck-1", "pluck-2", "pluck-3");
    assertThat(study.takes())
        .extracting(take -> take.capture().pluckPosition())
        .containsExactly(0.22, 0.41, 0.11);
    assertThat(study.excluded()).extracting(Take::id).containsExactly("pluck-4");
    assertThat(study.rig()).isEqualTo(RigFile.read(folder.resolve("string-rig.toml")));
    assertThat(study.rig().lengthMm()).isEqualTo(650);
  }

  @ParameterizedTest
  @CsvSource({"string, string, 1", "piano, piano, 0", "chords, piano, 0"})
  void aPlanGoesOnWithWhatItsStudyLacks(String plan, String study, int missing) {
    assertThat(
            Cli.ok(
                    "record",
                    plan,
                    folder.resolve(study),
                    "--rig",
                    folder.resolve(study + "-rig.toml"),
                    "--json")
                .json()
                .get("recorded"))
        .hasSize(missing);
  }

  @Test
  void rigFilesKeepTheirDevices() {
    RigSetup motorised = RigFile.load(folder.resolve("motorised-rig.toml"));
    assertThat(motorised.serial())
        .isEqualTo(
            new RigSetup.Serial(
                "/dev/ttyUSB0",
                115_200,
                true,
                1500,
                60,
                new RigSetup.Axis("X", -660, -10, -600, -50),
                new RigSetup.Axis("Y", -660, -10, -620, -50),
                0.05));
    assertThat(motorised.string().leastRepeatabilityDb()).isEqualTo(25);

    RigSetup piano = RigFile.load(folder.resolve("midi-rig.toml"));
    assertThat(piano.input()).isEqualTo(new RigSetup.Input("default", 48_000, 24, List.of(1)));
    assertThat(piano.midi()).isEqualTo(new RigSetup.Midi("default", null, 1));
    assertThat(piano.trigger()).isEqualTo(new RigSetup.Trigger(-55, 2, -70, 40));
    assertThat(piano.piano().keys()).hasSize(24).startsWith(48);
  }
}
