package org.monochord.viewer.piano;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.piano.PianoAnalysis;
import org.monochord.analysis.scores.Scores;
import org.monochord.core.notes.Notes;
import org.monochord.training.piano.evaluation.PartScores;
import org.monochord.training.piano.evaluation.PianoScores;
import org.monochord.training.piano.evaluation.Role;
import org.monochord.viewer.chart.Charts;
import org.monochord.viewer.chart.Figure;
import org.monochord.viewer.chart.LinePlot;

/** Plots of one figure for each key, across the keyboard. */
@API(status = API.Status.INTERNAL)
public final class KeyboardCharts {
  /** A smaller B is the bound of its fit, and is left out. */
  private static final double LEAST_B = 1e-7;

  private final PianoScores scores;

  public KeyboardCharts(PianoScores scores) {
    this.scores = scores;
  }

  /** A score of the whole note and of each part, a panel each: figures 6 and 7 of the paper. */
  public JFreeChart byPart(String title, ToDoubleFunction<Scores> score) {
    List<LinePlot> panels = new ArrayList<>();
    for (PartScores.Scope scope : PartScores.Scope.values()) {
      panels.add(scorePlot(scope.label(), each -> score.applyAsDouble(each.of(scope))));
    }
    return LinePlot.stack(title, panels);
  }

  public JFreeChart envelope() {
    return scorePlot("Envelope error (dB)", PartScores::envelopeDb).chart("Envelope error");
  }

  /** Figure 8 of the paper, but in cents. */
  public JFreeChart cents() {
    return scorePlot("Mean error (cents)", PartScores::cents)
        .chart("Error of the first six partials");
  }

  public JFreeChart tuning() {
    LinePlot plot =
        tuningPlot("First partial (cents above equal temperament)", PianoScores.Tuning::cents);
    return plot.chart("Tuning, for A4 = 440 Hz");
  }

  public JFreeChart inharmonicity() {
    LinePlot plot =
        tuningPlot(
            "B (no unit)",
            tuning -> tuning.inharmonicity() > LEAST_B ? tuning.inharmonicity() : Double.NaN);
    inDecades(
        plot,
        scores.keys().stream()
            .flatMap(key -> Stream.of(key.measured(), key.model()))
            .filter(Objects::nonNull)
            .mapToDouble(PianoScores.Tuning::inharmonicity)
            .filter(stiffness -> stiffness > LEAST_B));
    return plot.chart("Inharmonicity");
  }

  /** The tuning and the inharmonicity of a study's keys, with no model. */
  public static List<Figure> measured(PianoAnalysis analysis) {
    List<PianoAnalysis.Key> keys = analysis.keys();
    double[] notes = keys.stream().mapToDouble(PianoAnalysis.Key::note).toArray();
    double[] stiffness =
        keys.stream()
            .map(PianoAnalysis.Key::inharmonicity)
            .mapToDouble(b -> b == null || b <= 0 ? Double.NaN : b)
            .toArray();
    LinePlot tuning =
        keyboard("First partial (cents)", notes)
            .spanningAtLeast(4)
            .marked(
                "Measured",
                Charts.MODEL,
                notes,
                keys.stream().mapToDouble(PianoAnalysis.Key::cents).toArray());
    LinePlot inharmonicity =
        inDecades(
            keyboard("B (no unit)", notes).marked("Measured", Charts.MODEL, notes, stiffness),
            Arrays.stream(stiffness));
    return List.of(
        new Figure(
            "tuning",
            tuning.chart("Tuning, for A4 = 440 Hz"),
            "Above equal temperament. Each point is the median over the key's takes."),
        new Figure(
            "inharmonicity",
            inharmonicity.chart("Inharmonicity"),
            "A key whose takes give no B has no point."));
  }

  private static LinePlot inDecades(LinePlot plot, DoubleStream values) {
    double[] powers = values.map(Math::log10).filter(Double::isFinite).sorted().toArray();
    plot.logVertical();
    return powers.length == 0
        ? plot
        : plot.verticalRange(
            Math.pow(10, Math.floor(powers[0] - 0.05)),
            Math.pow(10, Math.ceil(powers[powers.length - 1] + 0.05)));
  }

  private LinePlot scorePlot(String label, ToDoubleFunction<PartScores> figure) {
    LinePlot plot = keyboard(label);
    double highest = 0;
    for (PianoScores.Medians overall : scores.medians()) {
      Role role = overall.role();
      double[] model = byKey(role, PianoScores.Medians::model, figure);
      double[] sampler = byKey(role, PianoScores.Medians::sampler, figure);
      plot.points(
          "Model, " + role.label(), colorOf(role), notes(), model, role == Role.FITTED ? -0.2 : 0);
      if (Arrays.stream(sampler).anyMatch(Double::isFinite)) {
        Color color = role == Role.HELD_OUT ? Charts.BASELINE : Charts.ACCENT;
        plot.points("Sampler, " + role.label(), color, notes(), sampler, 0.2);
      }

      double[] crossfade = byKey(role, PianoScores.Medians::crossfade, figure);
      if (role == Role.HELD_OUT && Arrays.stream(crossfade).anyMatch(Double::isFinite)) {
        plot.points("Crossfade, " + role.label(), Charts.MEASURED, notes(), crossfade, 0.4);
      }
      highest =
          DoubleStream.concat(Arrays.stream(model), Arrays.stream(sampler))
              .filter(Double::isFinite)
              .reduce(highest, Math::max);
    }
    // Room for the whole of a mark at zero.
    return highest > 0
        ? plot.verticalRange(-0.06 * highest, 1.15 * highest)
        : plot.verticalRange(0, 1);
  }

  private double[] byKey(
      Role role,
      Function<PianoScores.Medians, @Nullable PartScores> source,
      ToDoubleFunction<PartScores> figure) {
    return scores.keys().stream()
        .mapToDouble(
            key ->
                key.medians().stream()
                    .filter(medians -> medians.role() == role)
                    .map(source)
                    .filter(Objects::nonNull)
                    .mapToDouble(figure)
                    .findFirst()
                    .orElse(Double.NaN))
        .toArray();
  }

  private LinePlot tuningPlot(String label, ToDoubleFunction<PianoScores.Tuning> figure) {
    return keyboard(label)
        .points(
            "Measured", Charts.MEASURED, notes(), tunings(PianoScores.Key::measured, figure), -0.15)
        .points("Model", Charts.MODEL, notes(), tunings(PianoScores.Key::model, figure), 0.15);
  }

  private double[] tunings(
      Function<PianoScores.Key, PianoScores.@Nullable Tuning> source,
      ToDoubleFunction<PianoScores.Tuning> figure) {
    return scores.keys().stream()
        .map(source)
        .mapToDouble(tuning -> tuning == null ? Double.NaN : figure.applyAsDouble(tuning))
        .toArray();
  }

  private LinePlot keyboard(String label) {
    return keyboard(label, notes());
  }

  private static LinePlot keyboard(String label, double[] notes) {
    return new LinePlot("Key", label)
        .named(IntStream.rangeClosed(0, Notes.MIDI_MAX + 1).mapToObj(Notes::name).toList())
        .horizontalRange(notes[0] - 1.5, notes[notes.length - 1] + 1.5);
  }

  private double[] notes() {
    return scores.keys().stream().mapToDouble(PianoScores.Key::note).toArray();
  }

  public static Color colorOf(Role role) {
    return switch (role) {
      case FITTED -> Charts.MODEL;
      case HELD_OUT -> Charts.RESIDUAL;
      case UNSEEN -> Charts.CEILING;
    };
  }
}
