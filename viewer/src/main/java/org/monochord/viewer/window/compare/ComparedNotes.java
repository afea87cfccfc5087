package org.monochord.viewer.window.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.separation.NoteParts;
import org.monochord.core.Text;
import org.monochord.core.notes.Notes;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.file.ModelFile;
import org.monochord.training.piano.evaluation.ChordComparison;
import org.monochord.training.piano.evaluation.ChordScores;
import org.monochord.training.piano.evaluation.NoteComparison;
import org.monochord.training.piano.evaluation.PartScores;
import org.monochord.training.piano.evaluation.PianoEvaluation;
import org.monochord.training.piano.evaluation.PianoScores;
import org.monochord.training.piano.evaluation.Role;
import org.monochord.viewer.chart.Figure;
import org.monochord.viewer.piano.NoteCharts;
import org.monochord.viewer.piano.PartialCharts;
import org.monochord.viewer.window.compare.TakeResult.Fact;
import org.monochord.viewer.window.plots.Lane;
import org.monochord.viewer.window.plots.Span;
import org.monochord.viewer.window.plots.Trace;
import org.monochord.workflow.Workflow;

/**
 * A note or a chord against a piano model, as {@code compare} has it by default. A chord's sum has
 * neither.
 */
record ComparedNotes(
    @Nullable NoteComparison note, @Nullable ChordComparison chord, List<String> warnings)
    implements Comparer.Compared {
  static ComparedNotes of(Workflow.PianoComparison piano, Take take) {
    List<String> warnings = new ArrayList<>();
    return new ComparedNotes(
        take.sumOf() == null && take.notes() == null
            ? PianoEvaluation.note(
                piano.model(), piano.study(), take, piano.settings(), warnings::add)
            : null,
        take.sumOf() == null && take.notes() != null
            ? PianoEvaluation.chord(piano.model(), piano.study(), take, piano.settings())
            : null,
        warnings);
  }

  @Override
  public TakeResult shown(ModelFile model, Study study, Take take, List<Lane> earlier) {
    return note != null
        ? shown(note)
        : chord != null ? shown(chord) : TakeResult.alone(study, take, warnings);
  }

  private static TakeResult shown(ChordComparison chord) {
    ChordScores.Entry scores = chord.scores();
    List<Fact> facts =
        List.of(
            Fact.heading(Text.format("First %.1f s, %s", scores.seconds(), scores.role().label())),
            Fact.of("STFT loss", "%.3f", scores.model().stftLoss()),
            Fact.of("Log-spectral distance", "%.1f dB", scores.model().lsdDb()),
            Fact.heading("Baselines' STFT loss"),
            Fact.of("Sum of the notes", "%.3f", scores.sum().stftLoss()),
            Fact.of("Sum at the best gain", "%.3f", scores.bestGain().stftLoss()));
    return new TakeResult(
        Text.format(
            "%s at velocity %d, %s (full scale = 1)",
            scores.name(), scores.velocity(), scores.role().label()),
        Text.format(
            "The STFT loss is %.3f (%s). The sum of the notes, at its best gain, has %.3f.",
            scores.model().stftLoss(), scores.role().label(), scores.bestGain().stftLoss()),
        lanes("Whole chord", chord.measured(), chord.model()),
        List.of(),
        List.of(),
        new Span(0, scores.seconds()),
        chord.measured().rateHz() / 2.0,
        facts,
        asked ->
            asked.aspect() == Aspect.SPECTRA
                ? new NoteCharts(scores.take(), chord.measured(), chord.model(), 0)
                    .figures(asked.framing(), "")
                : List.of(),
        null,
        List.of());
  }

  private TakeResult shown(NoteComparison note) {
    NoteCharts charts = new NoteCharts(note);
    NoteParts measured = note.measuredParts();
    NoteParts model = note.modelParts();
    return new TakeResult(
        Text.format(
            "%s at velocity %d, %s (full scale = 1)",
            Notes.name(note.note()), note.scores().velocity(), note.scores().role().label()),
        verdict(note.scores()),
        lanes("Whole note", note.measured(), note.model()),
        List.of(
            lane("Sines", measured.harmonic(), model.harmonic()),
            lane("Transient", measured.transientPart(), model.transientPart()),
            lane("Noise", measured.noise(), model.noise())),
        List.of(),
        new Span(0, note.measured().seconds()),
        charts.highestHz(),
        facts(note.scores()),
        asked ->
            figures(
                note,
                asked,
                asked.lane().stream()
                    .filter(index -> index < note.measured().channelCount())
                    .findFirst()
                    .orElse(0)),
        null,
        warnings);
  }

  private static List<Figure> figures(NoteComparison all, TakeResult.Asked asked, int channel) {
    NoteComparison note =
        new NoteComparison(
            all.note(),
            all.scores(),
            all.onsetSeconds(),
            all.measured().select(channel),
            all.model().select(channel),
            null,
            all.measuredParts(),
            all.modelParts());
    if (asked.aspect() == Aspect.PARTIALS) {
      return new PartialCharts(note).figures();
    }
    return new NoteCharts(note)
        .figures(
            asked.framing(), TakeResult.microphone(channel, all.measured().channelCount(), ""));
  }

  private static String verdict(PianoScores.Note note) {
    return (note.role() == Role.FITTED
            ? ""
            : "The "
                + NoteCharts.envelopeVerdict(note.model(), note.sampler(), note.crossfade())
                + " ")
        + Text.format(
            "The STFT loss is %.3f (%s).", note.model().whole().stftLoss(), note.role().label())
        + (note.sampler() == null || note.crossfade() == null
            ? ""
            : Text.format(
                " A sampler has %.3f, and a crossfade %.3f.",
                note.sampler().whole().stftLoss(), note.crossfade().whole().stftLoss()))
        + note.trimVerdict().map(sentence -> " " + sentence).orElse("");
  }

  private static List<Lane> lanes(String name, Signal measured, Signal model) {
    return IntStream.range(0, measured.channelCount())
        .mapToObj(
            c ->
                lane(
                    TakeResult.microphone(c, measured.channelCount(), name),
                    measured.select(c),
                    model.select(c)))
        .toList();
  }

  private static Lane lane(String name, Signal measured, Signal model) {
    return Lane.of(name, Trace.of(measured).get(0), Trace.of(model).get(0));
  }

  private static List<Fact> facts(PianoScores.Note note) {
    List<Fact> facts = new ArrayList<>();
    facts.add(Fact.heading(Text.format("First %.1f s, %s", note.seconds(), note.role().label())));
    Arrays.stream(NoteScore.values()).map(score -> score.fact(note.model())).forEach(facts::add);
    addBaseline(facts, "a sampler", note.sampler());
    addBaseline(facts, "a crossfade", note.crossfade());
    facts.add(Fact.heading("STFT loss by part"));
    facts.add(Fact.of("Sines", "%.3f", note.model().harmonic().stftLoss()));
    facts.add(Fact.of("Transient", "%.3f", note.model().transientPart().stftLoss()));
    facts.add(Fact.of("Noise", "%.3f", note.model().noise().stftLoss()));
    return facts;
  }

  private static void addBaseline(List<Fact> facts, String name, @Nullable PartScores scores) {
    if (scores != null) {
      facts.add(Fact.heading("Baseline: " + name));
      Stream.of(NoteScore.STFT_LOSS, NoteScore.ENVELOPE, NoteScore.LEVEL, NoteScore.LSD)
          .map(score -> score.fact(scores))
          .forEach(facts::add);
    }
  }
}
