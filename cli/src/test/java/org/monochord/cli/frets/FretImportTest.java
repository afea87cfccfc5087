package org.monochord.cli.frets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monochord.cli.Cli;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.models.frets.FretsModel;

class FretImportTest {
  @TempDir Path folder;

  private Path list(String header, String... rows) throws IOException {
    return Files.writeString(folder.resolve("list.csv"), header + "\n" + String.join("\n", rows));
  }

  private Path study() {
    return folder.resolve("study");
  }

  private List<String> places() {
    return Study.open(study()).takes().stream()
        .map(take -> take.place().string() + ":" + take.place().fret())
        .toList();
  }

  @Test
  void stringsAreToldApartByTheirSoundAndCanBeCorrected() throws IOException {
    Path list =
        list(
            "file,note,velocity",
            Guitar.A.row(folder, 2, 80, 0),
            Guitar.A.row(folder, 7, 80, 0),
            Guitar.D.row(folder, 2, 80, 0),
            Guitar.D.row(folder, 7, 80, 0));
    Cli.ok("import", "frets", study(), list);
    assertThat(places()).containsExactly("B2:0", "B2:5", "E3:0", "E3:5");

    Path table = study().resolve("derived/strings.csv");
    Files.writeString(
        table, Files.readString(table).replace("80,B2", "80,A2").replace("80,E3", "80,D3"));
    Cli.ok("import", "frets", study(), table);
    assertThat(places()).containsExactly("A2:2", "A2:7", "D3:2", "D3:7");

    // The bare list does not undo that, and a new take joins the string that it sounds like.
    Files.writeString(list, Files.readString(list) + "\n" + Guitar.A.row(folder, 9, 80, 0));
    Cli.ok("import", "frets", study(), list);
    assertThat(places()).containsExactly("A2:2", "A2:7", "D3:2", "D3:7", "A2:9");
  }

  @Test
  void theColumnsAreReadAsPeopleTypeThem() throws IOException {
    Cli.ok(
        "import",
        "frets",
        study(),
        list(
            "File,Note,Velocity,String No.,Fret #",
            Guitar.A.row(folder, 0, 80, 0) + ",Low A,open",
            Guitar.A.row(folder, 3, 80, 0) + ", low a ,3.0",
            Guitar.A.row(folder, 5, 80, 0) + ",LOW A,",
            Guitar.D.row(folder, 2, 80, 0) + ",,2"));
    assertThat(places()).containsExactly("Low A:0", "Low A:3", "Low A:5", "D3:2");
  }

  @Test
  void aFileNameMayGiveTheStringOrTheNoteBesideItsFret() {
    Path notes = folder.resolve("notes");
    AudioFiles.write(notes.resolve("A2-fret03-mf.wav"), Guitar.A.pluck(3, 80));
    AudioFiles.write(notes.resolve("D3-fret05-mf.wav"), Guitar.A.pluck(5, 80));
    Cli.ok("import", "frets", study(), notes);
    assertThat(places()).containsExactly("A2:3", "A2:5");
  }

  @Test
  void aWrongOctaveOrAContradictionStoresNothing() throws IOException {
    String open = Guitar.A.row(folder, 0, 80, 0);
    String third = Guitar.A.row(folder, 3, 80, 0);
    String header = "file,note,velocity,string,fret";
    assertThat(
            Cli.refused("import", "frets", study(), list(header, open, third), "--transpose", 12))
        .contains("an octave lower", "transposition of +0");
    assertThat(
            Cli.refused(
                "import", "frets", study(), list(header, open, third.replace(",48,", ",36,"))))
        .contains("row 3", "sounds C3, and not C2");
    assertThat(Cli.refused("import", "frets", study(), list(header, open + ",A,0", third + ",A,4")))
        .contains("row 3", "open at G#2");
    assertThat(Cli.refused("import", "frets", study(), list(header, open + ",A,E2")))
        .contains("row 2", "is not a fret");
    assertThat(study()).doesNotExist();
  }

  @Test
  void theAnalysisFindsTheLawAndNamesADeadSpot() throws IOException {
    String[] rows =
        IntStream.of(0, 2, 5, 7, 10)
            .mapToObj(fret -> Guitar.A.row(folder, fret, 80, 0) + ",A2")
            .toArray(String[]::new);
    AudioFiles.write(folder.resolve("s45f5v80r0.wav"), Guitar.A.pluck(5, 80, 0, 5));
    Cli.ok("import", "frets", study(), list("file,note,velocity,string", rows), "--pickups", 0.15);
    JsonNode neck = Cli.ok("analyze", study(), "--json").json();
    JsonNode string = neck.at("/strings/0");
    assertThat(string.get("inharmonicity_per_hz2").asDouble())
        .isCloseTo(1e-4 / 110 / 110, withinPercentage(3));
    assertThat(string.at("/pickup_distances/0").asDouble()).isCloseTo(0.14, within(0.005));
    assertThat(string.get("pluck_distance").asDouble()).isCloseTo(Guitar.PLUCK, within(0.005));
    assertThat(string.at("/frets/3/cents").asDouble()).isCloseTo(0.2, within(0.5));
    assertThat(string.at("/frets/3/partials/4/decay_per_second").asDouble())
        .isCloseTo(Guitar.decayPerSecond(Guitar.A.partialHz(7, 5)), withinPercentage(3));
    assertThat(neck.get("warnings")).singleElement().asString().contains("fret 5", "dead spot");
    assertThat(study().resolve("derived/neck/plots/decays.svg")).isNotEmptyFile();
  }

  @Test
  void aPlanOfFretsGoesOnWhereItStoppedAndAPickupBehindTheStopStaysSilent() throws IOException {
    Path rig =
        Files.writeString(
            folder.resolve("rig.toml"),
            """
            simulation.speed = 1000
            input.rate_hz = 8000
            string.note = "D3"
            pickups.positions = [0.11, 0.29, 0.8]
            take.seconds = 0.8
            plan = { frets = [0, 7], takes = 1, pluck_positions = [0.2] }
            """);
    Cli.ok("record", "frets", study(), "--rig", rig, "--takes", 1);
    assertThat(Cli.ok("record", "frets", study(), "--rig", rig).out()).contains("Recorded 1 take");
    assertThat(places()).containsExactly("D3:0", "D3:7");

    Path model = folder.resolve("model");
    Cli.ok("fit", study(), "-o", model);
    assertThat(FretsModel.read(model).frets()).hasSize(2).allMatch(fret -> fret.snrDb() > 20);
    for (String note : List.of("E3", "G#3")) {
      Cli.ok(
          "render",
          model,
          "-o",
          folder.resolve("note.wav"),
          "--note",
          note,
          "--velocity",
          80,
          "--seconds",
          0.2);
      Signal sound = AudioFiles.read(folder.resolve("note.wav"));
      assertThat(sound.select(1).rms()).isGreaterThan(1e-3);
      assertThat(sound.select(2).rms() > 1e-4).as(note).isEqualTo(note.equals("E3"));
    }
  }
}
