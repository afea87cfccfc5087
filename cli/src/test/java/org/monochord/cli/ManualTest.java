package org.monochord.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.io.TextFiles;
import org.monochord.core.signal.Signal;
import org.monochord.testkit.AnalyticString;
import org.monochord.testkit.SharedData;
import picocli.CommandLine;

/** Keeps the manual and the help true to the program. */
class ManualTest {
  private static final Pattern CALL =
      Pattern.compile("(?m)^ *(?:[\\w./]*/)?monochord ([a-z][^#\\n]*)");
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|(\\S+)");
  private static final Pattern PLACEHOLDER = Pattern.compile("\\b[A-Z]{3,}\\b|[\\[|]");
  private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]+)");

  @Test
  void everyCommandsHelpHasAnExampleOfItThatParses() {
    assertHasExample(Main.commands());
  }

  @Test
  void everyCommandIsInTheManual() {
    String page = read(SharedData.projectRoot().resolve("docs/commands.md"));
    assertThat(Main.commands().getSubcommands().keySet())
        .allSatisfy(name -> assertThat(page).contains("monochord " + name));
  }

  @Test
  void everyExampleInTheManualParses() throws IOException {
    List<String> examples =
        pages().stream()
            .flatMap(page -> calls(read(page)))
            .filter(call -> !PLACEHOLDER.matcher(call).find())
            .toList();
    assertThat(examples)
        .anyMatch(call -> call.startsWith("export sfz grand.model"))
        .hasSizeGreaterThan(10)
        .allSatisfy(ManualTest::parse);
  }

  @Test
  void everyLinkLeadsToAFile() throws IOException {
    for (Path page : pages()) {
      LINK.matcher(read(page))
          .results()
          .forEach(
              link -> assertThat(page.resolveSibling(link.group(1))).as("from %s", page).exists());
    }
  }

  @Test
  void theJavaExampleFitsAndRendersAString(@TempDir Path folder) throws Exception {
    Matcher example =
        Pattern.compile("(?s)```java\n(.*?)```")
            .matcher(read(SharedData.projectRoot().resolve("docs/java.md")));
    assertThat(example.find()).isTrue();
    Path source = Files.writeString(folder.resolve("FitString.java"), example.group(1));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", source.toString()))
        .isZero();

    AnalyticString string = AnalyticString.sevenPickups(8000, 330);
    AudioFiles.write(folder.resolve("take.wav"), Signal.of(8000, string.pluck(0.23)));
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      String[] args = {folder.toString(), folder.resolve("take.wav").toString()};
      loader.loadClass("FitString").getMethod("main", String[].class).invoke(null, (Object) args);
    }
    assertThat(AudioFiles.read(folder.resolve("pluck.wav")).slice(0, 12_000).rms())
        .isCloseTo(Signal.of(8000, string.pluck(0.3)).slice(800, 2000).rms(), withinPercentage(5));
  }

  private static void assertHasExample(CommandLine command) {
    String name = command.getCommandSpec().qualifiedName();
    assertThat(calls(command.getUsageMessage(CommandLine.Help.Ansi.OFF)))
        .as(name)
        .anyMatch(call -> ("monochord " + call).startsWith(name))
        .allSatisfy(ManualTest::parse);
    command.getSubcommands().values().forEach(ManualTest::assertHasExample);
  }

  private static Stream<String> calls(String text) {
    return CALL.matcher(text.replace("\\\n", " ")).results().map(call -> call.group(1));
  }

  private static void parse(String call) {
    Main.commands()
        .parseArgs(
            WORD.matcher(call)
                .results()
                .map(word -> word.group(word.group(1) == null ? 2 : 1))
                .toArray(String[]::new));
  }

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(SharedData.projectRoot().resolve("docs"))) {
      return Stream.concat(docs, Stream.of(SharedData.projectRoot().resolve("README.md")))
          .filter(page -> page.toString().endsWith(".md"))
          .toList();
    }
  }

  private static String read(Path page) {
    return TextFiles.read(page);
  }
}
