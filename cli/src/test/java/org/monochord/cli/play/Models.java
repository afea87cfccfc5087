package org.monochord.cli.play;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.monochord.cli.Cli;
import org.monochord.cli.Once;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.notes.Notes;
import org.monochord.core.signal.Signal;
import org.monochord.testkit.AnalyticString;
import org.monochord.testkit.SimulatedKey;

/** Small models, fitted by the command line to simulated instruments, once for all tests. */
public final class Models {
  static final int RATE_HZ = 16_000;
  static final double STRING_HZ = 196;

  private Models() {}

  /** Returns the model's file. Its study is the folder {@code study} beside it. */
  public static Path piano(String recipe, int... notes) {
    String keys = IntStream.of(notes).mapToObj(note -> "-" + note).collect(Collectors.joining());
    return Once.folder(
            "piano-" + recipe + keys,
            folder -> {
              for (int note : notes) {
                AudioFiles.write(
                    folder.resolve("notes/" + Notes.name(note) + "_v80.wav"),
                    Signal.of(RATE_HZ, SimulatedKey.of(note).play(80, RATE_HZ, 0.02, 1)));
              }
              Cli.ok("import", "piano", folder.resolve("study"), folder.resolve("notes"));
              fit(folder, recipe);
            })
        .resolve("model");
  }

  static Path string(String recipe) {
    return Once.folder(
            "string-" + recipe,
            folder -> {
              Path take = folder.resolve("pluck.wav");
              AudioFiles.write(
                  take,
                  Signal.of(RATE_HZ, AnalyticString.sevenPickups(RATE_HZ, STRING_HZ).pluck(0.22)));
              Cli.ok("import", "string", folder.resolve("study"), take);
              fit(folder, recipe);
            })
        .resolve("model");
  }

  private static void fit(Path folder, String recipe) {
    Path study = folder.resolve("study");
    Path model = folder.resolve("model");
    if (recipe.equals("paper")) {
      Cli.ok("fit", study, "-o", model, "--recipe", recipe, "--epochs", 1);
    } else {
      Cli.ok("fit", study, "-o", model);
    }
  }
}
