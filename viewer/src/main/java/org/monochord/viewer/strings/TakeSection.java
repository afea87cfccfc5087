package org.monochord.viewer.strings;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.monochord.core.Text;
import org.monochord.core.signal.Signal;
import org.monochord.training.strings.TakeComparison;
import org.monochord.training.strings.TakeScores;
import org.monochord.viewer.chart.Figure;
import org.monochord.viewer.chart.LinePlot;
import org.monochord.viewer.html.Page;
import org.monochord.viewer.html.Waveforms;

/** The plots and the players of one take. */
final class TakeSection {
  private static final int HALF = Page.WIDTH / 2;
  private static final int HEIGHT = 340;
  private static final int PANEL_HEIGHT = 105;
  private static final int PERIODS_SHOWN = 3;

  private final TakeComparison take;
  private final TakeScores scores;
  private final double f0Hz;
  private final String name;
  final ErrorMap errors;

  TakeSection(TakeComparison take, double f0Hz) {
    this.take = take;
    this.f0Hz = f0Hz;
    scores = take.scores();
    name = scores.id() + " (" + ScoreTables.role(scores) + ")";
    errors = new ErrorMap(scores, ErrorMap.Cells.of(take));
  }

  /** The whole take and its model may each fill a third of the heap, so they are made in turn. */
  void addTo(
      Page page, double highestPartialHz, Supplier<Signal> measured, Supplier<Signal> model) {
    page.takeHeading(2, name, scores.id())
        .paragraph(
            Text.format(
                "The SNR over the whole note is %.1f dB. %s",
                scores.wholeSpan().snrDb(), scores.cause()))
        .paragraph(
            Text.format(
                "Plucked at %.3f of the length and let go at %.4f s. The players mix all"
                    + " pickups.%s",
                scores.pluckPosition(),
                scores.releaseSeconds(),
                scores.heldOut() ? Text.format(" The gain allowed is %.3f.", scores.gain()) : ""))
        .audio(scores.id() + "-measured", "Measured", measured.get())
        .audio(scores.id() + "-model", "Model", model.get())
        .residual(scores.id() + "-residual", take.measured(), take.model());
    TakeCharts charts = new TakeCharts(take, f0Hz);
    double release = scores.releaseSeconds();
    double shown = PERIODS_SHOWN / f0Hz;
    page.waveforms(
        scores.id(),
        new Waveforms(
            take.measured(),
            take.model(),
            "Pickup",
            TakeCharts.TIME,
            release,
            release - 0.1 * shown,
            release + shown),
        "Voltage, with full scale at 1, less the offsets.");
    page.plot(charts.snrByPickup(), HALF, HEIGHT).plot(charts.snrOverTime(), HALF, HEIGHT);
    addErrors(page);
    addLevels(page);
    page.plot(
        charts.spectra(highestPartialHz),
        take.measured().channelCount() == 1 ? HALF : Page.WIDTH,
        HEIGHT);
    TakeComparison.Heights heights = take.displacement();
    if (heights != null) {
      page.waveforms(
          scores.id() + "-displacement",
          new Waveforms(
              heights.measured(), heights.model(), "Pickup", TakeCharts.TIME, 0, 0, shown),
          "Displacement, in pluck heights.");
    }
  }

  private void addErrors(Page page) {
    ErrorMap.Place lowest = errors.lowestSnr();
    page.paragraph(errors.words()).map(errors.map(), ErrorMap.CAPTION, cell -> "");
    Figure most = errors.levels(errors.worstPartial(), errors.worstPickup());
    Figure least = errors.levels(lowest.partial(), lowest.pickup());
    page.plot(most.name(), most.chart(), HALF, HEIGHT, "The most error.")
        .plot(least.name(), least.chart(), HALF, HEIGHT, "The lowest SNR.");
  }

  /** Several pickups are shown in two stacks side by side. */
  private void addLevels(Page page) {
    int pickups = take.measured().channelCount();
    int each = (pickups + 1) / 2;
    for (int first = 0; first < pickups; first += each) {
      int top = first;
      List<LinePlot> levels =
          IntStream.range(first, Math.min(pickups, first + each))
              .mapToObj(
                  p ->
                      new TakeCharts(take, f0Hz, OptionalInt.of(p))
                          .levels("Pickup " + (p + 1), p == top))
              .toList();
      page.plot(
          scores.id() + (first == 0 ? "-levels" : "-more-levels"),
          LinePlot.stack(name + ": RMS level (dBFS)", levels),
          HALF,
          Math.max(HEIGHT, 130 + PANEL_HEIGHT * levels.size()),
          "All that is scored. The gap down to the residual is the SNR.");
    }
  }
}
