package org.monochord.viewer.strings;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.monochord.analysis.scores.Scores;
import org.monochord.analysis.strings.StringAnalysis;
import org.monochord.analysis.strings.StringModes;
import org.monochord.core.Text;
import org.monochord.core.signal.Signal;
import org.monochord.training.strings.TakeComparison;
import org.monochord.training.strings.TakeScores;
import org.monochord.viewer.chart.Charts;
import org.monochord.viewer.chart.Figure;
import org.monochord.viewer.chart.Framing;
import org.monochord.viewer.chart.LinePlot;
import org.monochord.viewer.chart.SpectrumLine;

/**
 * The charts of one take, for the report and the window. Their spans are the same for every model.
 */
@API(status = API.Status.INTERNAL)
public final class TakeCharts {
  static final String TIME = "Time from the release (ms)";
  private static final double SNR_BLOCK_SECONDS = 0.025;
  private static final String SNR = "Voltage SNR (dB)";

  private final TakeComparison take;
  private final TakeScores scores;
  private final double periodSeconds;
  private final double endSeconds;
  private final String name;
  private final OptionalInt pickup;

  public TakeCharts(TakeComparison take, double f0Hz) {
    this(take, f0Hz, OptionalInt.empty());
  }

  /** Charts of one pickup, counted from 0, or else of all. */
  public TakeCharts(TakeComparison take, double f0Hz, OptionalInt pickup) {
    this.take = take;
    this.pickup = pickup;
    scores = take.scores();
    periodSeconds = 1 / f0Hz;
    endSeconds =
        Math.max(
            scores.wholeSpan().toSeconds(),
            scores.spans().get(scores.spans().size() - 1).toSeconds());
    name = scores.id() + " (" + ScoreTables.role(scores) + ")";
  }

  public Figure snrByPickup() {
    int count = take.measured().channelCount();
    double[] pickups = IntStream.rangeClosed(1, count).asDoubleStream().toArray();
    TakeScores.Span whole = scores.wholeSpan();
    Signal wanted = take.between(take.measured(), 0, whole.toSeconds());
    Signal best = take.between(take.ceiling(), 0, whole.toSeconds());
    double[] linear =
        IntStream.range(0, count)
            .mapToDouble(
                p ->
                    Math.max(
                        whole.snrByPickupDb()[p], Scores.snrDb(wanted.select(p), best.select(p))))
            .toArray();
    LinePlot plot =
        new LinePlot("Pickup", SNR).wholeTicks().horizontalRange(0.5, count + 0.5).fromZero();
    if (take.leadInPowers().length > 0) {
      plot.marked(
          "Noise ceiling",
          Charts.GREY,
          pickups,
          IntStream.range(0, count)
              .mapToDouble(p -> noiseCeilingDb(wanted.select(p), take.leadInPowers()[p]))
              .toArray());
    }
    plot.marked("Linear ceiling", Charts.ACCENT, pickups, linear)
        .marked("Model", Charts.MODEL, pickups, whole.snrByPickupDb());
    return new Figure(
        scores.id() + "-snr-by-pickup",
        plot.chart(name + ": SNR by pickup"),
        Text.format(
            "Over the whole note, 0 to %.2f s. Each pickup has its own ceilings.",
            whole.toSeconds()));
  }

  public Figure snrOverTime() {
    double block = blockSeconds();
    double[] times = blockTimes();
    LinePlot plot =
        marked(new LinePlot(TIME, SNR), true).horizontalRange(0, 1000 * endSeconds).fromZero();
    Arrays.stream(take.leadInPowers())
        .skip(pickup.orElse(0))
        .limit(pickup.isPresent() ? 1 : Integer.MAX_VALUE)
        .average()
        .ifPresent(
            power ->
                plot.dashed(
                    "Noise ceiling",
                    Charts.GREY,
                    times,
                    byBlock(cut -> noiseCeilingDb(cut.apply(take.measured()), power))));
    plot.dashed(
            "Linear ceiling",
            Charts.ACCENT,
            times,
            byBlock(cut -> Scores.snrDb(cut.apply(take.measured()), cut.apply(take.ceiling()))))
        .line(
            "Model",
            Charts.MODEL,
            times,
            byBlock(cut -> Scores.snrDb(cut.apply(take.measured()), cut.apply(take.model()))));
    return new Figure(
        scores.id() + "-snr-over-time",
        plot.chart(name + ": SNR over time"),
        Text.format("%s, in blocks of %.1f ms.", heard(), 1000 * block));
  }

  /** The levels of the take, the model and the residual over the note. */
  LinePlot levels(String label, boolean namesSpans) {
    double[] times = blockTimes();
    return marked(new LinePlot(TIME, label), namesSpans)
        .horizontalRange(0, 1000 * endSeconds)
        .line("Measured", Charts.GREY, times, byBlock(cut -> levelDb(cut.apply(take.measured()))))
        .heavy("Measured")
        .line("Model", Charts.MODEL, times, byBlock(cut -> levelDb(cut.apply(take.model()))))
        .line(
            "Residual",
            Charts.RESIDUAL,
            times,
            byBlock(cut -> levelDb(cut.apply(take.measured()).minus(cut.apply(take.model())))));
  }

  public Figure spectra(StringModes modes) {
    return spectra(modes.frequencyHz(modes.count() - 1));
  }

  public Figure spectra(double highestPartialHz) {
    return spectra(highestPartialHz, Framing.USUAL);
  }

  public Figure spectra(double highestPartialHz, Framing framing) {
    double seconds =
        Math.min(
            Math.max(StringAnalysis.WINDOW_SECONDS, endSeconds),
            framing.secondsFor(StringAnalysis.WINDOW_SECONDS, take.measured().rateHz()));
    Signal measured = cut(take.measured(), 0, seconds);
    Signal model = cut(take.model(), 0, seconds);
    double topHz = 1.1 * highestPartialHz;
    SpectrumLine wanted = SpectrumLine.of(measured, topHz, framing);
    LinePlot plot =
        wanted.addTo(wanted.plot("Level (dBFS)"), "Measured", Charts.GREY).heavy("Measured");
    SpectrumLine.of(model, topHz, framing).addTo(plot, "Model", Charts.MODEL);
    SpectrumLine.of(measured.minus(model), topHz, framing).addTo(plot, "Residual", Charts.RESIDUAL);
    return new Figure(
        scores.id() + "-spectra",
        plot.chart(name + ": spectra"),
        heard() + ", over " + framing.describe(measured) + ".");
  }

  private String heard() {
    return pickup.isPresent() ? "Pickup " + (pickup.getAsInt() + 1) : "All pickups";
  }

  private Signal cut(Signal signal, double from, double to) {
    return take.between(pickup.isPresent() ? signal.select(pickup.getAsInt()) : signal, from, to);
  }

  /** Whole periods, so that every block holds the same part of the wave. */
  private double blockSeconds() {
    return Math.ceil(SNR_BLOCK_SECONDS / periodSeconds) * periodSeconds;
  }

  private double[] blockTimes() {
    return IntStream.range(0, (int) (endSeconds / blockSeconds()))
        .mapToDouble(b -> 1000 * (b + 0.5) * blockSeconds())
        .toArray();
  }

  /** Measures each block, given a way to cut it out of any version of the take. */
  private double[] byBlock(ToDoubleFunction<UnaryOperator<Signal>> measure) {
    double block = blockSeconds();
    return IntStream.range(0, (int) (endSeconds / block))
        .mapToDouble(b -> measure.applyAsDouble(signal -> cut(signal, b * block, (b + 1) * block)))
        .toArray();
  }

  private static double levelDb(Signal sound) {
    return sound.peak() > 0 ? 20 * Math.log10(sound.rms()) : Double.NaN;
  }

  private static double noiseCeilingDb(Signal wanted, double noisePower) {
    return Scores.ratioDb(Math.pow(wanted.rms(), 2), noisePower);
  }

  /** Shades the fitted and the predicted span. */
  private LinePlot marked(LinePlot plot, boolean named) {
    double split = scores.heldOut() ? 0 : 1000 * scores.fittedSpan().toSeconds();
    if (split > 0) {
      plot.span(named ? "fitted" : "", Charts.MODEL, 0, split);
    }
    return split < 1000 * endSeconds
        ? plot.span(named ? "predicted" : "", Charts.ACCENT, split, 1000 * endSeconds)
        : plot;
  }
}
