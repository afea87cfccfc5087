package org.monochord.viewer.strings;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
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
      "The colour is the share of the error, and the number the SNR in dB. The lowest SNR has a"
          + " ring, and cells under the noise are grey.";

  private static final Color UNDER_NOISE = new Color(0xC8C8C8);

  /** A cell with less than twice the noise's power holds more noise than partial. */
  private static final double NOISE_MARGIN = 2;

  private static final int NOISE_BANDS = 3;
  private static final double LEVEL_RANGE_DB = 80;

  private final TakeScores scores;
  private final Cells cells;
  private final double percent;

  /** A partial on a pickup, both counted from 0. */
  record Place(int partial, int pickup) {}

  /**
   * One cell's mean square of error, and its levels over time.
   *
   * @param underNoise null for a take without a lead-in to measure the noise in
   */
  public record Cell(
      double error,
      @Nullable Boolean underNoise,
      float[] measuredDb,
      float[] modelDb,
      float[] residualDb) {}

  /**
   * All that the map needs besides the scores: the levels' times from the release, and the cells by
   * partial and pickup.
   */
  public record Cells(double[] seconds, List<List<Cell>> byPartial) {
    public static Cells of(TakeComparison take) {
      PartialTracks tracks = Objects.requireNonNull(take.partials());
      Frames measured = tracks.measured();
      double release = take.scores().releaseSeconds();
      double[][] noise =
          take.leadInPowers().length == 0
              ? null
              : tracks.noise(take.measured(), release).orElse(null);
      List<List<Cell>> byPartial = new ArrayList<>();
      for (int n = 0; n < measured.partials(); n++) {
        byPartial.add(new ArrayList<>());
        for (int p = 0; p < measured.channels(); p++) {
          byPartial
              .get(n)
              .add(
                  new Cell(
                      tracks.error(n, p),
                      noise == null
                          ? null
                          : tracks.power(n, p) < NOISE_MARGIN * noiseAt(noise, n, p),
                      levelsDb(measured, n, p),
                      levelsDb(tracks.model(), n, p),
                      levelsDb(tracks.residual(), n, p)));
        }
      }
      return new Cells(
          IntStream.range(0, measured.count())
              .mapToDouble(j -> measured.clock().timeAt(measured.seconds(j)) - release)
              .toArray(),
          byPartial);
    }

    /**
     * By chance a short lead-in is much too quiet in some bands, so the bands around set a least
     * level.
     */
    private static double noiseAt(double[][] noise, int partial, int pickup) {
      List<double[]> around =
          Arrays.asList(noise)
              .subList(
                  Math.max(0, partial - NOISE_BANDS),
                  Math.min(noise.length, partial + NOISE_BANDS + 1));
      return Math.max(noise[partial][pickup], Statistics.median(around, band -> band[pickup]));
    }

    private static float[] levelsDb(Frames frames, int partial, int pickup) {
      float[] levelsDb = new float[frames.count()];
      for (int j = 0; j < levelsDb.length; j++) {
        levelsDb[j] = (float) Scores.ratioDb(frames.power(partial, pickup, j), 1);
      }
      return levelsDb;
    }
  }

  public ErrorMap(TakeScores scores, Cells cells) {
    this.scores = scores;
    this.cells = cells;
    percent = 100 / (IntStream.range(0, partials()).mapToDouble(this::error).sum() + 1e-300);
  }

  private int partials() {
    return cells.byPartial.size();
  }

  private int pickups() {
    return cells.byPartial.get(0).size();
  }

  private Cell cell(Place place) {
    return cells.byPartial.get(place.partial).get(place.pickup);
  }

  private double error(int partial) {
    return cells.byPartial.get(partial).stream().mapToDouble(Cell::error).sum();
  }

  /** Returns the index of the partial with most of the error. */
  public int worstPartial() {
    return IntStream.range(0, partials())
        .boxed()
        .max(Comparator.comparingDouble(this::error))
        .orElseThrow();
  }

  /** Returns the index of the pickup with most of that partial's error. */
  public int worstPickup() {
    int partial = worstPartial();
    return IntStream.range(0, pickups())
        .boxed()
        .max(Comparator.comparingDouble(p -> errorPercent(new Place(partial, p))))
        .orElseThrow();
  }

  /** Returns every cell, partial by partial. */
  List<Place> places() {
    int pickups = pickups();
    return IntStream.range(0, partials() * pickups)
        .mapToObj(k -> new Place(k / pickups, k % pickups))
        .toList();
  }

  double snrDb(Place place) {
    return scores.snrByPartialDb()[place.partial][place.pickup];
  }

  double errorPercent(Place place) {
    return percent * cell(place).error;
  }

  /** Returns null for a take without a lead-in to measure the noise in. */
  @Nullable Boolean isUnderNoise(Place place) {
    return cell(place).underNoise;
  }

  /** No model can match noise, so the cells under it do not count. */
  Place lowestSnr() {
    return places().stream()
        .min(Comparator.comparing(this::isNoise).thenComparingDouble(this::snrDb))
        .orElseThrow();
  }

  /**
   * Says where the SNR is lowest, and where most of the error lies, which is seldom the same place.
   */
  public String words() {
    Place lowest = lowestSnr();
    Place most = new Place(worstPartial(), worstPickup());
    long noisy = places().stream().filter(this::isNoise).count();
    return Text.format(
        "The lowest SNR%s is that of partial %d on pickup %d: %.1f dB. Partial %d holds the most"
            + " error, %.0f%% of it, chiefly on pickup %d: %.0f%%, at an SNR of %.1f dB.%s %s",
        noisy > 0 ? " above the noise" : "",
        lowest.partial + 1,
        lowest.pickup + 1,
        snrDb(lowest),
        most.partial + 1,
        percent * error(most.partial),
        most.pickup + 1,
        errorPercent(most),
        snrDb(most),
        pickupWords(),
        isUnderNoise(lowest) == null
            ? "The take has no usable lead-in, so it is not known which partials are under the"
                + " noise."
            : Text.format(
                "%s of the %d cells %s under the noise of the lead-in.",
                noisy == 0 ? "None" : noisy, places().size(), noisy > 1 ? "are" : "is"));
  }

  private String pickupWords() {
    double[] snrsDb = scores.wholeSpan().snrByPickupDb();
    double[] shares = new double[snrsDb.length];
    places().forEach(place -> shares[place.pickup] += errorPercent(place));
    List<Integer> pickups = IntStream.range(0, shares.length).boxed().toList();
    int lowest = Collections.min(pickups, Comparator.comparingDouble(p -> snrsDb[p]));
    int most = Collections.max(pickups, Comparator.comparingDouble(p -> shares[p]));
    return shares.length == 1
        ? ""
        : Text.format(
            " Over all partials, pickup %d has the lowest SNR, %.1f dB, and pickup %d the most"
                + " error, %.0f%%.",
            lowest + 1, snrsDb[lowest], most + 1, shares[most]);
  }

  private boolean isNoise(Place place) {
    return Boolean.TRUE.equals(isUnderNoise(place));
  }

  public CellChart map() {
    ColorScale scale =
        ColorScale.blues(0, places().stream().mapToDouble(this::errorPercent).reduce(1, Math::max));
    Place lowest = lowestSnr();
    List<CellChart.Cell> drawn =
        places().stream()
            .map(
                place ->
                    new CellChart.Cell(
                        place.partial,
                        place.pickup,
                        isNoise(place) ? UNDER_NOISE : scale.colorOf(errorPercent(place)),
                        Text.format(isNoise(place) ? "(%d)" : "%d", Math.round(snrDb(place))),
                        errorPercent(place),
                        Text.format(
                            "SNR %.1f dB, %.1f%% of the error%s",
                            snrDb(place),
                            errorPercent(place),
                            isNoise(place) ? ", under the noise" : ""),
                        place.equals(lowest)))
            .toList();
    return new CellChart(
            scores.id() + ": error by partial and pickup",
            "Partial",
            numbers(partials()),
            "Pickup",
            numbers(pickups()))
        .setCells(drawn, scale, "Error (%)");
  }

  /** The measured and the modelled level of a partial on a pickup, both counted from 0. */
  public Figure levels(int partial, int pickup) {
    Cell cell = cell(new Place(partial, pickup));
    double[] times = cells.seconds;
    Function<float[], double[]> level =
        levelsDb ->
            IntStream.range(0, times.length)
                .mapToDouble(j -> j < levelsDb.length ? levelsDb[j] : Double.NaN)
                .toArray();
    double[] measured = level.apply(cell.measuredDb);
    double[] model = level.apply(cell.modelDb);
    double[] residual = level.apply(cell.residualDb);
    double top = DoubleStream.concat(Arrays.stream(measured), Arrays.stream(model)).max().orElse(0);
    double bottom =
        Math.max(top - LEVEL_RANGE_DB, Math.min(top - 20, Statistics.median(residual) - 15));
    LinePlot plot =
        new LinePlot("Time from the release (s)", "RMS (dBFS)")
            .line("Measured", Charts.GREY, times, measured)
            .heavy("Measured")
            .line("Model", Charts.MODEL, times, model)
            .line("Residual", Charts.RESIDUAL, times, residual)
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
