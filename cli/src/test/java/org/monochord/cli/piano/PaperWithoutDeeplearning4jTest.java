package org.monochord.cli.piano;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monochord.cli.Cli;
import org.monochord.cli.Main;
import org.monochord.cli.play.Models;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.io.TextFiles;
import org.monochord.core.notes.Notes;
import org.monochord.core.signal.Signal;
import org.monochord.models.file.ModelFile;
import org.monochord.models.piano.PianoModel;
import org.monochord.testkit.Jvm;
import org.monochord.testkit.SimulatedKey;

class PaperWithoutDeeplearning4jTest {
  private static final Pattern NETWORK_LIBRARY = Pattern.compile("deeplearning4j|nd4j|bytedeco");

  @TempDir Path folder;

  @Test
  void aPaperModelPlaysWithTheLibraryOffTheClassPath() throws IOException, InterruptedException {
    Path model = Models.piano("paper", 60);
    Signal take = AudioFiles.read(model.resolveSibling("notes/C4_v80.wav"));

    runWithoutLibrary(
        "render", model, "-o", "out.wav", "--note", "C4", "--velocity", "80", "--seconds", "1");
    runWithoutLibrary("compare", model, model.resolveSibling("study"), "-o", "report");

    assertThat(AudioFiles.read(folder.resolve("out.wav")).rms())
        .isCloseTo(take.rms(), withinPercentage(2));
    assertThat(TextFiles.read(folder.resolve("report/index.html"))).contains("own part");
  }

  @Test
  void theKeysAreKeptWhenTheChordsCannotBeFitted() throws IOException, InterruptedException {
    Signal sum = Signal.of(16_000, new double[4160]);
    for (int note : new int[] {60, 64, 67}) {
      Signal take =
          Signal.of(16_000, SimulatedKey.of(note).play(80, 16_000, 0.01, 0.3))
              .slice(0, sum.frames());
      AudioFiles.write(folder.resolve("notes/" + Notes.name(note) + "_v80.wav"), take);
      sum = sum.plus(take);
    }
    AudioFiles.write(folder.resolve("chord.wav"), sum.times(0.9));
    Cli.ok("import", "piano", folder.resolve("study"), folder.resolve("notes"));
    Cli.ok(
        "import",
        "chords",
        folder.resolve("study"),
        Files.writeString(
            folder.resolve("chords.csv"), "file,notes,velocity\nchord.wav,60 64 67,80\n"));
    assertThat(runWithoutLibrary("fit", "study", "-o", "m"))
        .contains("Deeplearning4j did not load");
    assertThat(PianoModel.of(ModelFile.read(folder.resolve("m"))).keys()).hasSize(3);
  }

  private String runWithoutLibrary(Object... arguments) throws IOException, InterruptedException {
    String classPath =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getProperty("java.class.path"))
            .filter(entry -> !NETWORK_LIBRARY.matcher(entry).find())
            .collect(Collectors.joining(File.pathSeparator));
    assertThat(classPath).isNotEqualTo(System.getProperty("java.class.path"));
    List<String> options =
        List.of(
            "-Djava.awt.headless=true",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-cp",
            classPath);
    Jvm.Ended child = Jvm.run(Jvm.of(options, Main.class, arguments).directory(folder.toFile()));
    assertThat(child.exitCode()).as(child.output()).isZero();
    return child.output();
  }
}
