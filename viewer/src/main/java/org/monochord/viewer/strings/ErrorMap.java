package org.monochord.viewer.strings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.monochord.analysis.ringing.Frames;
import org.monochord.analysis.scores.Scores;
import org.monochord.core.Statistics;
import org.monochord.core.Text;
import org.monochord.training.strings.PartialTracks;
import org.monochord.training.strings.TakeComparison;
import org.monochord.training.strings.TakeScores;
import org.monochord.viewer.chart.CellChart;
import org.monochord.viewer.chart.Charts;
import org.monochord.viewer.chart.ColorScale;
import org.monochord.viewer.chart.Figure;
import org.monochord.viewer.chart.LinePlot;

/** Where a take's error lies, by partial and pickup, and how each of those cells goes over time. */
@API(status = API.Status.INTERNAL)
public final class ErrorMap {
  public static final String CAPTION =
      "The colour is the share of the error, the number the SNR in dB, and the ring the worst.";

  /** The map goes as high as this, and further only to reach the worst partial. */
  private static final int USUAL_PARTIALS = 24;

  private static final double LEVEL_RANGE_DB = 80;

  private final TakeScores scores;
  private final PartialTracks tracks;

  public ErrorMap(TakeComparison take) {
    scores = take.scores();
    tracks = Objects.requireNonNull(take.partials());
  }

  /** Returns the index of the partial with most of the error. */
  public int worstPartial() {
    return tracks.worstPartial();
  }

  /** Returns the index of the pickup with most of that partial's error. */
  public int worstPickup() {
    int partial = worstPartial();
    return IntStream.range(0, tracks.residual().channels())
        .boxed()
        .max(Comparator.comparingDouble(p -> tracks.error(partial, p)))
        .orElseThrow();
  }

  public CellChart map() {
    int all = tracks.residual().partials();
    int partials = Math.min(all, Math.max(USUAL_PARTIALS, worstPartial() + 1));
    int pickups = tracks.residual().channels();
    double percent = 100 / (IntStream.range(0, all).mapToDouble(tracks::error).sum() + 1e-300);
    ColorScale scale =
        ColorScale.blues(0, Math.max(1, percent * tracks.error(worstPartial(), worstPickup())));
    int worst = worstPartial() * pickups + worstPickup();
    List<CellChart.Cell> cells = new ArrayList<>();
    for (int n = 0; n < partials; n++) {
      for (int p = 0; p < pickups; p++) {
        double share = percent * tracks.error(n, p);
        double snrDb = scores.snrByPartialDb()[n][p];
        cells.add(
            new CellChart.Cell(
                n,
                p,
                scale.colorOf(share),
                String.valueOf(Math.round(snrDb)),
                share,
                Text.format("SNR %.1f dB, %.1f%% of the error", snrDb, share),
                cells.size() == worst));
      }
    }
    return new CellChart(
            scores.id() + ": error by partial and pickup",
            "Partial",
            numbers(partials),
            "Pickup",
            numbers(pickups))
        .setCells(cells, scale, "Error (%)");
  }

  /** The measured and the modelled level of a partial on a pickup, both counted from 0. */
  public Figure levels(int partial, int pickup) {
    Frames measured = tracks.measured();
    double[] times =
        IntStream.range(0, measured.count())
            .mapToDouble(
                j -> measured.clock().timeAt(measured.seconds(j)) - scores.releaseSeconds())
            .toArray();
    Function<Frames, double[]> level =
        frames ->
            IntStream.range(0, times.length)
                .mapToDouble(
                    j ->
                        j < frames.count()
                            ? Scores.ratioDb(frames.power(partial, pickup, j), 1)
                            : Double.NaN)
                .toArray();
    double top =
        DoubleStream.concat(
                Arrays.stream(level.apply(measured)), Arrays.stream(level.apply(tracks.model())))
            .max()
            .orElse(0);
    double bottom =
        Math.max(
            top - LEVEL_RANGE_DB,
            Math.min(top - 20, Statistics.median(level.apply(tracks.residual())) - 15));
    LinePlot plot =
        new LinePlot("Time from the release (s)", "RMS (dBFS)")
            .line("Measured", Charts.GREY, times, level.apply(measured))
            .heavy("Measured")
            .line("Model", Charts.MODEL, times, level.apply(tracks.model()))
            .line("Residual", Charts.RESIDUAL, times, level.apply(tracks.residual()))
            .verticalRange(bottom, top + 5);
    return new Figure(
        Text.format("%s-partial-%d-pickup-%d", scores.id(), partial + 1, pickup + 1),
        plot.chart(Text.format("Partial %d on pickup %d", partial + 1, pickup + 1)),
        "");
  }

  private static List<String> numbers(int count) {
    return IntStream.rangeClosed(1, count).mapToObj(String::valueOf).toList();
  }
}
