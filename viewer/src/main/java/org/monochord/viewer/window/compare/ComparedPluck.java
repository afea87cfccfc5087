package org.monochord.viewer.window.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.monochord.analysis.strings.Recording;
import org.monochord.analysis.strings.StringSummary;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.file.ModelFile;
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

/**
 * A pluck against a string model. The take's own samples stay in the study.
 *
 * @param played the model's version of the whole take, by pickup
 * @param scoredFrames how much of the take its scores are from
 * @param ceiling the free modal fit of the scored spans
 */
record ComparedPluck(
    TakeScores scores,
    Recording.Cleaning cleaning,
    List<float[]> played,
    int scoredFrames,
    Signal ceiling,
    double[] virtualPluck,
    double[] leadInPowers,
    ErrorMap.Cells errors,
    StringSummary summary,
    double highestPartialHz,
    List<String> warnings)
    implements Comparer.Compared {
  private static final int PERIODS_AT_FIRST = 6;

  static ComparedPluck of(StringEvaluation evaluation, Take take, Job job) {
    Study study = evaluation.study();
    int index = study.takes().indexOf(take);
    Progress.Task task = job.begin("Playing the model of " + take.id(), take.channels());
    TakeComparison start = evaluation.compareStart(index);
    List<float[]> played = new ArrayList<>();
    evaluation.playWhole(
        index,
        start.scores(),
        pickup -> {
          played.addAll(pickup.floats());
          task.advance(1);
        });
    StringSummary summary = evaluation.analysis().summary();
    return new ComparedPluck(
        start.scores(),
        evaluation.cleaning(index),
        played,
        start.measured().frames(),
        start.ceiling(),
        start.virtualPluck(),
        start.leadInPowers(),
        ErrorMap.Cells.of(start),
        summary,
        evaluation.analysis().highestPartialHz(),
        Stream.concat(evaluation.mismatches().stream(), summary.warnings().stream()).toList());
  }

  @Override
  public TakeResult shown(ModelFile file, Study study, Take take, List<Lane> earlier) {
    StringModel model = StringModel.of(file);
    List<Trace> modelled = Trace.of(take.rateHz(), played);
    List<Trace> measured =
        earlier.isEmpty()
            ? Trace.of(cleaning.appliedTo(study.read(take)))
            : earlier.stream().map(Lane::first).toList();
    List<Lane> lanes =
        IntStream.range(0, measured.size())
            .mapToObj(p -> Lane.of("Pickup " + (p + 1), measured.get(p), modelled.get(p)))
            .toList();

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
        Math.min(take.rateHz() / 2.0, 1.1 * highestPartialHz),
        facts(scores),
        asked ->
            figures(
                asked,
                model,
                () ->
                    new TakeCharts(
                        start(measured, modelled), model.description().f0Hz(), asked.lane())),
        new ErrorMap(scores, errors),
        warnings);
  }

  private TakeComparison start(List<Trace> measured, List<Trace> modelled) {
    Span scored = new Span(0, (double) scoredFrames / ceiling.rateHz());
    return new TakeComparison(
        scores,
        Trace.signalOf(measured, scored),
        Trace.signalOf(modelled, scored),
        ceiling,
        OptionalDouble.empty(),
        virtualPluck,
        null,
        null,
        null,
        leadInPowers);
  }

  private List<Figure> figures(
      TakeResult.Asked asked, StringModel model, Supplier<TakeCharts> ofTake) {
    return switch (asked.aspect()) {
      case SNR -> {
        TakeCharts charts = ofTake.get();
        yield List.of(charts.snrByPickup(), charts.snrOverTime());
      }
      case SPECTRA -> List.of(ofTake.get().spectra(highestPartialHz, asked.framing()));
      case PARTIALS -> {
        List<DampedSine> modes = ModelCharts.modesOf(model, summary);
        yield List.of(
            ModelCharts.inharmonicity(summary, modes), ModelCharts.decays(summary, modes));
      }
      default ->
          List.of(
              ModelCharts.learningCurve(model),
              ModelCharts.plucks(model, List.of(scores), List.<double[]>of(virtualPluck)),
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
