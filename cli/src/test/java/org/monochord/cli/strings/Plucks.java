package org.monochord.cli.strings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.monochord.analysis.scores.Scores;
import org.monochord.core.audio.AudioFiles;
import org.monochord.core.signal.Resampler;
import org.monochord.core.signal.Signal;
import org.monochord.testkit.AnalyticString;
import org.monochord.testkit.ModalString;

/** Files of plucks, and the score of a render against one. */
final class Plucks {
  static final double[] POSITIONS = {0.2, 0.37, 0.13, 0.29};
  static final double[] STRENGTHS = {1, 0.8, 0.7, 0.9};
  private static final double SCORED_SECONDS = 0.3125;

  private Plucks() {}

  static Path write(Path folder, AnalyticString string, double position) {
    Path file = folder.resolve("at-" + position + ".wav");
    AudioFiles.write(file, Signal.of(string.rateHz(), string.pluck(position)));
    return file;
  }

  /** Returns the SNR with one delay and one gain, found by a search of this test's own. */
  static double alignedSnrDb(Signal take, Signal render, double releaseSeconds) {
    return alignedSnrDb(take, render, releaseSeconds, SCORED_SECONDS);
  }

  static double alignedSnrDb(Signal take, Signal render, double releaseSeconds, double seconds) {
    int frames = (int) (seconds * take.rateHz());
    int first = (int) Math.ceil(releaseSeconds * take.rateHz());
    Signal wanted = take.slice(first, frames);
    DoubleUnaryOperator snrAt =
        start -> {
          Signal got = render.map(channel -> Resampler.read(channel, start, 1, frames));
          double product = (wanted.plus(got).energy() - wanted.minus(got).energy()) / 4;
          return Scores.snrDb(wanted, got.times(product / got.energy()));
        };
    double start = first - releaseSeconds * take.rateHz();
    double best = snrAt.applyAsDouble(start);
    for (double step = 1; step > 0.01; ) {
      double later = snrAt.applyAsDouble(start + step);
      double earlier = later > best ? best : snrAt.applyAsDouble(start - step);
      if (Math.max(later, earlier) > best) {
        start += later > best ? step : -step;
        best = Math.max(later, earlier);
      } else {
        step /= 3;
      }
    }
    return best;
  }

  /** Writes a string's four plucks, at {@link #POSITIONS} and {@link #STRENGTHS}. */
  static List<Path> write(Path folder, ModalString string) {
    List<Path> files = new ArrayList<>();
    for (int k = 0; k < POSITIONS.length; k++) {
      files.add(folder.resolve("pluck-" + (k + 1) + ".wav"));
      AudioFiles.write(
          files.get(k), Signal.of(string.rateHz(), string.pluck(POSITIONS[k], STRENGTHS[k])));
    }
    return files;
  }
}
