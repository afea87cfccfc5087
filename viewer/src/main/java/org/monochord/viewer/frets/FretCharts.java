package org.monochord.viewer.frets;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.monochord.core.frets.BandLevels;
import org.monochord.core.signal.Signal;
import org.monochord.models.frets.FittedFret;
import org.monochord.models.frets.FretsModel;
import org.monochord.training.frets.FretComparison;
import org.monochord.training.frets.NoteErrors;
import org.monochord.viewer.chart.Charts;
import org.monochord.viewer.chart.Figure;
import org.monochord.viewer.chart.LinePlot;
import org.monochord.viewer.chart.Spectrogram;
import org.monochord.viewer.piano.NoteCharts;

/** The partials of a take beside the model's, as the level and decay errors see them. */
public record FretCharts(FretComparison take) {
  /** How closely each fret of a model was fitted. */
  public static Figure fitOf(FretsModel model) {
    LinePlot plot = new LinePlot("Fret", "SNR (dB)").wholeTicks().fromZero();
    Map<String, List<FittedFret>> byString =
        model.frets().stream()
            .collect(
                Collectors.groupingBy(
                    fitted -> fitted.fret().string(), LinkedHashMap::new, Collectors.toList()));
    int index = 0;
    for (Map.Entry<String, List<FittedFret>> string : byString.entrySet()) {
      plot.points(
          "String " + string.getKey(),
          Charts.color(index++),
          string.getValue().stream().mapToDouble(fitted -> fitted.fret().number()).toArray(),
          string.getValue().stream().mapToDouble(FittedFret::snrDb).toArray());
    }
    return new Figure("fitted-frets", plot.chart("SNR of each fitted fret"), "");
  }

  public NoteCharts whole() {
    return new NoteCharts(take.scores().id(), take.measured(), take.model(), take.onsetSeconds());
  }

  public List<Figure> partials() {
    BandLevels bands = take.bands();
    Figure attack = levels("attack", "at the attack", note -> bands.atDb(note, 0));
    return Double.isNaN(take.scores().model().decayDb())
        ? List.of(attack)
        : List.of(attack, levels("late", "a second later", note -> NoteErrors.lateDb(bands, note)));
  }

  private Figure levels(String name, String when, Function<Signal, double[]> levelsDb) {
    double[] partialsHz = take.bands().partialsHz();
    String id = take.scores().id();
    return new Figure(
        id + "-partials-" + name,
        new LinePlot("Frequency (Hz)", "Level (dBFS)")
            .marked(
                "Measured",
                Charts.GREY,
                partialsHz,
                levelsDb.apply(take.fromOnset(take.measured().select(0))))
            .marked(
                "Model",
                Charts.MODEL,
                partialsHz,
                aboveFloor(levelsDb.apply(take.fromOnset(take.model().select(0)))))
            .chart(id + ": partials " + when),
        "");
  }

  /** A model has no noise, so its silent partials would stretch the axis without end. */
  private static double[] aboveFloor(double[] levelsDb) {
    double floor = BandLevels.loudest(levelsDb) - Spectrogram.RANGE_DB;
    return Arrays.stream(levelsDb).map(level -> level > floor ? level : Double.NaN).toArray();
  }
}
