package org.monochord.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monochord.core.Progress;
import org.monochord.core.io.Checksums;
import org.monochord.core.study.Study;
import org.monochord.models.piano.PianoModel;
import org.monochord.training.piano.evaluation.PianoEvaluation;
import org.monochord.viewer.piano.PianoReport;

/** A command run again, or into a folder in use, keeps what the user had. */
class EarlierWorkTest {
  @TempDir Path folder;

  @BeforeEach
  void copy() throws IOException {
    Fixtures.copyTo(folder);
  }

  @Test
  void aComparisonThatStopsLeavesTheEarlierReportWhole() throws IOException {
    Path report = folder.resolve("report");
    Cli.ok("compare", path("piano-paper.model"), path("piano"), "-o", report);
    List<String> before = contents(report);
    Progress stopping =
        (label, steps) ->
            count -> {
              throw new CancellationException();
            };
    assertThatThrownBy(
            () ->
                PianoReport.write(
                    PianoModel.read(path("piano-refined.model")),
                    Study.open(path("piano")),
                    PianoEvaluation.Settings.DEFAULT,
                    report,
                    stopping))
        .isInstanceOf(CancellationException.class);
    assertThat(contents(report)).isEqualTo(before);
  }

  @Test
  void anExportReplacesItselfButNoLibrary() throws IOException {
    Object[] export = {
      "export", "sfz", path("piano-refined.model"), "-o", path("library"), "--seconds", 0.1
    };
    Cli.ok(export);
    Cli.ok(export);
    Files.writeString(path("library/instrument.sfz"), "<region> sample=samples/C4_v80.wav");
    assertThat(Cli.refused(export)).contains("not exported by Monochord");
    Files.delete(path("library/instrument.sfz"));
    assertThat(Cli.refused(export)).contains("not exported by Monochord");
  }

  @ParameterizedTest
  @CsvSource({"compare, index.html", "compare, scores.csv", "export csv, pickups.csv"})
  void onlyOurOwnEarlierOutputIsReplaced(String command, String name) throws IOException {
    Object[] call =
        Stream.concat(
                Stream.of(command.split(" ")),
                Stream.of(path("string-refined.model"), path("string"), "-o", path("out")))
            .toArray();
    Files.writeString(Files.createDirectory(path("out")).resolve(name), "mine,too");
    List<String> before = contents(path("out"));
    assertThat(Cli.refused(call)).contains(name, "not written by Monochord");
    assertThat(contents(path("out"))).isEqualTo(before);
    Files.delete(path("out").resolve(name));
    Cli.ok(call);
    Cli.ok(call);
    Files.writeString(path("out").resolve(name), "my note", StandardOpenOption.APPEND);
    assertThat(Cli.refused(call)).contains(name, "changed since");
  }

  @Test
  void theDemoKeepsOffAModelOfTheSameName() throws IOException {
    Files.move(path("string-refined.model"), path("string.model"));
    assertThat(Cli.refused("demo", "-o", folder)).contains("string.model is not the demo's");
  }

  @Test
  void anImportKeepsTheRigAndTheExclusionsAndMendsACutTake() throws IOException {
    Path[] plucks = {path("string/takes/pluck-1.wav"), path("string/takes/pluck-4.wav")};
    Object[] call = {
      "import", "string", path("new"), plucks[0], plucks[1], "--pickups", "0.14,0.39,0.72"
    };
    Cli.ok(
        "import",
        "string",
        path("new"),
        plucks[0],
        plucks[1],
        "--rig",
        path("string-rig.toml"),
        "--pickups",
        "0.14,0.39,0.72");
    Cli.ok("exclude", path("new"), "pluck-4");
    Files.writeString(path("new/takes/pluck-1.wav"), "RIFF");

    assertThat(Cli.ok(call).err())
        .contains(
            "pluck-1 was missing or damaged, and has been restored",
            "pluck-4; it was not added again, and stays excluded");
    Study study = Study.open(path("new"));
    assertThat(study.takes()).hasSize(1).allMatch(study::isIntact);
    assertThat(study.rig().lengthMm()).isEqualTo(650);

    Cli.ok("exclude", path("new"), "pluck-1");
    Cli.ok("import", "string", path("new"), path("string/takes/pluck-2.wav"));
    assertThat(Study.open(path("new")).rig()).isEqualTo(study.rig());
  }

  @Test
  void aStudyLearnsANewCalibrationAndNamesARetunedString() throws IOException {
    Path rig = path("string-rig.toml");
    Files.writeString(
        rig,
        Files.readString(rig)
            .replace("[pickups]", "[pickups]\ngains = [1, 1, -1]")
            .replace("G3", "A3"));
    Cli.ok("record", "string", path("string"), "--rig", rig);
    assertThat(Study.open(path("string")).rig().pickupGains()).containsExactly(1.0, 1.0, -1.0);
    assertThat(Cli.ok("analyze", path("string")).out())
        .containsPattern("pluck-4-2 .*pitch of 22")
        .contains("left out");
  }

  @Test
  void aComparisonNamesAPickupThatHasMoved() throws IOException {
    Path rig = path("string-rig.toml");
    Files.writeString(rig, Files.readString(rig).replace("0.72", "0.8"));
    Cli.ok("record", "string", path("moved"), "--rig", rig);
    assertThat(
            Cli.ok("compare", path("string-refined.model"), path("moved"), "-o", path("report"))
                .err())
        .contains("Pickup 3 is at 0.7")
        .doesNotContain("Pickup 1", "Pickup 2");
  }

  private Path path(String name) {
    return folder.resolve(name);
  }

  private static List<String> contents(Path folder) throws IOException {
    try (Stream<Path> tree = Files.walk(folder)) {
      return tree.sorted()
          .map(path -> path + (Files.isDirectory(path) ? "" : Checksums.of(path)))
          .toList();
    }
  }
}
