package org.monochord.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monochord.core.io.TextFiles;
import org.monochord.testkit.SharedData;

/** Runs the tutorial's commands, and looks for each line that it shows in what they print. */
class TutorialTest {
  private static final Pattern STEP =
      Pattern.compile("(?s)```console\n\\$ monochord (.*?)\n(.*?)```");
  private static final Pattern DECIMAL = Pattern.compile("[+-]?\\d+\\.\\d+(e[+-]\\d+)?");

  @TempDir Path folder;

  @Test
  void theCommandsPrintWhatThePageShows() {
    List<MatchResult> steps =
        STEP.matcher(TextFiles.read(SharedData.projectRoot().resolve("docs/tutorial.md")))
            .results()
            .toList();
    assertThat(steps).hasSize(5);

    for (MatchResult step : steps) {
      Cli run = Cli.ok(Arrays.stream(step.group(1).split(" ")).map(this::argument).toArray());
      List<String> printed = run.out().replace(folder.toString(), "data").lines().toList();
      step.group(2)
          .lines()
          .filter(shown -> !shown.equals("..."))
          .forEach(shown -> assertThat(printed).as(shown).anyMatch(line -> isLike(line, shown)));
    }
  }

  private Object argument(String word) {
    if (word.startsWith("simulated-")) {
      // The launcher says where the shipped rigs are, and there is none here.
      return SharedData.projectRoot().resolve("rig-config/" + word + ".toml");
    }
    return word.startsWith("data/") ? folder.resolve(word.substring("data/".length())) : word;
  }

  /** The last digits may differ from one machine to the next. */
  private static boolean isLike(String line, String shown) {
    if (!words(line).equals(words(shown))) {
      return false;
    }
    double[] got = numbers(line);
    double[] wanted = numbers(shown);
    for (int i = 0; i < got.length; i++) {
      if (Math.abs(got[i] - wanted[i]) > 0.02 * Math.abs(wanted[i]) + 0.002) {
        return false;
      }
    }
    return true;
  }

  private static String words(String line) {
    return DECIMAL
        .matcher(line)
        .replaceAll("#")
        .replaceAll("\\d+%", "%")
        .replaceAll(" +", " ")
        .strip();
  }

  private static double[] numbers(String line) {
    return DECIMAL
        .matcher(line)
        .results()
        .mapToDouble(number -> Double.parseDouble(number.group()))
        .toArray();
  }
}
