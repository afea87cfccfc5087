package org.monochord.viewer.strings;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.monochord.analysis.strings.StiffString;
import org.monochord.analysis.strings.StringSummary;
import org.monochord.core.notes.Notes;
import org.monochord.core.rig.Pickup;
import org.monochord.models.sound.DampedSine;
import org.monochord.models.strings.StringModel;
import org.monochord.models.strings.StringVoice;
import org.monochord.training.strings.TakeScores;
import org.monochord.viewer.chart.Charts;
import org.monochord.viewer.chart.Figure;
import org.monochord.viewer.chart.LinePlot;

/** The charts of a model and of the string that was measured, for the report and the window. */
@API(status = API.Status.INTERNAL)
public final class ModelCharts {
  private static final String POSITION = "Position (fraction of the length)";

  /** The modes do not depend on the pluck; this one leaves none of them at rest. */
  private static final double ANY_POSITION = 0.1234;

  private ModelCharts() {}

  public static Figure learningCurve(StringModel model) {
    boolean paper = model.provenance().recipe().equals(StringModel.PAPER);
    double[] curve = model.learningCurveDb();
    String name = paper ? "Displacement, fitted span" : "Voltage, fitted span";
    LinePlot plot =
        new LinePlot(paper ? "Epoch" : "Levenberg-Marquardt step", "SNR (dB)").wholeTicks();
    if (curve.length < 100) {
      plot.marked(
          name, Charts.MODEL, IntStream.range(0, curve.length).asDoubleStream().toArray(), curve);
    } else {
      plot.line(name, Charts.MODEL, 0, 1, curve);
    }
    return new Figure(
        "learning-curve",
        plot.chart("Learning curve"),
        paper
            ? "Plain descent from an ideal string, over the fitted plucks."
            : "From a network built on the measured partials, over the fitted plucks without hum"
                + " and offsets, before each gets its own shape.");
  }

  public static Figure plucks(StringModel model, List<TakeScores> takes, List<double[]> shapes) {
    LinePlot plot = new LinePlot(POSITION, "Height (mean pluck = 1)").horizontalRange(0, 1);
    for (int k = 0; k < takes.size(); k++) {
      double[] shape = shapes.get(k);
      double[] positions =
          IntStream.range(0, shape.length).mapToDouble(i -> i / (shape.length - 1.0)).toArray();
      if (takes.get(k).heldOut()) {
        plot.dashed(takes.get(k).id() + " (held out)", Charts.color(k), positions, shape);
      } else {
        plot.line(takes.get(k).id(), Charts.color(k), positions, shape);
      }
    }
    double[] pickups =
        model.description().pickups().stream().mapToDouble(Pickup::position).toArray();
    plot.points("Pickup positions", Charts.MEASURED, pickups, new double[pickups.length]);
    return new Figure(
        "virtual-pluck",
        plot.chart("The virtual pluck"),
        "The shape that the network is let go from.");
  }

  public static Figure lossFactors(StringVoice.Weights weights) {
    LinePlot losses = new LinePlot(POSITION, "Factor w (1 = lossless)").horizontalRange(0, 1);
    for (int i = 0; i < weights.losses().size(); i++) {
      losses.marked(
          weights.losses().get(i).name(),
          Charts.color(i),
          weights.links(),
          weights.losses().get(i).factors());
    }
    return new Figure(
        "loss-factors",
        losses.chart("Fitted loss factors"),
        "What is left of a wave after each link.");
  }

  public static Figure reflections(StringVoice.Weights weights) {
    LinePlot reflections =
        new LinePlot(POSITION, "Coefficient ρ (× 0.001)")
            .horizontalRange(0, 1)
            .marked(
                "Junctions",
                Charts.MODEL,
                weights.junctions(),
                Arrays.stream(weights.reflections()).map(rho -> 1000 * rho).toArray());
    return new Figure(
        "reflections",
        reflections.chart("Fitted reflection coefficients"),
        "A uniform string has 0 at every junction.");
  }

  /** The model's own modes, as far up as partials were measured. */
  public static List<DampedSine> modesOf(StringModel model, StringSummary measured) {
    int highest = seen(measured).stream().mapToInt(StringSummary.Partial::number).max().orElse(0);
    return model
        .voice()
        .planes(model.pluckAt(ANY_POSITION), model.description().pickups().get(0))
        .get(0)
        .stream()
        .limit(highest)
        .toList();
  }

  public static Figure inharmonicity(StringSummary measured, List<DampedSine> modes) {
    List<StringSummary.Partial> partials = seen(measured);
    double[] numbers = partials.stream().mapToDouble(StringSummary.Partial::number).toArray();
    StiffString law = new StiffString(measured.f0Hz(), measured.inharmonicity());
    LinePlot stretch =
        new LinePlot("Partial number n", "Above n × F0 (cents)")
            .wholeTicks()
            .line(
                "Stiff-string law",
                Charts.BASELINE,
                numbers,
                partials.stream()
                    .mapToDouble(
                        p -> Notes.cents(law.frequencyHz(p.number()), p.number() * law.f0Hz()))
                    .toArray())
            .line(
                "Model",
                Charts.MODEL,
                1,
                1,
                IntStream.range(0, modes.size())
                    .mapToDouble(i -> Notes.cents(modes.get(i).frequencyHz(), (i + 1) * law.f0Hz()))
                    .toArray())
            .points(
                "Measured",
                Charts.MEASURED,
                numbers,
                partials.stream()
                    .mapToDouble(p -> Notes.cents(p.frequencyHz(), p.number() * law.f0Hz()))
                    .toArray());
    return new Figure(
        "inharmonicity", stretch.chart("Inharmonicity"), "Measured on all takes of the study.");
  }

  public static Figure decays(StringSummary measured, List<DampedSine> modes) {
    List<StringSummary.Partial> partials = seen(measured);
    LinePlot decays =
        new LinePlot("Frequency (Hz)", "Decay rate (1/s)")
            .line(
                "Model",
                Charts.MODEL,
                modes.stream().mapToDouble(DampedSine::frequencyHz).toArray(),
                modes.stream().mapToDouble(DampedSine::decayPerSecond).toArray())
            .points(
                "Measured",
                Charts.MEASURED,
                partials.stream().mapToDouble(StringSummary.Partial::frequencyHz).toArray(),
                partials.stream().mapToDouble(StringSummary.Partial::decayPerSecond).toArray());
    return new Figure(
        "decays", decays.chart("Decay of each partial"), "A rate of 1/s loses 8.7 dB a second.");
  }

  private static List<StringSummary.Partial> seen(StringSummary measured) {
    return measured.partials().stream().filter(StringSummary.Partial::measured).toList();
  }
}
