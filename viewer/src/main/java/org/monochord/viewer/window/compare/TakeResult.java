package org.monochord.viewer.window.compare;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Text;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.viewer.chart.Figure;
import org.monochord.viewer.chart.Framing;
import org.monochord.viewer.strings.ErrorMap;
import org.monochord.viewer.window.desk.Messages;
import org.monochord.viewer.window.plots.Lane;
import org.monochord.viewer.window.plots.Source;
import org.monochord.viewer.window.plots.Span;
import org.monochord.viewer.window.plots.Trace;
import org.monochord.viewer.window.plots.WaveformPanel;

/**
 * All that the window shows of one take against one model, or of the take alone.
 *
 * @param title the take, its role and the quantity in its waveforms
 * @param verdict the main score, and what holds it down
 * @param parts a note's sines, transient and noise; empty for a string
 * @param shadings the spans to name on the waveforms
 * @param opening the span in view at first
 * @param highestHz the top of the spectrograms
 * @param figures may take a moment
 */
record TakeResult(
    String title,
    String verdict,
    List<Lane> lanes,
    List<Lane> parts,
    List<WaveformPanel.Shading> shadings,
    Span opening,
    double highestHz,
    List<Fact> facts,
    Function<Asked, List<Figure>> figures,
    @Nullable ErrorMap errors,
    List<String> warnings) {
  /** A tab's figures, for one lane or else for all. */
  record Asked(Aspect aspect, OptionalInt lane, Framing framing) {}

  /** A figure with its name, or a heading if it has no value. */
  record Fact(String name, String value) {
    static Fact heading(String name) {
      return new Fact(name, "");
    }

    static Fact of(String name, String pattern, double value) {
      return new Fact(name, Double.isFinite(value) ? Text.format(pattern, value) : "none");
    }
  }

  private static final double HIGHEST_HZ = 12_000;

  /** A take with no model beside it. */
  static TakeResult alone(Study study, Take take, List<String> warnings) {
    List<Trace> traces = Trace.of(study.read(take));
    List<Lane> lanes =
        IntStream.range(0, traces.size())
            .mapToObj(
                c ->
                    Lane.of(
                        study.instrument().isPlucked()
                            ? "Pickup " + (c + 1)
                            : microphone(c, traces.size(), "Whole note"),
                        Source.MEASURED,
                        traces.get(c)))
            .toList();
    double peak = traces.stream().mapToDouble(Trace::peak).max().orElseThrow();
    List<Fact> facts =
        List.of(
            Fact.heading("Recording"),
            Fact.of("Length", "%.3f s", traces.get(0).seconds()),
            Fact.of("Rate", "%.0f Hz", take.rateHz()),
            Fact.of("Peak", "%.1f dBFS", 20 * Math.log10(peak)));
    return new TakeResult(
        take.id() + " (full scale = 1)",
        warnings.isEmpty()
            ? "No model is set against this take."
            : Messages.worded(warnings.get(0)),
        lanes,
        List.of(),
        List.of(),
        new Span(0, traces.get(0).seconds()),
        Math.min(HIGHEST_HZ, take.rateHz() / 2.0),
        facts,
        asked -> List.of(),
        null,
        warnings);
  }

  static String microphone(int channel, int count, String ifOnly) {
    return count == 1 ? ifOnly : "Microphone " + (channel + 1);
  }

  /** This result with a second model's traces in its lanes. */
  TakeResult beside(TakeResult second, List<String> names) {
    return new TakeResult(
        title,
        verdict,
        both(lanes, second.lanes, names),
        both(parts, second.parts, names),
        List.of(),
        opening,
        highestHz,
        facts,
        figures,
        errors,
        warnings);
  }

  private static List<Lane> both(List<Lane> first, List<Lane> second, List<String> names) {
    return IntStream.range(0, first.size())
        .mapToObj(i -> i < second.size() ? first.get(i).beside(second.get(i), names) : first.get(i))
        .toList();
  }

  boolean hasModel() {
    return lanes.get(0).traces().containsKey(Source.MODEL);
  }

  /** The lanes and then the parts: all that can be listened to. */
  List<Lane> audible() {
    return Stream.concat(lanes.stream(), parts.stream()).toList();
  }
}
