package org.monochord.viewer.window.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.monochord.analysis.strings.StringModes;
import org.monochord.analysis.strings.StringSummary;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.sound.DampedSine;
import org.monochord.models.strings.StringModel;
import org.monochord.models.strings.StringVoice;
import org.monochord.training.strings.StringEvaluation;
import org.monochord.training.strings.TakeComparison;
import org.monochord.training.strings.TakeScores;
import org.monochord.viewer.chart.Charts;
import org.monochord.viewer.chart.Figure;
import org.monochord.viewer.strings.ModelCharts;
import org.monochord.viewer.strings.TakeCharts;
import org.monochord.viewer.window.compare.TakeResult.Fact;
import org.monochord.viewer.window.desk.Job;
import org.monochord.viewer.window.plots.Lane;
import org.monochord.viewer.window.plots.Span;
import org.monochord.viewer.window.plots.Trace;
import org.monochord.viewer.window.plots.WaveformPanel;

/** Compares plucks with a string model. */
final class StringComparer implements Comparer {
  private static final int PERIODS_AT_FIRST = 6;

  private final StringEvaluation evaluation;

  StringComparer(StringEvaluation evaluation) {
    this.evaluation = evaluation;
  }

  @Override
  public TakeResult compare(Take take, List<Lane> earlier, Job job) {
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
        earlier.isEmpty() ? Trace.of(study.read(take)) : earlier.stream().map(Lane::first).toList();
    List<Lane> lanes =
        IntStream.range(0, measured.size())
            .mapToObj(p -> Lane.of("Pickup " + (p + 1), measured.get(p), played.get(p)))
            .toList();

    StringModes modes = evaluation.analysis().modes();
    StringSummary summary = evaluation.analysis().summary();
    double period = 1 / model.description().f0Hz();
    return new TakeResult(
        Text.format(
            "%s (%s): voltage (full scale = 1)",
            take.id(), scores.heldOut() ? "held out" : "fitted"),
        lanes,
        List.of(),
        scores.spans().stream().map(span -> shading(scores, span)).toList(),
        new Span(
            scores.releaseSeconds() - period / 2,
            scores.releaseSeconds() + PERIODS_AT_FIRST * period),
        Math.min(take.rateHz() / 2.0, 1.1 * modes.frequencyHz(modes.count() - 1)),
        facts(scores),
        figures(model, start, modes, summary),
        Stream.concat(evaluation.mismatches().stream(), summary.warnings().stream()).toList());
  }

  private static Map<Aspect, List<Figure>> figures(
      StringModel model, TakeComparison take, StringModes modes, StringSummary summary) {
    TakeCharts charts = new TakeCharts(take, model.description().f0Hz());
    List<DampedSine> ownModes = ModelCharts.modesOf(model, summary);
    StringVoice.Weights weights = model.voice().weights();
    return Map.of(
        Aspect.SNR, List.of(charts.snrByPickup(), charts.snrOverTime()),
        Aspect.SPECTRA, List.of(charts.spectra(modes)),
        Aspect.PARTIALS,
            List.of(
                ModelCharts.inharmonicity(summary, ownModes),
                ModelCharts.decays(summary, ownModes)),
        Aspect.MODEL,
            List.of(
                ModelCharts.learningCurve(model),
                ModelCharts.plucks(
                    model, List.of(take.scores()), List.<double[]>of(take.virtualPluck())),
                ModelCharts.lossFactors(weights),
                ModelCharts.reflections(weights)));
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
    for (TakeScores.Span span : scores.spans()) {
      facts.add(
          Fact.heading(
              Text.format(
                  "%s, %.0f to %.0f ms",
                  scores.wasFitted(span) ? "Fitted" : "Predicted",
                  1000 * span.fromSeconds(),
                  1000 * span.toSeconds())));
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
    facts.add(Fact.heading("Pluck"));
    facts.add(Fact.of("Position", "%.3f", scores.pluckPosition()));
    facts.add(Fact.of("Release (0 ms)", "%.4f s", scores.releaseSeconds()));
    if (scores.heldOut()) {
      facts.add(Fact.of("Gain allowed", "%.3f", scores.gain()));
    }
    return facts;
  }
}
