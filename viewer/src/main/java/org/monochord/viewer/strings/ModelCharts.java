package org.monochord.viewer.strings;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.monochord.analysis.strings.StiffString;
import org.monochord.analysis.strings.StringSummary;
import org.monochord.core.Text;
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
    boolean displacement = model.voice().learnsDisplacement();
    double[] all = model.learningCurveDb();
    // The last value is then of another measure, which a line must not join to the steps.
    boolean finishes = !displacement && model.description().coversWholeNotes();
    double[] curve = finishes ? Arrays.copyOf(all, all.length - 1) : all;
    String name =
        displacement
            ? "Displacement, fitted span"
            : finishes ? "Measured partials" : "Voltage, fitted span";
    LinePlot plot =
        new LinePlot(displacement ? "Epoch" : "Levenberg-Marquardt step", "SNR (dB)").wholeTicks();
    if (curve.length < 100) {
      plot.marked(
          name, Charts.MODEL, IntStream.range(0, curve.length).asDoubleStream().toArray(), curve);
    } else {
      plot.line(name, Charts.MODEL, 0, 1, curve);
    }
    if (finishes) {
      plot.points(
          "Finished model, on the takes",
          Charts.RESIDUAL,
          new double[] {curve.length},
          new double[] {all[curve.length]});
    }
    return new Figure(
        "learning-curve",
        plot.chart("Learning curve"),
        Text.format(
            displacement
                ? "It ends at %.1f dB. That is the displacement, which this recipe fits; the scores"
                    + " are on the voltage, where the upper partials count for more, so they"
                    + " differ."
                : !model.description().coversWholeNotes()
                    ? "It ends at %.1f dB, before each pluck gets its own shape, so the scores"
                        + " differ."
                    : "The steps are scored on the partials without their noise. The separate"
                        + " point, %.1f dB, is scored on the takes' fitted spans.",
            all[all.length - 1]));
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
    LinePlot losses =
        new LinePlot(POSITION, "Factor w (1 = lossless)")
            .horizontalRange(0, 1)
            .spanningAtLeast(1e-4);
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
            .spanningAtLeast(2)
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
    StiffString law = measured.law();
    int[] own = numbersOf(modes, law);
    LinePlot stretch =
        new LinePlot("Partial number n", "Above n × F0 (cents)")
            .wholeTicks()
            .line(
                "Stiff-string law",
                Charts.ACCENT,
                numbers,
                partials.stream()
                    .mapToDouble(
                        p -> Notes.cents(law.frequencyHz(p.number()), p.number() * law.f0Hz()))
                    .toArray())
            .line(
                "Model",
                Charts.MODEL,
                Arrays.stream(own).asDoubleStream().toArray(),
                IntStream.range(0, own.length)
                    .mapToDouble(i -> Notes.cents(modes.get(i).frequencyHz(), own[i] * law.f0Hz()))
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

  /** A network may lack a mode, so each is numbered by its distance from the one before. */
  private static int[] numbersOf(List<DampedSine> modes, StiffString law) {
    int[] numbers = new int[modes.size()];
    for (int i = 0; i < numbers.length; i++) {
      int before = i == 0 ? 0 : numbers[i - 1];
      double gapHz = modes.get(i).frequencyHz() - (i == 0 ? 0 : modes.get(i - 1).frequencyHz());
      numbers[i] =
          before
              + (int) Math.round(gapHz / (law.frequencyHz(before + 1) - law.frequencyHz(before)));
    }
    return numbers;
  }

  private static List<StringSummary.Partial> seen(StringSummary measured) {
    return measured.partials().stream().filter(StringSummary.Partial::measured).toList();
  }
}
