package org.monochord.cli.strings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.monochord.cli.Cli;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Matrix;

class WorkspaceImportTest {
  @TempDir Path folder;

  @Test
  void theUserSettlesWhatIsOpenAndTheStudyKeepsTheAnswer() throws IOException {
    Matrix pluck = Mat5.newMatrix(8000, 1);
    for (int i = 400; i < 8000; i++) {
      double phase = 2 * Math.PI * 220 * (i - 400) / 16_000;
      pluck.setDouble(
          i,
          Math.exp(-i / 8000.0)
              * (400 * Math.sin(phase) + 200 * Math.sin(2 * phase) + 100 * Math.sin(3 * phase)));
    }
    Path file = folder.resolve("bench.mat");
    Mat5.writeToFile(
        Mat5.newMatFile()
            .addArray("y_mV", pluck)
            .addArray("spec", Mat5.newMatrix(8192, 1))
            .addArray("dt", Mat5.newScalar(1e-5))
            .addArray("fs", Mat5.newScalar(16_000)),
        file.toFile());
    Path study = folder.resolve("study");

    assertThat(Cli.refused("import", "string", study, file))
        .contains("spec (8192 × 1)", "y_mV", "--variable");
    assertThat(Cli.refused("import", "string", study, file, "--variable", "y_mV"))
        .contains("100000 Hz from the variable dt", "16000 Hz from the variable fs", "--rate");
    String[] told = {
      "Channels: y_mV (mV, turned into V).",
      "spec (an array of 8192 × 1)",
      "The rate is from --rate"
    };
    assertThat(
            Cli.ok("import", "string", study, file, "--variable", "y_mV", "--rate", 16_000).out())
        .contains(told);
    assertThat(Cli.ok("info", file, "--variable", "y_mV", "--rate", 16_000).out()).contains(told);
    assertThat(Cli.ok("info", study).out()).contains(told);
    assertThat(Cli.ok("info", study, "--json").out()).contains("\"passed_over\"", "\"rate_from\"");
  }
}
