package org.monochord.cli.piano;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monochord.cli.Cli;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.piano.Keystroke;
import org.monochord.models.piano.PianoModel;

class LibraryImportTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sfz/tune.sfz          | C4-v64 E4-v64          |
          sfz/from-sample.sfz   | E4-v64                 |
          sfz/octave-offset.sfz | C4-v64                 |
          sfz/two-mics.sfz      | C4-v64                 | close, room. Only close
          minus-octave          | B-1-v112 C0-v112       | an octave higher
          octave-low            | C2-v80 C3-v80 C4-v80   | transposed by +12
          vcsl                  | C3-v48 C3-v79 C3-v111  | an octave higher
          loud-first            | C4-v21 C4-v64 C4-v106  | reverse order
          release-in-folder     | C4-v80                 | rel_mf_060.wav
          maps                  | C4-v112 C4-v80 C4-v48  |
          one-layer             | C4-v80 E4-v80          | no velocity
          weak-bass             | B0-v80 D2-v80          |
          """)
  void aLibraryImportsAsItPlays(String source, String takes, String warning) {
    String said = Cli.ok("import", "piano", study(), Libraries.write(folder, source)).err();
    assertThat(Study.open(study()).takes()).extracting(Take::id).containsExactly(takes.split(" "));
    assertThat(said).contains(warning == null ? "" : warning);
    assertThat(said.contains("Warning")).as(said).isEqualTo(warning != null);
  }

  @Test
  void optionsMendTheOctaveAndChooseTheMicrophone() {
    assertThat(
            Cli.ok(
                    "import",
                    "piano",
                    study(),
                    Libraries.write(folder, "octave-low"),
                    "--transpose",
                    12)
                .err())
        .doesNotContain("Warning");
    Cli.ok(
        "import",
        "piano",
        study(),
        Libraries.write(folder, "sfz/two-mics.sfz"),
        "--microphone",
        "Room");
    assertThat(Study.open(study()).takes())
        .extracting(take -> take.note() + " " + take.source())
        .containsExactly("48 C2_v80.wav", "60 C3_v80.wav", "72 C4_v80.wav", "60 room.wav");
  }

  @Test
  void aNormalisedLibraryGetsItsDynamicsBack() {
    Path model = folder.resolve("piano.model");
    Cli.ok("import", "piano", study(), Libraries.write(folder, "sfz/normalised.sfz"));
    Cli.ok("fit", study(), "-o", model);
    Study study = Study.open(study());
    assertThat(
            AudioFiles.read(study.file(study.takes().get(0)))
                .minus(AudioFiles.read(folder.resolve("sfz/soft.wav")))
                .peak())
        .isZero();
    PianoModel piano = PianoModel.read(model);
    assertThat(
            20
                * Math.log10(
                    piano.render(Keystroke.of(60, 127), 1, 16_000).peak()
                        / piano.render(Keystroke.of(60, 20), 1, 16_000).peak()))
        .isCloseTo(32, within(2.0));
  }

  private Path study() {
    return folder.resolve("study");
  }
}
