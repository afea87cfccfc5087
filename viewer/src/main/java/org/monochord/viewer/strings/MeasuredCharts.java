package org.monochord.viewer.strings;

import java.awt.Color;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.strings.StiffString;
import org.monochord.analysis.strings.StringSummary;
import org.monochord.core.notes.Notes;
import org.monochord.viewer.chart.Charts;
import org.monochord.viewer.chart.Figure;
import org.monochord.viewer.chart.LinePlot;

/** What was measured of a string before any fit, with error bars. */
@API(status = API.Status.INTERNAL)
public final class MeasuredCharts {
  private static final List<Color> PLANES = List.of(Charts.MODEL, Charts.RESIDUAL);

  private final StringSummary summary;
  private final StiffString law;

  public MeasuredCharts(StringSummary summary) {
    this.summary = summary;
    law = summary.law();
  }

  public List<Figure> figures() {
    LinePlot tuning =
        new LinePlot("Partial number", "Off the law (cents)").wholeTicks().spanningAtLeast(1);
    LinePlot decays = new LinePlot("Partial number", "Decay time T60 (s)").wholeTicks();
    for (int plane = 1; plane <= PLANES.size(); plane++) {
      int own = plane;
      List<Seen> modes =
          summary.partials().stream()
              .flatMap(
                  partial ->
                      partial.modes().stream()
                          .filter(mode -> mode.plane() == own)
                          .map(mode -> new Seen(partial.number(), mode)))
              .toList();
      add(
          tuning,
          plane,
          modes,
          seen -> Notes.cents(seen.mode.frequencyHz(), law.frequencyHz(seen.number)),
          seen ->
              Notes.cents(
                  seen.mode.frequencyHz() + orNaN(seen.mode.frequencyErrorHz()),
                  seen.mode.frequencyHz()));
      add(
          decays,
          plane,
          modes,
          seen -> seen.mode.t60Seconds(),
          seen -> orNaN(seen.mode.t60ErrorSeconds()));
    }
    // The bars of partials near the noise would flatten all the others.
    double longest =
        summary.partials().stream()
            .flatMap(partial -> partial.modes().stream())
            .mapToDouble(StringSummary.Mode::t60Seconds)
            .filter(Double::isFinite)
            .max()
            .orElse(1);
    String bars = " A bar is one standard error.";
    return List.of(
        new Figure(
            "partials",
            tuning.chart("Frequency of each partial"),
            "Against the stiff-string law with the measured F0 and B." + bars),
        new Figure(
            "decay-times",
            decays.verticalRange(0, 1.25 * longest).chart("Decay time of each partial"),
            "The time to fall by 60 dB."
                + bars
                + " A mode of which only a bound is known is left out."));
  }

  private record Seen(int number, StringSummary.Mode mode) {}

  private static void add(
      LinePlot plot,
      int plane,
      List<Seen> modes,
      ToDoubleFunction<Seen> value,
      ToDoubleFunction<Seen> error) {
    if (!modes.isEmpty()) {
      plot.errorBars(
          "Plane " + plane,
          PLANES.get(plane - 1),
          modes.stream().mapToDouble(Seen::number).toArray(),
          modes.stream().mapToDouble(value).toArray(),
          modes.stream().mapToDouble(error).toArray());
    }
  }

  private static double orNaN(@Nullable Double error) {
    return Objects.requireNonNullElse(error, Double.NaN);
  }
}
