package org.monochord.training.strings.refined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.monochord.analysis.fitting.Line;
import org.monochord.analysis.ringing.Frames;
import org.monochord.analysis.ringing.Ringing;
import org.monochord.analysis.strings.Geometry;
import org.monochord.analysis.strings.PolarisedGeometry;
import org.monochord.core.rig.ModeTable;
import org.monochord.core.signal.Warp;
import org.monochord.models.strings.Tension;

/**
 * Finds how strongly the stretch of each plane sharpens the string, from the takes' measured
 * clocks.
 */
final class TensionFit {
  /** Small enough that the law is linear in it. */
  private static final double PROBE = 1e-6;

  /** The law may not explain a glide by moving the settled pitch more than this: two cents. */
  private static final double MOST_DETUNING = 1.2e-3;

  private TensionFit() {}

  /**
   * A curve over a take's frames, less the straight line that its release time and tuning absorb.
   */
  record Bend(double[] values, Line line) {
    static Bend of(double[] times, double[] values, double[] weights) {
      Line line = Line.through(times, values, weights);
      return new Bend(
          IntStream.range(0, times.length)
              .mapToDouble(j -> (values[j] - line.at(times[j])) * Math.sqrt(weights[j]))
              .toArray(),
          line);
    }

    double dot(Bend other) {
      return IntStream.range(0, values.length).mapToDouble(j -> values[j] * other.values[j]).sum();
    }
  }

  static Tension of(Ringing ringing, ModeTable poles, PolarisedGeometry polarised) {
    // For each take: the law's lead in either plane, then the measured one.
    List<Bend[]> takes = new ArrayList<>();
    for (int k = 0; k < ringing.notes(); k++) {
      Geometry.Release release = polarised.geometry().releases().get(k);
      Frames frames = ringing.frames(k);
      double[] times =
          IntStream.range(0, frames.count())
              .mapToDouble(j -> frames.clock().timeAt(frames.seconds(j)) - release.seconds())
              .toArray();
      double[] weights = frames.timingWeights();
      Bend[] bends = new Bend[3];
      for (int m = 0; m < 2; m++) {
        Warp warp =
            new Tension(new double[] {PROBE * (1 - m), PROBE * m}, 1)
                .warp(poles, polarised.pluck(k));
        bends[m] =
            Bend.of(
                times,
                Arrays.stream(times).map(time -> warp.leadSeconds(time) / PROBE).toArray(),
                weights);
      }
      bends[2] =
          Bend.of(
              times,
              IntStream.range(0, times.length)
                  .mapToDouble(j -> frames.seconds(j) - times[j])
                  .toArray(),
              weights);
      takes.add(bends);
    }
    if (IntStream.range(0, ringing.notes()).allMatch(k -> ringing.clock(k).warp().isSteady())) {
      return new Tension(new double[2], 1);
    }
    double[][] sums = new double[2][3];
    for (int m = 0; m < 2; m++) {
      int plane = m;
      Arrays.setAll(
          sums[m],
          other -> takes.stream().mapToDouble(bends -> bends[plane].dot(bends[other])).sum());
    }
    double[] strengths = nonNegative(sums);
    double detuning =
        takes.stream()
            .mapToDouble(
                bends ->
                    bends[2].line().slope()
                        - strengths[0] * bends[0].line().slope()
                        - strengths[1] * bends[1].line().slope())
            .average()
            .orElseThrow();
    return new Tension(strengths, 1 + Math.max(-MOST_DETUNING, Math.min(MOST_DETUNING, detuning)));
  }

  /**
   * Solves the two normal equations, or takes the better plane alone if a strength would be
   * negative.
   */
  private static double[] nonNegative(double[][] sums) {
    double determinant = sums[0][0] * sums[1][1] - sums[0][1] * sums[0][1];
    double first = (sums[0][2] * sums[1][1] - sums[1][2] * sums[0][1]) / determinant;
    double second = (sums[1][2] * sums[0][0] - sums[0][2] * sums[0][1]) / determinant;
    if (determinant > 1e-9 * sums[0][0] * sums[1][1] && first >= 0 && second >= 0) {
      return new double[] {first, second};
    }
    first = Math.max(0, sums[0][2]) / (sums[0][0] + 1e-300);
    second = Math.max(0, sums[1][2]) / (sums[1][1] + 1e-300);
    return first * sums[0][2] >= second * sums[1][2]
        ? new double[] {first, 0}
        : new double[] {0, second};
  }
}
