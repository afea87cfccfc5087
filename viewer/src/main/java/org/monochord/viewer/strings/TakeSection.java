package org.monochord.viewer.strings;

import java.util.ArrayList;
import java.util.List;
import org.monochord.core.Text;
import org.monochord.core.signal.Signal;
import org.monochord.training.strings.TakeComparison;
import org.monochord.training.strings.TakeScores;
import org.monochord.viewer.chart.Charts;
import org.monochord.viewer.chart.LinePlot;
import org.monochord.viewer.html.Page;

/** The plots and the players of one take. */
final class TakeSection {
  private static final int HALF = Page.WIDTH / 2;
  private static final int HEIGHT = 340;
  private static final int PANEL_HEIGHT = 105;
  private static final int PERIODS_SHOWN = 5;

  private final TakeComparison take;
  private final TakeScores scores;
  private final double periodSeconds;
  private final double endSeconds;
  private final String name;
  private final TakeCharts charts;

  TakeSection(TakeComparison take, double f0Hz) {
    this.take = take;
    charts = new TakeCharts(take, f0Hz);
    scores = take.scores();
    periodSeconds = 1 / f0Hz;
    endSeconds = scores.spans().get(scores.spans().size() - 1).toSeconds();
    name = scores.id() + " (" + ScoreTables.role(scores) + ")";
  }

  void addTo(Page page, double highestPartialHz) {
    page.heading(2, name)
        .paragraph(
            Text.format(
                "Plucked at %.3f of the length and let go at %.4f s. The players mix all pickups;"
                    + " the files have one channel for each.%s",
                scores.pluckPosition(),
                scores.releaseSeconds(),
                scores.heldOut() ? Text.format(" The gain allowed is %.3f.", scores.gain()) : ""))
        .audio(scores.id() + "-measured", "Measured", take.measured())
        .audio(scores.id() + "-model", "Model", take.model())
        .paragraph("");
    Signal measured = take.between(take.measured(), 0, endSeconds);
    Signal model = take.between(take.model(), 0, endSeconds);
    double late = Math.max(0, -scores.releaseSeconds());
    waveforms(page, "voltage", "full scale", measured, model, late);
    TakeComparison.Heights heights = take.displacement();
    if (heights != null) {
      waveforms(page, "displacement", "pluck heights", heights.measured(), heights.model(), 0);
    }
    page.figure(charts.snrByPickup(), HALF, HEIGHT)
        .figure(charts.snrOverTime(), HALF, HEIGHT)
        .figure(charts.spectra(highestPartialHz), Page.WIDTH, HEIGHT);
  }

  private void waveforms(
      Page page, String quantity, String unit, Signal measured, Signal model, double startSeconds) {
    int height = 130 + Math.max(200, PANEL_HEIGHT * measured.channelCount());
    for (boolean close : new boolean[] {true, false}) {
      int frames =
          (int)
              Math.min(
                  measured.frames(),
                  close ? PERIODS_SHOWN * periodSeconds * measured.rateHz() : Integer.MAX_VALUE);
      double step = 1000.0 / measured.rateHz();
      List<LinePlot> panels = new ArrayList<>();
      for (int p = 0; p < measured.channelCount(); p++) {
        Signal wanted = measured.select(p).slice(0, frames);
        Signal got = model.select(p).slice(0, frames);
        LinePlot panel =
            new LinePlot(TakeCharts.TIME, "Pickup " + (p + 1))
                .line("Measured", Charts.MEASURED, 1000 * startSeconds, step, wanted.channel(0))
                .line("Model", Charts.MODEL, 1000 * startSeconds, step, got.channel(0))
                .line(
                    "Residual",
                    Charts.RESIDUAL,
                    1000 * startSeconds,
                    step,
                    wanted.minus(got).channel(0))
                .heavy("Measured")
                .verticalRange(-1.15 * measured.peak(), 1.15 * measured.peak());
        panels.add(close ? panel : charts.marked(panel, p == 0));
      }
      page.figure(
          scores.id() + "-" + quantity + (close ? "-attack" : "-whole"),
          LinePlot.stack(Text.format("%s: %s (%s)", name, quantity, unit), panels),
          HALF,
          height,
          close
              ? "The first periods. The model is drawn over the measurement."
              : "All that is scored.");
    }
  }
}
