package org.monochord.viewer.window.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Text;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.file.ModelFile;
import org.monochord.training.frets.FretComparison;
import org.monochord.training.frets.FretScores;
import org.monochord.training.frets.NoteErrors;
import org.monochord.viewer.chart.Figure;
import org.monochord.viewer.frets.FretCharts;
import org.monochord.viewer.frets.FretWords;
import org.monochord.viewer.window.compare.TakeResult.Fact;
import org.monochord.viewer.window.plots.Lane;
import org.monochord.viewer.window.plots.Span;
import org.monochord.viewer.window.plots.Trace;

/** A take against a model of frets. */
record ComparedFret(FretComparison comparison) implements Comparer.Compared {
  @Override
  public TakeResult shown(ModelFile model, Study study, Take take, List<Lane> earlier) {

    List<Trace> measured = Trace.of(comparison.measured());
    List<Trace> played = Trace.of(comparison.model());
    return new TakeResult(
        FretWords.title(comparison.scores()) + " (full scale = 1)",
        FretWords.verdict(comparison.scores()),
        IntStream.range(0, measured.size())
            .mapToObj(p -> Lane.of("Pickup " + (p + 1), measured.get(p), played.get(p)))
            .toList(),
        List.of(),
        List.of(),
        new Span(0, comparison.measured().seconds()),
        new FretCharts(comparison).whole().highestHz(),
        facts(comparison.scores()),
        this::figures,
        null,
        List.of());
  }

  private List<Figure> figures(TakeResult.Asked asked) {
    int pickup = asked.lane().orElse(0);
    FretCharts charts =
        new FretCharts(
            new FretComparison(
                comparison.scores(),
                comparison.measured().select(pickup),
                comparison.model().select(pickup),
                comparison.onsetSeconds(),
                comparison.bands()));
    return asked.aspect() == Aspect.PARTIALS
        ? charts.partials()
        : charts
            .whole()
            .figures(
                asked.framing(),
                comparison.measured().channelCount() > 1 ? "Pickup " + (pickup + 1) : "");
  }

  private static List<Fact> facts(FretScores.Scored scores) {
    List<Fact> facts = new ArrayList<>();
    add(
        facts,
        Text.format("First %.1f s, %s", scores.seconds(), scores.task().label()),
        scores.model());
    if (scores.task() == FretScores.Task.FITTED) {
      facts.add(1, Fact.of("Voltage SNR", "%.1f dB", scores.snrDb()));
    }
    add(facts, "Baseline: a sampler", scores.sampler());
    add(facts, "Another pluck of this fret", scores.repeat());
    return facts;
  }

  private static void add(List<Fact> facts, String heading, @Nullable NoteErrors errors) {
    if (errors != null) {
      facts.add(Fact.heading(heading));
      facts.add(Fact.of("STFT loss", "%.3f", errors.stftLoss()));
      facts.add(Fact.of("Level error", "%.1f dB", errors.levelDb()));
      facts.add(Fact.of("Decay error", "%.1f dB", errors.decayDb()));
    }
  }
}
