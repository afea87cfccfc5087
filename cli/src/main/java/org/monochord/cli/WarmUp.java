package org.monochord.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import org.monochord.cli.support.Console;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.io.AtomicFiles;
import org.monochord.core.signal.Signal;

/** Runs the usual commands on a tiny input, so that a build can archive the classes they load. */
final class WarmUp {
  private static final int RATE_HZ = 8000;

  /** A MIDI file that plays C4 for a tenth of a second. */
  private static final String ONE_NOTE =
      "4d546864000000060000000101f44d54726b0000000b00903c64643c0000ff2f00";

  private WarmUp() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("monochord");
    try {
      double[] tone = new double[RATE_HZ / 2];
      for (int n = 1; n <= 6; n++) {
        for (int i = 0; i < tone.length; i++) {
          double seconds = (double) i / RATE_HZ;
          tone[i] +=
              0.2 / n * Math.exp(-3 * n * seconds) * Math.sin(2 * Math.PI * 440 * n * seconds);
        }
      }
      AudioFiles.write(folder.resolve("A4-v80.wav"), Signal.of(RATE_HZ, tone));
      Files.write(folder.resolve("midi"), HexFormat.of().parseHex(ONE_NOTE));
      PrintWriter silent = new PrintWriter(Writer.nullWriter());
      for (String call :
          List.of(
              "info /A4-v80.wav --json",
              "import string /string /A4-v80.wav",
              "fit /string -o /model --recipe paper --epochs 1",
              "fit /string -o /model",
              "render /model -o /out --pluck 0.2 --seconds 0.1",
              "import piano /piano /",
              "fit /piano -o /model",
              "render /model -o /out --note A4 --velocity 80 --seconds 0.1",
              "render /model -o /out --midi /midi")) {
        String[] words =
            Pattern.compile(" ")
                .splitAsStream(call)
                .map(word -> word.startsWith("/") ? folder + word : word)
                .toArray(String[]::new);
        Main.run(
            new Console(silent, new PrintWriter(System.err, true, StandardCharsets.UTF_8)), words);
      }
    } finally {
      AtomicFiles.deleteTree(folder);
    }
  }
}
