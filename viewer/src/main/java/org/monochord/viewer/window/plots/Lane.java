package org.monochord.viewer.window.plots;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.monochord.analysis.scores.Scores;
import org.monochord.viewer.chart.Overlay;

/**
 * One pickup, or one part of a note, in each version that there is of it.
 *
 * @param models the names of two models, or none while there is only one
 */
public record Lane(String name, Map<Source, Trace> traces, List<String> models) {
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
