package org.monochord.viewer.piano;

import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apiguardian.api.API;
import org.jfree.chart.JFreeChart;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.scores.Scores;
import org.monochord.core.Text;
import org.monochord.core.signal.Fourier;
import org.monochord.core.signal.Signal;
import org.monochord.training.piano.evaluation.NoteComparison;
import org.monochord.training.piano.evaluation.PartScores;
import org.monochord.viewer.chart.Charts;
import org.monochord.viewer.chart.Figure;
import org.monochord.viewer.chart.Framing;
import org.monochord.viewer.chart.LinePlot;
import org.monochord.viewer.chart.Magnification;
import org.monochord.viewer.chart.Spectrogram;

/** The charts of one take beside the model, for the report and the window. */
@API(status = API.Status.INTERNAL)
public final class NoteCharts {
  private static final double BEFORE_ATTACK_SECONDS = 0.005;
  private static final double ATTACK_SECONDS = 0.05;
  private static final double SPECTRUM_WINDOW_SECONDS = 0.3;
  private static final double ENVELOPE_RANGE_DB = 70;
  private static final int PANE_POINTS = 1600;

  private final Signal take;
  private final Signal render;
  private final double onsetSeconds;
  private final String id;
  private final double[] spectrumDb;
  private final double binHz;
  private final double peakDb;

  private final double highestHz;

  public NoteCharts(NoteComparison note) {
    this(note.scores().take(), note.measured(), note.model(), note.onsetSeconds());
  }

  public NoteCharts(String id, Signal take, Signal render, double onsetSeconds) {
    this.id = id;
    this.take = take;
    this.render = render;
    this.onsetSeconds = onsetSeconds;
    spectrumDb = meanSpectrumDb(take, Framing.USUAL);
    binHz = take.rateHz() / 2.0 / (spectrumDb.length - 1);
    peakDb = Arrays.stream(spectrumDb).max().orElseThrow();
    int top = spectrumDb.length - 1;
    while (spectrumDb[top] < peakDb - ENVELOPE_RANGE_DB) {
      top--;
    }
    highestHz = Math.min(take.rateHz() / 2.0, 2000 * Math.ceil(top * binHz / 2000 + 0.5));
  }

  /** One panel each: drawn over one another, the later waveform would hide the earlier. */
  public JFreeChart waveform() {
    double limit = 1.05 * Math.max(take.peak(), render.peak());
    Signal residual = take.select(0).minus(render.select(0));
    int times = Magnification.of(residual.peak(), limit);
    JFreeChart chart =
        LinePlot.stack(
            id + ": waveforms (full scale = 1)",
            List.of(
                pane("Measured", Charts.GREY, take, limit),
                pane("Model", Charts.MODEL, render, limit),
                pane(Magnification.label(times), Charts.RESIDUAL, residual.times(times), limit)));
    chart.removeLegend();
    return chart;
  }

  private static LinePlot pane(String name, Color color, Signal signal, double limit) {
    return new LinePlot("Time (s)", name)
        .thinnedTo(PANE_POINTS)
        .line(name, color, 0, 1.0 / signal.rateHz(), signal.channel(0))
        .verticalRange(-limit, limit);
  }

  public JFreeChart attack() {
    int rateHz = take.rateHz();
    int first = (int) Math.max(0, (onsetSeconds - BEFORE_ATTACK_SECONDS) * rateHz);
    int length = (int) (ATTACK_SECONDS * rateHz);
    LinePlot plot = new LinePlot("Time (ms)", "Amplitude (full scale = 1)");
    both(
        plot,
        1000.0 * first / rateHz,
        1000.0 / rateHz,
        signal -> signal.slice(first, length).channel(0));
    return plot.chart(id + ": attack");
  }

  public JFreeChart spectrum() {
    return spectrum(Framing.USUAL);
  }

  public JFreeChart spectrum(Framing framing) {
    LinePlot plot = new LinePlot("Frequency (kHz)", "Mean level (dBFS)");
    both(
        plot,
        0,
        take.rateHz() / 1000.0 / frameSize(take, framing),
        signal -> meanSpectrumDb(signal, framing));
    return plot.horizontalRange(0, highestHz / 1000)
        .verticalRange(peakDb - Spectrogram.RANGE_DB, peakDb + 8)
        .chart(id + ": spectra");
  }

  public JFreeChart envelope() {
    return envelope(Map.of());
  }

  JFreeChart envelope(Map<String, Signal> baselines) {
    LinePlot plot = new LinePlot("Time (s)", "RMS (dBFS)");
    baselines.forEach(
        (name, signal) ->
            plot.line(
                name,
                Charts.ACCENT,
                Scores.ENVELOPE_SECONDS / 2,
                Scores.ENVELOPE_SECONDS,
                envelopeDb(signal)));
    both(plot, Scores.ENVELOPE_SECONDS / 2, Scores.ENVELOPE_SECONDS, NoteCharts::envelopeDb);
    double[] measured = envelopeDb(take);
    double top = Arrays.stream(measured).max().orElseThrow();
    double lowest = Arrays.stream(measured).skip(measured.length / 2).min().orElseThrow();
    return plot.verticalRange(Math.max(top - ENVELOPE_RANGE_DB, lowest - 10), top + 5)
        .chart(id + ": RMS envelopes");
  }

  /** The spectra and the envelopes of one channel, which is named unless it is the only one. */
  public List<Figure> figures(Framing framing, String channel) {
    return List.of(
        new Figure(
            id + "-spectrum",
            spectrum(framing),
            Text.format(
                "The mean of %s windows of %d samples at %d Hz. %s",
                framing.taper().label, frameSize(take, framing), take.rateHz(), channel)),
        new Figure(id + "-envelope", envelope(), channel));
  }

  /** The spectrogram of the take or of the model's note, both on the take's scales. */
  public JFreeChart spectrogram(String source, Signal signal) {
    return Spectrogram.of(signal, highestHz, Spectrogram.topDbFor(take.peak()))
        .chart(id + ": spectrogram, " + source);
  }

  /** Above this the take has nothing within the plots' range of levels. */
  public double highestHz() {
    return highestHz;
  }

  private void both(LinePlot plot, double start, double step, Function<Signal, double[]> curve) {
    plot.line("Measured", Charts.GREY, start, step, curve.apply(take))
        .line("Model", Charts.MODEL, start, step, curve.apply(render))
        .heavy("Measured");
  }

  private static double[] envelopeDb(Signal signal) {
    return Arrays.stream(Scores.rmsEnvelope(signal))
        .map(rms -> 20 * Math.log10(rms + 1e-10))
        .toArray();
  }

  /** Averaged over overlapping frames, since one long window would hide the attack. */
  private static double[] meanSpectrumDb(Signal signal, Framing framing) {
    int size = frameSize(signal, framing);
    Fourier fourier = new Fourier(size);
    double[] window = framing.taper().window(size);
    double[] mean = new double[fourier.bins()];
    // No frame crosses the end: the cut there is not part of the sound.
    int frames = Math.max(1, (signal.frames() - size / 2) / (size / 4) + 1);
    for (int frame = 0; frame < frames; frame++) {
      double[] power = fourier.power(signal.channel(0), frame * (size / 4) - size / 2, window);
      Arrays.setAll(mean, bin -> mean[bin] + power[bin] / frames);
    }
    return Spectrogram.levelsDb(mean);
  }

  public static int frameSize(Signal signal, Framing framing) {
    return framing.sizeOr(Fourier.sizeFor((int) (SPECTRUM_WINDOW_SECONDS * signal.rateHz())));
  }

  /** The headline for notes that were not fitted, to follow "The" or "The median". */
  public static String envelopeVerdict(
      PartScores model, @Nullable PartScores sampler, @Nullable PartScores crossfade) {
    return Text.format(
        "envelope error is %.2f dB%s, and the level is off by %.1f dB.",
        model.envelopeDb(),
        sampler == null
            ? ""
            : Text.format(
                " (sampler %.2f%s)",
                sampler.envelopeDb(),
                crossfade == null ? "" : Text.format(", crossfade %.2f", crossfade.envelopeDb())),
        Math.abs(model.levelErrorDb()));
  }
}
