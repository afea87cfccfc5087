package org.monochord.viewer.window.play;

import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.monochord.core.rig.ModeTable;
import org.monochord.core.signal.Signal;
import org.monochord.core.signal.Spectrum;
import org.monochord.models.strings.StringModel;
import org.monochord.viewer.chart.Charts;
import org.monochord.viewer.chart.Figure;
import org.monochord.viewer.chart.LinePlot;

/** A varied string's spectrum and partials, drawn over the fitted string's. */
final class VariationCharts {
  private static final int PARTIALS = 24;
  private static final double SPECTRUM_SECONDS = 0.5;
  private static final double RANGE_DB = 90;
  private static final double NEPERS_IN_60_DB = Math.log(1000);

  private VariationCharts() {}

  /** Both sounds are the same pluck at the same pickup. */
  static List<Figure> of(
      StringModel fitted, Signal fittedSound, StringModel varied, Signal variedSound) {
    double highestHz =
        Math.min(0.45 * fittedSound.rateHz(), PARTIALS * fitted.description().f0Hz());
    double[] before = levelsDb(fittedSound, highestHz);
    double[] after = levelsDb(variedSound, highestHz);
    double floorDb =
        Math.max(Arrays.stream(before).max().orElse(0), Arrays.stream(after).max().orElse(0))
            - RANGE_DB;
    double binHz = spectrum(fittedSound).binHz();
    LinePlot spectra =
        new LinePlot("Frequency (Hz)", "Level (dBFS)")
            .line(
                "Fitted",
                Charts.GREY,
                0,
                binHz,
                Arrays.stream(before).map(db -> Math.max(floorDb, db)).toArray())
            .line(
                "Varied",
                Charts.MODEL,
                0,
                binHz,
                Arrays.stream(after).map(db -> Math.max(floorDb, db)).toArray());
    LinePlot partials = new LinePlot("Frequency (Hz)", "T60 (s)").logVertical();
    addPartials(partials, "Fitted", Charts.GREY, fitted);
    addPartials(partials, "Varied", Charts.MODEL, varied);
    return List.of(
        new Figure("varied-spectrum", spectra.chart("Spectrum"), ""),
        new Figure("varied-partials", partials.chart("Partials, first plane"), ""));
  }

  private static void addPartials(LinePlot plot, String name, Color color, StringModel model) {
    List<Complex> poles =
        Arrays.stream(new ModeTable(model.voice().poles()).plane(0)).limit(PARTIALS).toList();
    plot.points(
        name,
        color,
        poles.stream().mapToDouble(ModeTable::hertz).toArray(),
        poles.stream().mapToDouble(pole -> -NEPERS_IN_60_DB / pole.getReal()).toArray());
  }

  private static Spectrum spectrum(Signal sound) {
    return Spectrum.of(sound, 0, (int) (SPECTRUM_SECONDS * sound.rateHz()));
  }

  /** Under a Hann window, a sine of amplitude 1 has a peak of a quarter of the window's length. */
  private static double[] levelsDb(Signal sound, double highestHz) {
    Spectrum spectrum = spectrum(sound);
    double fullScale = Math.pow(SPECTRUM_SECONDS * sound.rateHz() / 4, 2);
    return Arrays.stream(spectrum.power(), 0, spectrum.bin(highestHz))
        .map(power -> 10 * Math.log10(power / fullScale + 1e-30))
        .toArray();
  }
}
