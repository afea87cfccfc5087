package org.monochord.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WindowsPathsTest {
  @Test
  void aStarStandsForTheFilesThatMatchInOrder(@TempDir Path folder) throws IOException {
    for (String name : List.of("B (2).WAV", "a (1).wav", "._a (1).wav", "a (1).wav.txt", "c.wav")) {
      Files.createFile(folder.resolve(name));
    }
    assertThat(WindowsPaths.expanded("import", folder + "/* (*).wav", folder + "/*.flac", "--x=*"))
        .containsExactly(
            "import", folder + "/a (1).wav", folder + "/B (2).WAV", folder + "/*.flac", "--x=*");
  }

  @Test
  void aTextThatIsNoPathGetsItsCause() {
    assertThat(WindowsPaths.whyInvalid("C:\\?????\\a.wav", "")).contains("code page", "UTF-8");
    assertThat(WindowsPaths.whyInvalid("*.flac", "")).contains("no file matches '*.flac'");
    assertThat(Cli.refused("info", "a\0b")).contains("is not a path").doesNotContain("Exception");
  }
}
