package org.monochord.training.strings.refined;

import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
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
import org.monochord.models.strings.Tension;
import org.monochord.models.strings.refined.PhysicalString;
import org.monochord.training.strings.FreePluck;
import org.monochord.training.strings.StringRecipe;

/**
 * Fits the junctions, the pickups and the plucks to the modes of the whole notes, by
 * Levenberg-Marquardt. Between its changes of tension a network is linear, so the waveform error is
 * computed from its modes and not by running it.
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

  /** Steps 8 to 10 of docs/strings.md. */
  @Override
  public Result fit(StringAnalysis analysis, Progress progress) {
    LearningCurve curve =
        new LearningCurve(
            progress.curve("Voltage, fitted span", "Step", "SNR (dB)"), DoubleStream.builder());
    try (Progress.Task task = progress.begin("Fitting", ROUNDS + analysis.takes().size())) {
      Shape shape = fitShape(analysis, curve, task);
      Assembly assembly = new Assembly(analysis, shape.geometry());
      PhysicalString string = assembly.string(shape.reflections(), shape.colour(analysis));
      List<FreePluck> plucks = assembly.plucks(string, task);
      Tension tension =
          TensionFit.of(analysis.ringing(), analysis.planes().poles(), shape.geometry());
      return assembly.result(string, plucks, tension, curve.snrsDb().build().toArray());
    }
  }

  private record Shape(PolarisedGeometry geometry, double[] reflections) {
    /**
     * The worse that plain triangles fit, the less is any one partial's departure from them
     * trusted.
     */
    ModeTable colour(StringAnalysis analysis) {
      double firmness =
          Math.max(LEAST_FIRMNESS, Math.min(MOST_FIRMNESS, Math.sqrt(analysis.triangleMisfit())));
      return Colour.of(analysis.modalTakes(), geometry, JunctionFit.shapes(reflections), firmness);
    }
  }

  private record LearningCurve(DoubleConsumer watched, DoubleStream.Builder snrsDb) {}

  /** Fits the reflections, the pickups and the plucks together, in turn with the colour. */
  private static Shape fitShape(StringAnalysis analysis, LearningCurve curve, Progress.Task task) {
    List<ModalTake> takes = analysis.modalTakes();
    int count = Math.min(MOST_PARTIALS_FOR_GEOMETRY, analysis.planes().count());
    double floor = takes.stream().mapToDouble(take -> 1 - take.energy(count)).sum();
    LeastSquares problem = new LeastSquares();
    GeometryFit geometry = new GeometryFit(problem, analysis.polarised(), analysis.law().f0Hz());
    JunctionFit junctions =
        new JunctionFit(
            problem,
            PhysicalString.junctionsFor(
                Assembly.law(analysis), analysis.planes().count(), analysis.rateHz()),
            analysis.geometry().pickups().size());
    for (int round = 0; round < ROUNDS; round++) {
      ModeTable colour = new Shape(geometry.polarised(), junctions.reflections()).colour(analysis);
      problem.solve(
          () ->
              geometry
                  .polarised()
                  .residuals(takes, JunctionFit.shapes(junctions.reflections()), colour, count),
          STEPS,
          cost ->
              curve
                  .snrsDb()
                  .andThen(curve.watched())
                  .accept(Scores.ratioDb(takes.size(), cost + floor)));
      task.advance(1);
    }
    return new Shape(
        LonePickup.offNodes(geometry.polarised(), analysis.planes()), junctions.reflections());
  }
}
