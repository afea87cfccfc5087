package org.monochord.viewer.chart;

import java.awt.Color;
import java.util.Arrays;
import org.apiguardian.api.API;
import org.monochord.analysis.scores.Scores;
import org.monochord.core.signal.Fourier;
import org.monochord.core.signal.Signal;
import org.monochord.core.signal.Spectrum;

/** The spectrum of a stretch of sound, in decibels of full scale. */
@API(status = API.Status.INTERNAL)
public record SpectrumLine(double binHz, double[] levelsDb) {
  /** A plot shows this much under its loudest line. */
  private static final double RANGE_DB = 110;

  /** Enough padding to show each peak at its height. */
  private static final int PADDING = 3;

  /** Takes the mean power over the channels, and over frames that overlap by three quarters. */
  public static SpectrumLine of(Signal sound, double topHz, Framing framing) {
    int length = Math.min(sound.frames(), framing.sizeOr(sound.frames()));
    double[] window = framing.taper().window(length);
    int size = Fourier.sizeFor(PADDING * length);
    double binHz = (double) sound.rateHz() / size;
    int hop = Math.max(1, length / 4);
    int frames = (sound.frames() - length) / hop + 1;
    double[] sum = new double[(int) (Math.min(topHz, sound.rateHz() / 2.0) / binHz)];
    for (int frame = 0; frame < frames; frame++) {
      double[] power = Spectrum.of(sound, frame * hop, window, size).power();
      Arrays.setAll(sum, bin -> sum[bin] + power[bin]);
    }
    Arrays.setAll(sum, bin -> Scores.ratioDb(sum[bin], frames * sound.channelCount()));
    return new SpectrumLine(binHz, sum);
  }

  /** Starts a plot whose range suits this spectrum. */
  public LinePlot plot(String label) {
    double loudest = Arrays.stream(levelsDb).max().orElse(0);
    return new LinePlot("Frequency (Hz)", label).verticalRange(loudest - RANGE_DB, loudest + 5);
  }

  public LinePlot addTo(LinePlot plot, String name, Color color) {
    return plot.line(name, color, 0, binHz, levelsDb);
  }
}
