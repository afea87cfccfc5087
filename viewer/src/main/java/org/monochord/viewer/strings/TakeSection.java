package org.monochord.viewer.strings;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.monochord.core.Text;
import org.monochord.core.signal.Signal;
import org.monochord.training.strings.TakeComparison;
import org.monochord.training.strings.TakeScores;
import org.monochord.viewer.chart.Charts;
import org.monochord.viewer.chart.LinePlot;
import org.monochord.viewer.chart.Magnification;
import org.monochord.viewer.html.Page;

/** The plots and the players of one take. */
final class TakeSection {
  private static final int HALF = Page.WIDTH / 2;
  private static final int HEIGHT = 340;
  private static final int PANEL_HEIGHT = 105;
  private static final int PERIODS_SHOWN = 3;
  private static final int PANEL_POINTS = 400;

  private final TakeComparison take;
  private final TakeScores scores;
  private final double f0Hz;
  private final String name;
  private final int stackHeight;

  TakeSection(TakeComparison take, double f0Hz) {
    this.take = take;
    this.f0Hz = f0Hz;
    scores = take.scores();
    name = scores.id() + " (" + ScoreTables.role(scores) + ")";
    stackHeight = 130 + Math.max(200, PANEL_HEIGHT * take.measured().channelCount());
  }

  /** The whole take and its model may each fill a third of the heap, so they are made in turn. */
  void addTo(
      Page page, double highestPartialHz, Supplier<Signal> measured, Supplier<Signal> model) {
    page.heading(2, name)
        .paragraph(
            Text.format(
                "The SNR over the whole note is %.1f dB. %s",
                scores.wholeSpan().snrDb(), scores.cause()))
        .paragraph(
            Text.format(
                "Plucked at %.3f of the length and let go at %.4f s. The players mix all pickups;"
                    + " the measured and the model's files have one channel for each.%s",
                scores.pluckPosition(),
                scores.releaseSeconds(),
                scores.heldOut() ? Text.format(" The gain allowed is %.3f.", scores.gain()) : ""))
        .audio(scores.id() + "-measured", "Measured", measured.get())
        .audio(scores.id() + "-model", "Model", model.get())
        .residual(scores.id() + "-residual", take.measured(), take.model())
        .paragraph("");
    TakeCharts charts = new TakeCharts(take, f0Hz);
    ErrorMap errors = new ErrorMap(take);
    page.plot(charts.snrByPickup(), HALF, HEIGHT)
        .plot(charts.snrOverTime(), HALF, HEIGHT)
        .plot(
            scores.id() + "-error-map",
            errors.map().chart(),
            2 * Page.WIDTH / 3,
            HEIGHT,
            ErrorMap.CAPTION)
        .plot(errors.levels(errors.worstPartial(), errors.worstPickup()), Page.WIDTH / 3, HEIGHT);
    double shown = PERIODS_SHOWN / f0Hz;
    waveforms(
        page,
        "voltage",
        "full scale",
        take.between(take.measured(), 0, shown),
        take.between(take.model(), 0, shown),
        Math.max(0, -scores.releaseSeconds()));
    List<LinePlot> levels =
        IntStream.range(0, take.measured().channelCount())
            .mapToObj(
                p ->
                    new TakeCharts(take, f0Hz, OptionalInt.of(p))
                        .levels("Pickup " + (p + 1), p == 0))
            .toList();
    page.plot(
        scores.id() + "-levels",
        LinePlot.stack(name + ": RMS level (dBFS)", levels),
        HALF,
        stackHeight,
        "All that is scored. The gap down to the residual is the SNR.");
    TakeComparison.Heights heights = take.displacement();
    if (heights != null) {
      int frames = (int) (shown * heights.measured().rateHz());
      waveforms(
          page,
          "displacement",
          "pluck heights",
          heights.measured().slice(0, frames),
          heights.model().slice(0, frames),
          0);
    }
    page.plot(charts.spectra(highestPartialHz), Page.WIDTH, HEIGHT);
  }

  private void waveforms(
      Page page, String quantity, String unit, Signal measured, Signal model, double startSeconds) {
    double step = 1000.0 / measured.rateHz();
    Signal residual = measured.minus(model);
    int times = Magnification.of(residual.peak(), measured.peak());
    List<LinePlot> panels =
        IntStream.range(0, measured.channelCount())
            .mapToObj(
                p ->
                    new LinePlot(TakeCharts.TIME, "Pickup " + (p + 1))
                        .thinnedTo(PANEL_POINTS)
                        .line(
                            Magnification.label(times),
                            Charts.RESIDUAL,
                            1000 * startSeconds,
                            step,
                            residual.select(p).times(times).channel(0))
                        .line(
                            "Measured", Charts.GREY, 1000 * startSeconds, step, measured.channel(p))
                        .heavy("Measured")
                        .line("Model", Charts.MODEL, 1000 * startSeconds, step, model.channel(p))
                        .verticalRange(-1.15 * measured.peak(), 1.15 * measured.peak()))
            .toList();
    page.plot(
        scores.id() + "-" + quantity + "-attack",
        LinePlot.stack(Text.format("%s: %s (%s)", name, quantity, unit), panels),
        HALF,
        stackHeight,
        "The first periods, with the model over the measurement."
            + (times == 1 ? "" : " The residual is magnified " + times + " times."));
  }
}
