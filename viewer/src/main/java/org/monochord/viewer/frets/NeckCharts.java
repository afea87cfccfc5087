package org.monochord.viewer.frets;

import java.awt.Color;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.monochord.analysis.frets.NeckAnalysis;
import org.monochord.viewer.chart.Charts;
import org.monochord.viewer.chart.Figure;
import org.monochord.viewer.chart.LinePlot;

/** The measurements along a neck, with a colour for each string, for the report and the window. */
public record NeckCharts(NeckAnalysis neck) {
  /** Partials further than this under a fret's loudest decay into the noise. */
  private static final double SHOWN_DB = 45;

  public List<Figure> figures() {
    return List.of(
        new Figure(
            "intonation",
            alongTheNeck("Against equal temperament (cents)", NeckAnalysis.Stop::cents)
                .spanningAtLeast(10)
                .chart("Intonation"),
            "The first partial, late in the note. A line that rises or falls asks for the"
                + " saddle to be moved."),
        new Figure(
            "inharmonicity",
            alongTheNeck("B (no unit)", NeckAnalysis.Stop::inharmonicity)
                .logVertical()
                .chart("Inharmonicity"),
            "On an even string B goes with F0², which is a straight line here."),
        new Figure(
            "decays",
            decays(),
            "Each point is one partial of one fret. A point far above its neighbours is a dead"
                + " spot."),
        new Figure(
            "pickup-distance",
            distances(NeckAnalysis.Stop::pickupDistance)
                .chart("The first pickup's distance from the bridge"),
            distanceCaption()),
        new Figure(
            "pluck-distance",
            distances(NeckAnalysis.Stop::pluckDistance)
                .chart("The pluck's distance from the bridge"),
            distanceCaption()));
  }

  /** Says how a distance is given, and how sure it is. */
  public String distanceCaption() {
    return "Distances come from the notches in the partials' levels."
        + (neck.pickupGuessed()
            ? " One channel cannot tell the pickup's notches from the pluck's: those that move less"
                + " are taken as the pickup's."
            : "");
  }

  /** Returns a distance in millimetres if the rig gives the length, or else in percent of it. */
  public double inUnit(double distance) {
    return distance * Objects.requireNonNullElse(neck.lengthMm(), 100.0);
  }

  public String unit() {
    return neck.lengthMm() == null ? "% of the open string" : "mm";
  }

  private LinePlot distances(ToDoubleFunction<NeckAnalysis.Stop> distance) {
    return alongTheNeck("Distance (" + unit() + ")", stop -> inUnit(distance.applyAsDouble(stop)))
        .fromZero();
  }

  private LinePlot alongTheNeck(String quantity, ToDoubleFunction<NeckAnalysis.Stop> value) {
    LinePlot plot = new LinePlot("Fret", quantity).wholeTicks();
    for (NeckAnalysis.NeckString string : neck.strings()) {
      List<NeckAnalysis.Stop> known =
          string.frets().stream()
              .filter(stop -> Double.isFinite(value.applyAsDouble(stop)))
              .toList();
      plot.marked(
          string.name(),
          colorOf(string),
          known.stream().mapToDouble(NeckAnalysis.Stop::fret).toArray(),
          known.stream().mapToDouble(value).toArray());
    }
    return plot;
  }

  private JFreeChart decays() {
    LinePlot plot = new LinePlot("Frequency (Hz)", "Decay (1/s)").logVertical().logHorizontal();
    for (NeckAnalysis.NeckString string : neck.strings()) {
      List<NeckAnalysis.Partial> partials =
          string.frets().stream().flatMap(NeckCharts::shown).toList();
      plot.points(
          string.name(),
          colorOf(string),
          partials.stream().mapToDouble(NeckAnalysis.Partial::frequencyHz).toArray(),
          partials.stream().mapToDouble(NeckAnalysis.Partial::decayPerSecond).toArray());
    }
    return plot.chart("Decays against frequency");
  }

  private static Stream<NeckAnalysis.Partial> shown(NeckAnalysis.Stop stop) {
    double loudestDb =
        stop.partials().stream().mapToDouble(NeckAnalysis.Partial::levelDb).max().orElse(0);
    return stop.partials().stream()
        .filter(
            partial -> partial.decayPerSecond() > 0 && partial.levelDb() > loudestDb - SHOWN_DB);
  }

  private Color colorOf(NeckAnalysis.NeckString string) {
    return Charts.color(neck.strings().indexOf(string));
  }
}
