package org.monochord.cli.strings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.monochord.cli.Cli;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.notes.Notes;
import org.monochord.core.signal.Signal;
import org.monochord.core.signal.Spectrum;
import org.monochord.models.file.ModelFile;
import org.monochord.models.piano.Keystroke;
import org.monochord.models.piano.PianoModel;
import org.monochord.models.strings.StringModel;
import org.monochord.models.strings.Variation;
import org.monochord.testkit.ModalString;
import org.monochord.testkit.SharedData;

/** A varied model against a simulation that really has the change, and older models varied. */
class VaryTest {
  private static final ModalString STRING =
      new ModalString(ModalString.Kind.ROUGH, 12_000, 220, 1e-4, 1);

  @TempDir static Path folder;
  private static Path model;

  @BeforeAll
  static void fit() {
    Plucks.write(folder, STRING)
        .subList(0, 3)
        .forEach(take -> Cli.ok("import", "string", folder.resolve("study"), take));
    model = folder.resolve("string.model");
    Cli.ok("fit", folder.resolve("study"), "-o", model, "--hold-out", "none");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"1; 1;", "1.21; 1;", "1; 3;", "1; 1; 0.07,0.19,0.31,0.44,0.58,0.69,0.93"})
  void anUnseenPluckOfTheChangedStringIsPredicted(
      double tension, double stiffness, String pickups) {
    List<Object> call =
        new ArrayList<>(
            List.of(
                "vary",
                model,
                "-o",
                folder.resolve("new.model"),
                "--tension",
                tension,
                "--stiffness",
                stiffness));
    if (pickups != null) {
      call.addAll(List.of("--pickups", pickups));
    }
    Cli.ok(call.toArray());
    List<Double> positions =
        pickups == null
            ? List.of()
            : Arrays.stream(pickups.split(",")).map(Double::valueOf).toList();
    Signal truth =
        Signal.of(
            STRING.rateHz(),
            STRING.after(new ModalString.Change(tension, stiffness, positions)).pluck(0.29, 0.83));
    assertThat(
            Plucks.alignedSnrDb(
                truth.without(truth.offsets()),
                render(folder.resolve("new.model")),
                ModalString.RELEASE_SECONDS))
        .isGreaterThan(28);
  }

  @Test
  void theInharmonicityInTheFileIsWhatSounds() {
    ModelFile file = ModelFile.read(model);
    ObjectNode description = (ObjectNode) file.description(JsonNode.class).deepCopy();
    description.put("inharmonicity", 10 * description.get("inharmonicity").asDouble());
    ModelFile.of(file.instrument(), file.provenance(), description, file.arrays())
        .needingVersion(3)
        .write(folder.resolve("edited.model"));
    assertThat(peakHz(render(folder.resolve("edited.model")), 1114))
        .isCloseTo(5 * 220 * Math.sqrt(1 + 25e-3), within(0.5));
  }

  @ParameterizedTest
  @CsvSource({"format-1", "format-2"})
  void anOlderStringKeepsItsPlucksWhenNothingChangesAndFollowsItsTension(String format) {
    StringModel old = StringModel.load(fixture(format + "/string-refined.model"));
    Signal before = old.replay(0, 4000);
    assertThat(old.varied(Variation.NONE, "").replay(0, 4000).minus(before).rms())
        .isLessThan(0.02 * before.rms());
    Path taut = folder.resolve("taut.model");
    Cli.ok(
        "vary",
        fixture(format + "/string-refined.model"),
        "-o",
        taut,
        "--tension",
        1.44,
        "--length",
        0.8,
        "--mass",
        2.25);
    assertThat(peakHz(render(taut), old.description().f0Hz()))
        .isCloseTo(old.description().f0Hz(), withinPercentage(0.5));
    assertThat(StringModel.load(taut).description().inharmonicity())
        .isCloseTo(old.description().inharmonicity() / 1.44 / 0.64, withinPercentage(1e-6));
    assertThat(Cli.ok("info", taut).out())
        .contains("string-refined.model: tension × 1.44, length × 0.8, mass × 2.25");
  }

  @Test
  void everyKeyOfAPianoFollowsFittedOrDerived() {
    PianoModel old = PianoModel.read(fixture("format-2/piano-refined.model"));
    Cli.ok(
        "vary",
        fixture("format-2/piano-refined.model"),
        "-o",
        folder.resolve("piano.model"),
        "--tension",
        1.21,
        "--damping",
        3);
    PianoModel varied = PianoModel.read(folder.resolve("piano.model"));
    for (int note : new int[] {old.keys().get(0).note(), old.keys().get(0).note() - 2}) {
      Signal before = old.render(Keystroke.of(note, 80), 1);
      Signal after = varied.render(Keystroke.of(note, 80), 1);
      double hertz = peakHz(before, Notes.frequencyHz(note));
      assertThat(peakHz(after, 1.1 * hertz)).isCloseTo(1.1 * hertz, withinPercentage(0.2));
      assertThat(after.slice(after.frames() / 2, after.frames() / 2).rms())
          .isLessThan(0.7 * before.slice(before.frames() / 2, before.frames() / 2).rms());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "format-2/string-refined.model; --tension=0; tension factor of 0 is out of range",
        "format-2/string-refined.model; --damping=NaN; out of range",
        "format-2/string-refined.model; --pickups=0.5; Give one for each",
        "format-2/string-refined.model; --pickups=12; not between 0 and 1",
        "format-2/string-refined.model; --length=0.1 --tension=10 --mass=0.1; Give factors nearer"
            + " to 1",
        "format-1/string-paper.model; --tension=2; refined recipe",
        "format-2/piano-refined.model; --length=2; A piano's length"
      })
  void aChangeThatCannotBeMadeIsRefusedAndWritesNothing(
      String source, String options, String message) {
    Path output = folder.resolve("refused.model");
    Cli result =
        Cli.run(
            Stream.concat(
                    Stream.of("vary", fixture(source), "-o", output),
                    Arrays.stream(options.split(" ")))
                .toArray());
    assertThat(result.exitCode()).isEqualTo(2);
    assertThat(result.err()).contains(message);
    assertThat(output).doesNotExist();
  }

  private static Path fixture(String name) {
    return SharedData.projectRoot().resolve("cli/src/test/resources").resolve(name);
  }

  private static Signal render(Path file) {
    Cli.ok("render", file, "-o", folder.resolve("pluck.wav"), "--pluck", 0.29, "--seconds", 0.5);
    return AudioFiles.read(folder.resolve("pluck.wav"));
  }

  private static double peakHz(Signal sound, double nearHz) {
    return Spectrum.of(sound, 0, sound.frames()).peakNear(nearHz, 0.05 * nearHz, 0).frequencyHz();
  }
}
