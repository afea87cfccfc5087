package org.monochord.viewer.window.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.monochord.analysis.strings.StringSummary;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.sound.DampedSine;
import org.monochord.models.strings.StringModel;
import org.monochord.training.strings.StringEvaluation;
import org.monochord.training.strings.TakeComparison;
import org.monochord.training.strings.TakeScores;
import org.monochord.viewer.chart.Charts;
import org.monochord.viewer.chart.Figure;
import org.monochord.viewer.strings.ErrorMap;
import org.monochord.viewer.strings.ModelCharts;
import org.monochord.viewer.strings.TakeCharts;
import org.monochord.viewer.window.compare.TakeResult.Fact;
import org.monochord.viewer.window.desk.Job;
import org.monochord.viewer.window.plots.Lane;
import org.monochord.viewer.window.plots.Span;
import org.monochord.viewer.window.plots.Trace;
import org.monochord.viewer.window.plots.WaveformPanel;

/** Compares plucks with a string model. */
final class StringComparer {
  private static final int PERIODS_AT_FIRST = 6;

  private final StringEvaluation evaluation;

  StringComparer(StringEvaluation evaluation) {
    this.evaluation = evaluation;
  }

  /** The measurement is shared with the lanes of an earlier model, if there are any. */
  TakeResult compare(Take take, List<Lane> earlier, Job job) {
    StringModel model = evaluation.model();
    Study study = evaluation.study();
    int index = study.takes().indexOf(take);
    Progress.Task task = job.begin("Playing the model of " + take.id(), take.channels());
    TakeComparison start = evaluation.compareStart(index);
    TakeScores scores = start.scores();
    // The model comes first: its render is the largest thing in memory, and is gone before the take
    // is read.
    List<Trace> played = new ArrayList<>();
    evaluation.playWhole(
        index,
        scores,
        pickup -> {
          played.addAll(Trace.of(pickup));
          task.advance(1);
        });
    List<Trace> measured =
        earlier.isEmpty()
            ? Trace.of(evaluation.measuredWhole(index))
            : earlier.stream().map(Lane::first).toList();
    List<Lane> lanes =
        IntStream.range(0, measured.size())
            .mapToObj(p -> Lane.of("Pickup " + (p + 1), measured.get(p), played.get(p)))
            .toList();

    double highestHz = evaluation.analysis().highestPartialHz();
    StringSummary summary = evaluation.analysis().summary();
    double period = 1 / model.description().f0Hz();
    return new TakeResult(
        Text.format(
            "%s (%s): voltage (full scale = 1)",
            take.id(), scores.heldOut() ? "held out" : "fitted"),
        Text.format(
            "The whole note's SNR is %.1f dB (%s). %s",
            scores.wholeSpan().snrDb(), scores.heldOut() ? "held out" : "fitted", scores.cause()),
        lanes,
        List.of(),
        scores.spans().stream().map(span -> shading(scores, span)).toList(),
        new Span(
            scores.releaseSeconds() - period / 2,
            scores.releaseSeconds() + PERIODS_AT_FIRST * period),
        Math.min(take.rateHz() / 2.0, 1.1 * highestHz),
        facts(scores),
        asked ->
            figures(
                asked,
                new TakeCharts(start, model.description().f0Hz(), asked.lane()),
                start,
                summary),
        any -> Optional.of(new ErrorMap(start)),
        Stream.concat(evaluation.mismatches().stream(), summary.warnings().stream()).toList());
  }

  private List<Figure> figures(
      TakeResult.Asked asked, TakeCharts charts, TakeComparison take, StringSummary summary) {
    StringModel model = evaluation.model();
    return switch (asked.aspect()) {
      case SNR -> List.of(charts.snrByPickup(), charts.snrOverTime());
      case SPECTRA ->
          List.of(charts.spectra(evaluation.analysis().highestPartialHz(), asked.framing()));
      case PARTIALS -> {
        List<DampedSine> modes = ModelCharts.modesOf(model, summary);
        yield List.of(
            ModelCharts.inharmonicity(summary, modes), ModelCharts.decays(summary, modes));
      }
      default ->
          List.of(
              ModelCharts.learningCurve(model),
              ModelCharts.plucks(
                  model, List.of(take.scores()), List.<double[]>of(take.virtualPluck())),
              ModelCharts.lossFactors(model.voice().weights()),
              ModelCharts.reflections(model.voice().weights()));
    };
  }

  private static WaveformPanel.Shading shading(TakeScores scores, TakeScores.Span span) {
    boolean fitted = scores.wasFitted(span);
    return new WaveformPanel.Shading(
        fitted ? "fitted" : "predicted",
        fitted ? Charts.MODEL : Charts.ACCENT,
        new Span(
            scores.releaseSeconds() + span.fromSeconds(),
            scores.releaseSeconds() + span.toSeconds()));
  }

  private static List<Fact> facts(TakeScores scores) {
    List<Fact> facts = new ArrayList<>();
    for (Map.Entry<String, TakeScores.Span> named : scores.namedSpans().entrySet()) {
      TakeScores.Span span = named.getValue();
      facts.add(
          Fact.heading(
              Text.format(
                  "%s%s, %.2f to %.2f s",
                  named.getKey().substring(0, 1).toUpperCase(Locale.ROOT),
                  named.getKey().substring(1),
                  span.fromSeconds(),
                  span.toSeconds())));
      facts.add(Fact.of("Voltage SNR", "%.1f dB", span.snrDb()));
      if (span.displacementSnrDb() != null) {
        facts.add(Fact.of("Displacement SNR", "%.1f dB", span.displacementSnrDb()));
      }
      facts.add(Fact.of("Linear ceiling", "%.1f dB", span.linearCeilingDb()));
      facts.add(
          span.noiseCeilingDb() == null
              ? new Fact("Noise ceiling", "no lead-in")
              : Fact.of("Noise ceiling", "%.1f dB", span.noiseCeilingDb()));
    }
    if (scores.pluckFree() != null || scores.replay() != null) {
      facts.add(Fact.heading("Whole note, other versions"));
      Optional.ofNullable(scores.pluckFree())
          .ifPresent(
              free -> facts.add(Fact.of("With the pluck free", "%.1f dB", free.wholeSnrDb())));
      Optional.ofNullable(scores.replay())
          .ifPresent(
              replay -> facts.add(Fact.of("Baseline: replay", "%.1f dB", replay.wholeSnrDb())));
    }
    facts.add(Fact.heading("Level against the take"));
    scores
        .levelErrors()
        .forEach(
            level ->
                facts.add(
                    Fact.of(
                        Text.format("At %.0f s", level.seconds()),
                        "%+.1f dB",
                        Math.round(10 * level.errorDb()) / 10.0)));
    facts.add(Fact.heading("Pluck"));
    facts.add(Fact.of("Position", "%.3f", scores.pluckPosition()));
    facts.add(Fact.of("Release (0 ms)", "%.4f s", scores.releaseSeconds()));
    if (scores.heldOut()) {
      facts.add(Fact.of("Gain allowed", "%.3f", scores.gain()));
    }
    return facts;
  }
}
