package org.monochord.viewer.chart;

import java.awt.Color;
import java.util.Arrays;
import org.apiguardian.api.API;
import org.monochord.analysis.scores.Scores;
import org.monochord.core.signal.Signal;
import org.monochord.core.signal.Spectrum;

/** The spectrum of a stretch of sound, in decibels of full scale. */
@API(status = API.Status.INTERNAL)
public record SpectrumLine(double binHz, double[] levelsDb) {
  /** A plot shows this much under its loudest line. */
  private static final double RANGE_DB = 110;

  /** Takes the mean power over the channels, under one Hann window. */
  public static SpectrumLine of(Signal sound, double topHz) {
    Spectrum spectrum = Spectrum.of(sound, 0, sound.frames());
    // A sine of amplitude 1 peaks at a quarter of the window's length.
    double fullScale = Math.pow(sound.frames() / 4.0, 2) * sound.channelCount();
    return new SpectrumLine(
        spectrum.binHz(),
        Arrays.stream(
                spectrum.power(),
                0,
                (int) (Math.min(topHz, sound.rateHz() / 2.0) / spectrum.binHz()))
            .map(power -> Scores.ratioDb(power, fullScale))
            .toArray());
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
