package org.monochord.viewer.window.plots;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.monochord.analysis.scores.Scores;
import org.monochord.viewer.chart.LinePlot;
import org.monochord.viewer.chart.Overlay;

/**
 * One pickup, or one part of a note, in each version that there is of it.
 *
 * @param models the names of two models, or none while there is only one
 */
public record Lane(String name, Map<Source, Trace> traces, List<String> models) {
  private static final double LEVEL_BLOCK_SECONDS = 0.05;
  private static final int MOST_LEVEL_BLOCKS = 200;

  public static Lane of(String name, Source source, Trace trace) {
    return new Lane(name, new EnumMap<>(Map.of(source, trace)), List.of());
  }

  public static Lane of(String name, Trace measured, Trace model) {
    return new Lane(
        name,
        new EnumMap<>(
            Map.of(
                Source.MEASURED,
                measured,
                Source.MODEL,
                model,
                Source.RESIDUAL,
                measured.minus(model))),
        List.of());
  }

  /** Adds the same lane's model and residual from a second model. */
  public Lane beside(Lane second, List<String> names) {
    Map<Source, Trace> all = new EnumMap<>(traces);
    all.put(Source.SECOND_MODEL, Objects.requireNonNull(second.traces.get(Source.MODEL)));
    all.put(Source.SECOND_RESIDUAL, Objects.requireNonNull(second.traces.get(Source.RESIDUAL)));
    return new Lane(name, all, names);
  }

  /** Some of the sources, under another name. */
  public Lane part(String newName, Source... sources) {
    Map<Source, Trace> kept = new EnumMap<>(traces);
    kept.keySet().retainAll(List.of(sources));
    return new Lane(newName, kept, models);
  }

  /** What a legend calls a version. */
  public String label(Source source) {
    if (models.isEmpty() || source == Source.MEASURED) {
      return source.label();
    }
    return Overlay.named(
        (source.isResidual() ? Source.RESIDUAL : Source.MODEL).label(),
        models.get(source == Source.MODEL || source == Source.RESIDUAL ? 0 : 1));
  }

  /** The measurement if there is one, or else the model. */
  public Trace first() {
    return traces.values().iterator().next();
  }

  /** Plots the RMS level of each version of some lanes together. Silence has no level. */
  public static LinePlot levels(List<Lane> lanes) {
    Lane any = lanes.get(0);
    double step = Math.max(LEVEL_BLOCK_SECONDS, any.first().seconds() / MOST_LEVEL_BLOCKS);
    LinePlot plot = new LinePlot("Time (s)", "RMS (dBFS)");
    for (Source source : any.traces.keySet()) {
      double[] levelsDb = new double[(int) (any.first().seconds() / step)];
      for (int block = 0; block < levelsDb.length; block++) {
        Span span = new Span(block * step, (block + 1) * step);
        double energy =
            lanes.stream()
                .flatMap(lane -> Stream.ofNullable(lane.traces.get(source)))
                .mapToDouble(trace -> trace.summary(span).energy)
                .average()
                .orElse(0);
        levelsDb[block] =
            energy > 0 ? Scores.ratioDb(energy, step * any.first().rateHz()) : Double.NaN;
      }
      plot.line(any.label(source), source.color(), step / 2, step, levelsDb);
    }
    double peakDb = 20 * Math.log10(Math.max(1e-9, any.first().peak()));
    return plot.heavy(Source.MEASURED.label()).verticalRange(peakDb - 70, peakDb);
  }

  /**
   * The SNR of some lanes together over a span, for each model; none where the measurement is
   * silent.
   */
  public static double[] snrsDb(List<Lane> lanes, Span span) {
    return Stream.of(Source.RESIDUAL, Source.SECOND_RESIDUAL)
        .flatMapToDouble(left -> snrDb(lanes, span, left).stream())
        .toArray();
  }

  private static OptionalDouble snrDb(List<Lane> lanes, Span span, Source left) {
    double signal = 0;
    double error = 0;
    for (Lane lane : lanes) {
      Trace residual = lane.traces.get(left);
      if (residual != null && lane.traces.containsKey(Source.MEASURED)) {
        signal += lane.first().summary(span).energy;
        error += residual.summary(span).energy;
      }
    }
    return signal > 0 ? OptionalDouble.of(Scores.ratioDb(signal, error)) : OptionalDouble.empty();
  }
}
