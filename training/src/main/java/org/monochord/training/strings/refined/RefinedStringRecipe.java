package org.monochord.training.strings.refined;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.monochord.analysis.fitting.LeastSquares;
import org.monochord.analysis.scores.Scores;
import org.monochord.analysis.strings.Colour;
import org.monochord.analysis.strings.GeometryFit;
import org.monochord.analysis.strings.Hearing;
import org.monochord.analysis.strings.Planes;
import org.monochord.analysis.strings.StringAnalysis;
import org.monochord.core.Progress;
import org.monochord.models.strings.StringModel;
import org.monochord.training.strings.StringRecipe;

/**
 * Builds a passive network for each plane on the modes of the whole notes, then fits the junctions,
 * the pickups and the plucks together by Levenberg-Marquardt. Between its changes of tension a
 * network is linear, so the waveform error is computed from its modes and not by running it.
 */
public final class RefinedStringRecipe implements StringRecipe {
  /** The geometry and the plucks' shared colour are fitted in turn, this many times. */
  private static final int ROUNDS = 6;

  private static final int STEPS = 3;
  private static final int MOST_PARTIALS_FOR_GEOMETRY = 48;

  /** Bounds on how firmly the colour is held at 1. */
  private static final double LEAST_FIRMNESS = 0.02;

  private static final double MOST_FIRMNESS = 0.3;

  @Override
  public String name() {
    return StringModel.REFINED;
  }

  @Override
  public boolean fitsVoltage() {
    return true;
  }

  @Override
  public Result fit(StringAnalysis analysis, Progress progress) {
    Planes measured = analysis.planes();
    List<Hearing> takes = analysis.hearings();
    double firmness =
        Math.max(LEAST_FIRMNESS, Math.min(MOST_FIRMNESS, Math.sqrt(analysis.triangleMisfit())));
    int count = Math.min(MOST_PARTIALS_FOR_GEOMETRY, measured.count());
    double floor = takes.stream().mapToDouble(take -> 1 - take.energy(count)).sum();
    List<Double> curve = new ArrayList<>();
    DoubleConsumer watched = progress.curve("Voltage, fitted span", "Step", "SNR (dB)");
    try (Progress.Task task = progress.begin("Fitting", ROUNDS + takes.size())) {
      List<NetworkFit> networks =
          IntStream.range(0, measured.planes())
              .mapToObj(m -> new NetworkFit(measured, m, analysis.rateHz()))
              .toList();
      LeastSquares problem = new LeastSquares();
      GeometryFit geometry = new GeometryFit(problem, analysis.setting(), measured.law().f0Hz());
      JunctionFit junctions =
          new JunctionFit(problem, networks, analysis.geometry().pickups().size());
      for (int round = 0; round < ROUNDS; round++) {
        Complex[][] colour =
            round == 0
                ? analysis.setting().noColour(count)
                : Colour.of(takes, geometry.setting(), junctions.shapes(), firmness);
        problem.solve(
            () -> geometry.setting().residuals(takes, junctions.shapes(), colour, count),
            STEPS,
            cost -> {
              curve.add(Scores.ratioDb(takes.size(), cost + floor));
              watched.accept(curve.get(curve.size() - 1));
            });
        task.advance(1);
      }
      Assembly string =
          new Assembly(
              analysis,
              networks.stream().map(network -> network.network(junctions.reflections())).toList(),
              geometry.setting(),
              firmness);
      return string.withPlucks(curve.stream().mapToDouble(Double::doubleValue).toArray(), task);
    }
  }
}
