package org.monochord.viewer.strings;

import java.util.List;
import org.monochord.analysis.strings.StringSummary;
import org.monochord.core.Text;
import org.monochord.models.sound.DampedSine;
import org.monochord.models.strings.StringModel;
import org.monochord.models.strings.StringVoice;
import org.monochord.training.strings.TakeScores;
import org.monochord.viewer.html.Page;

/** The plots of the model itself, and of the string that was measured. */
final class ModelSection {
  private static final int HALF = Page.WIDTH / 2;
  private static final int HEIGHT = 340;

  private ModelSection() {}

  static void addTo(
      Page page,
      StringModel model,
      List<TakeScores> takes,
      List<double[]> virtualPlucks,
      StringSummary measured) {
    page.heading(2, "The model");
    List<DampedSine> modes = ModelCharts.modesOf(model, measured);
    StringVoice.Weights weights = model.voice().weights();
    List.of(
            ModelCharts.learningCurve(model),
            ModelCharts.plucks(model, takes, virtualPlucks),
            ModelCharts.lossFactors(weights),
            ModelCharts.reflections(weights),
            ModelCharts.inharmonicity(measured, modes),
            ModelCharts.decays(measured, modes))
        .forEach(figure -> page.plot(figure, HALF, HEIGHT));
    page.heading(3, "Pickups")
        .table(
            List.of("Pickup", "Position", "Gain (mean 1)", "Polarity"),
            measured.pickups().stream()
                .map(
                    p ->
                        List.of(
                            "" + p.number(),
                            Text.format("%.4f", p.position()),
                            Text.format("%.3f", p.gain()),
                            p.polarity() < 0 ? "reversed" : "normal"))
                .toList());
  }
}
