package org.monochord.training.strings.refined;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.monochord.analysis.fitting.LeastSquares;
import org.monochord.analysis.scores.Scores;
import org.monochord.analysis.strings.Colour;
import org.monochord.analysis.strings.GeometryFit;
import org.monochord.analysis.strings.ModalTake;
import org.monochord.analysis.strings.PolarisedGeometry;
import org.monochord.analysis.strings.StringAnalysis;
import org.monochord.core.Progress;
import org.monochord.core.rig.ModeTable;
import org.monochord.models.strings.StringModel;
import org.monochord.models.strings.refined.Waveguide;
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

  /** Steps 8 to 11 of docs/strings.md. */
  @Override
  public Result fit(StringAnalysis analysis, Progress progress) {
    LearningCurve curve =
        new LearningCurve(
            progress.curve("Voltage, fitted span", "Step", "SNR (dB)"), DoubleStream.builder());
    try (Progress.Task task = progress.begin("Fitting", ROUNDS + analysis.takes().size())) {
      List<NetworkFit> designs = designLinks(analysis);
      Shape shape = fitShape(analysis, designs, curve, task);
      List<Waveguide> networks =
          designs.stream().map(design -> design.network(shape.reflections())).toList();
      Assembly string = new Assembly(analysis, networks, shape.geometry(), firmness(analysis));
      return string.withPlucks(curve.snrsDb().build().toArray(), task);
    }
  }

  private record Shape(PolarisedGeometry geometry, double[] reflections) {}

  private record LearningCurve(DoubleConsumer watched, DoubleStream.Builder snrsDb) {}

  private static List<NetworkFit> designLinks(StringAnalysis analysis) {
    return IntStream.range(0, analysis.planes().planes())
        .mapToObj(m -> new NetworkFit(analysis.planes(), m, analysis.rateHz()))
        .toList();
  }

  /** Fits the reflections, the pickups and the plucks together, in turn with the colour. */
  private static Shape fitShape(
      StringAnalysis analysis, List<NetworkFit> designs, LearningCurve curve, Progress.Task task) {
    List<ModalTake> takes = analysis.modalTakes();
    int count = Math.min(MOST_PARTIALS_FOR_GEOMETRY, analysis.planes().count());
    double floor = takes.stream().mapToDouble(take -> 1 - take.energy(count)).sum();
    LeastSquares problem = new LeastSquares();
    GeometryFit geometry = new GeometryFit(problem, analysis.polarised(), analysis.law().f0Hz());
    JunctionFit junctions = new JunctionFit(problem, designs, analysis.geometry().pickups().size());
    for (int round = 0; round < ROUNDS; round++) {
      ModeTable colour =
          round == 0
              ? analysis.polarised().noColour(count)
              : Colour.of(takes, geometry.polarised(), junctions.shapes(), firmness(analysis));
      problem.solve(
          () -> geometry.polarised().residuals(takes, junctions.shapes(), colour, count),
          STEPS,
          cost ->
              curve
                  .snrsDb()
                  .andThen(curve.watched())
                  .accept(Scores.ratioDb(takes.size(), cost + floor)));
      task.advance(1);
    }
    return new Shape(geometry.polarised(), junctions.reflections());
  }

  /**
   * The worse that plain triangles fit, the less is any one partial's departure from them trusted.
   */
  private static double firmness(StringAnalysis analysis) {
    return Math.max(LEAST_FIRMNESS, Math.min(MOST_FIRMNESS, Math.sqrt(analysis.triangleMisfit())));
  }
}
