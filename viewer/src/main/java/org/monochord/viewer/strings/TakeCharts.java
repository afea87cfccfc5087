package org.monochord.viewer.strings;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apiguardian.api.API;
import org.monochord.analysis.scores.Scores;
import org.monochord.analysis.strings.StringAnalysis;
import org.monochord.analysis.strings.StringModes;
import org.monochord.core.Text;
import org.monochord.core.signal.Signal;
import org.monochord.core.signal.Spectrum;
import org.monochord.training.strings.TakeComparison;
import org.monochord.training.strings.TakeScores;
import org.monochord.viewer.chart.Charts;
import org.monochord.viewer.chart.Figure;
import org.monochord.viewer.chart.LinePlot;

/** The charts of one take, for the report and the window. */
@API(status = API.Status.INTERNAL)
public final class TakeCharts {
  static final String TIME = "Time from the release (ms)";
  private static final double SNR_BLOCK_SECONDS = 0.0125;
  private static final double SPECTRUM_RANGE_DB = 110;
  private static final String SNR = "Voltage SNR (dB)";

  private final TakeComparison take;
  private final TakeScores scores;
  private final double periodSeconds;
  private final double endSeconds;
  private final String name;

  public TakeCharts(TakeComparison take, double f0Hz) {
    this.take = take;
    scores = take.scores();
    periodSeconds = 1 / f0Hz;
    endSeconds = scores.spans().get(scores.spans().size() - 1).toSeconds();
    name = scores.id() + " (" + ScoreTables.role(scores) + ")";
  }

  public Figure snrByPickup() {
    double[] pickups =
        IntStream.rangeClosed(1, take.measured().channelCount()).asDoubleStream().toArray();
    double[] across = {0.5, pickups.length + 0.5};
    LinePlot plot =
        new LinePlot("Pickup", SNR).wholeTicks().horizontalRange(across[0], across[1]).fromZero();
    TakeScores.Span first = scores.fittedSpan();
    plot.dashed(
        "Linear ceiling, first span",
        Charts.CEILING,
        across,
        new double[] {first.linearCeilingDb(), first.linearCeilingDb()});
    Double noise = first.noiseCeilingDb();
    if (noise != null) {
      plot.dashed(
          "Noise ceiling, first span", Charts.BASELINE, across, new double[] {noise, noise});
    }
    for (TakeScores.Span span : scores.spans()) {
      plot.marked(
          "Model, " + ScoreTables.label(scores.wasFitted(span) ? "fitted" : "predicted", span),
          span.fromSeconds() == 0 ? Charts.MODEL : Charts.ACCENT,
          pickups,
          span.snrByPickupDb());
    }
    return new Figure(
        scores.id() + "-snr-by-pickup",
        plot.chart(name + ": SNR by pickup"),
        "The ceilings are over all pickups.");
  }

  public Figure snrOverTime() {
    // Whole periods, so that every block holds the same part of the wave.
    double block = Math.ceil(SNR_BLOCK_SECONDS / periodSeconds) * periodSeconds;
    int count = (int) (endSeconds / block);
    double[] times = IntStream.range(0, count).mapToDouble(b -> 1000 * (b + 0.5) * block).toArray();
    double[] model = new double[count];
    double[] linear = new double[count];
    double[] noise = new double[count];
    for (int b = 0; b < count; b++) {
      Signal wanted = take.between(take.measured(), b * block, (b + 1) * block);
      model[b] = Scores.snrDb(wanted, take.between(take.model(), b * block, (b + 1) * block));
      linear[b] = Scores.snrDb(wanted, take.between(take.ceiling(), b * block, (b + 1) * block));
      noise[b] = Scores.ratioDb(Math.pow(wanted.rms(), 2), Math.pow(take.leadInRms().orElse(0), 2));
    }
    LinePlot plot =
        marked(new LinePlot(TIME, SNR), true).horizontalRange(0, 1000 * endSeconds).fromZero();
    plot.dashed("Linear ceiling", Charts.CEILING, times, linear);
    if (take.leadInRms().isPresent()) {
      plot.dashed("Noise ceiling", Charts.BASELINE, times, noise);
    }
    plot.line("Model", Charts.MODEL, times, model);
    return new Figure(
        scores.id() + "-snr-over-time",
        plot.chart(name + ": SNR over time"),
        Text.format("All pickups, in blocks of %.1f ms.", 1000 * block));
  }

  public Figure spectra(StringModes modes) {
    return spectra(modes.frequencyHz(modes.count() - 1));
  }

  public Figure spectra(double highestPartialHz) {
    Signal measured = take.between(take.measured(), 0, StringAnalysis.WINDOW_SECONDS);
    Signal model = take.between(take.model(), 0, StringAnalysis.WINDOW_SECONDS);
    Spectrum wanted = Spectrum.of(measured, 0, measured.frames());
    double topHz = Math.min(measured.rateHz() / 2.0, 1.1 * highestPartialHz);
    double[] levels = levelsDb(wanted, measured, topHz);
    double loudest = Arrays.stream(levels).max().orElse(0);
    LinePlot plot =
        new LinePlot("Frequency (Hz)", "Level (dB of full scale)")
            .line("Measured", Charts.MEASURED, 0, wanted.binHz(), levels)
            .line(
                "Model",
                Charts.MODEL,
                0,
                wanted.binHz(),
                levelsDb(Spectrum.of(model, 0, model.frames()), measured, topHz))
            .line(
                "Residual",
                Charts.RESIDUAL,
                0,
                wanted.binHz(),
                levelsDb(Spectrum.of(measured.minus(model), 0, model.frames()), measured, topHz))
            .heavy("Measured")
            .verticalRange(loudest - SPECTRUM_RANGE_DB, loudest + 5);
    return new Figure(
        scores.id() + "-spectra",
        plot.chart(name + ": spectra"),
        Text.format(
            "Mean power over the pickups, of the first %.0f ms under a Hann window.",
            1000 * measured.seconds()));
  }

  /** A sine of amplitude 1 peaks at a quarter of the window's length. */
  private static double[] levelsDb(Spectrum spectrum, Signal of, double topHz) {
    double fullScale = Math.pow(of.frames() / 4.0, 2) * of.channelCount();
    return Arrays.stream(spectrum.power(), 0, (int) (topHz / spectrum.binHz()))
        .map(power -> Scores.ratioDb(power, fullScale))
        .toArray();
  }

  /** Shades the fitted and the predicted span. */
  LinePlot marked(LinePlot plot, boolean named) {
    double split = scores.heldOut() ? 0 : 1000 * scores.fittedSpan().toSeconds();
    if (split > 0) {
      plot.span(named ? "fitted" : "", Charts.MODEL, 0, split);
    }
    return split < 1000 * endSeconds
        ? plot.span(named ? "predicted" : "", Charts.ACCENT, split, 1000 * endSeconds)
        : plot;
  }
}
