package org.monochord.workflow;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.monochord.analysis.scores.Scores;
import org.monochord.core.Statistics;
import org.monochord.core.Text;
import org.monochord.core.study.StudyLog;
import org.monochord.training.frets.FretScores;
import org.monochord.training.piano.evaluation.PianoScores;
import org.monochord.training.piano.evaluation.Role;

/**
 * A model's main scores on every take of a study, in one shape for all instruments.
 *
 * @param measures the headline first
 * @param warnings what was not scored, and doubts about what was
 * @param spoilt why a take could not be measured, by its id
 */
public record Scorecard(
    List<Measure> measures, List<Row> rows, List<String> warnings, Map<String, String> spoilt) {
  static final Measure WHOLE_SNR = new Measure("snr_db", "Whole-note SNR", "dB", true);

  private static final List<Measure> OF_NOTES =
      List.of(
          new Measure("stft_loss", "STFT loss", "", false),
          new Measure("lsd_db", "Log-spectral distance", "dB", false),
          new Measure("snr_db", "Waveform SNR", "dB", true),
          new Measure("envelope_db", "Envelope error", "dB", false));

  /**
   * A kind of score.
   *
   * @param field its name in JSON and CSV
   * @param unit empty if it has none
   */
  public record Measure(String field, String name, String unit, boolean higherIsBetter) {
    public String label() {
      return unit.isEmpty() ? name : name + " (" + unit + ")";
    }

    /** A value with its unit. */
    public String format(double value) {
      return Text.format(unit.isEmpty() ? "%.3f" : "%.1f %s", value, unit);
    }
  }

  /**
   * One take.
   *
   * @param kind "take" or "chord"; the two are scored differently, and never share a median
   * @param values one for each measure
   */
  public record Row(String take, String kind, Role role, List<Double> values) {}

  /** The scores that {@code compare} writes for notes and chords. */
  @API(status = API.Status.INTERNAL)
  public static Scorecard of(PianoScores scores) {
    Stream<Row> notes =
        scores.keys().stream()
            .flatMap(key -> key.takes().stream())
            .map(
                note ->
                    new Row(
                        note.take(),
                        "take",
                        note.role(),
                        valuesOf(note.model().whole(), note.model().envelopeDb())));
    Stream<Row> chords =
        Stream.ofNullable(scores.chords())
            .flatMap(all -> all.takes().stream())
            .map(
                chord ->
                    new Row(
                        chord.take(), "chord", chord.role(), valuesOf(chord.model(), Double.NaN)));
    return new Scorecard(
        OF_NOTES, Stream.concat(notes, chords).toList(), scores.warnings(), Map.of());
  }

  /** The scores that {@code compare} writes for frets. Only a fitted take has an SNR. */
  @API(status = API.Status.INTERNAL)
  public static Scorecard of(FretScores scores) {
    return new Scorecard(
        List.of(
            new Measure("stft_loss", "STFT loss", "", false),
            new Measure("level_error_db", "Level error", "dB", false),
            new Measure("decay_error_db", "Decay error", "dB", false),
            WHOLE_SNR),
        scores.takes().stream()
            .map(
                take ->
                    new Row(
                        take.id(),
                        "take",
                        take.role(),
                        List.of(
                            take.model().stftLoss(),
                            take.model().levelDb(),
                            take.model().decayDb(),
                            take.snrDb())))
            .toList(),
        scores.warnings(),
        Map.of());
  }

  private static List<Double> valuesOf(Scores scores, double envelopeDb) {
    return List.of(scores.stftLoss(), scores.lsdDb(), scores.snrDb(), envelopeDb);
  }

  public Optional<Row> row(String take) {
    return rows.stream().filter(row -> row.take.equals(take)).findFirst();
  }

  /** The median of the first measure, over the held-out takes if there are any. */
  Optional<StudyLog.Score> headline() {
    return Stream.of(Role.HELD_OUT, Role.UNSEEN, Role.FITTED)
        .map(
            role ->
                rows.stream()
                    .filter(row -> row.role == role && row.kind.equals(rows.get(0).kind))
                    .toList())
        .filter(alike -> !alike.isEmpty())
        .findFirst()
        .map(
            alike ->
                new StudyLog.Score(
                    measures.get(0).label(),
                    Statistics.median(alike, row -> row.values.get(0)),
                    alike.get(0).role.label()
                        + ", "
                        + (alike.size() == 1
                            ? alike.get(0).take
                            : "median of " + Text.count(alike.size(), alike.get(0).kind))))
        .filter(score -> Double.isFinite(score.value()));
  }
}
