package org.monochord.viewer.piano;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.scores.Scores;
import org.monochord.core.Text;
import org.monochord.core.io.CsvTable;
import org.monochord.training.piano.evaluation.ChordScores;
import org.monochord.training.piano.evaluation.PartScores;
import org.monochord.training.piano.evaluation.PianoScores;
import org.monochord.viewer.html.Page;

/** The scores as tables: for the page, and as {@code scores.csv}. */
final class ScoreTables {
  private static final List<String> SCORE_HEADINGS =
      List.of(
          "Envelope error (dB)",
          "Level error (dB)",
          "STFT loss",
          "RMS loss",
          "LSD (dB)",
          "SNR (dB)",
          "Error (cents)");

  private ScoreTables() {}

  /** The median over all takes of each role, for the whole note and each part. */
  static void addMedians(Page page, PianoScores scores) {
    List<List<String>> rows = new ArrayList<>();
    for (PartScores.Scope scope : PartScores.Scope.values()) {
      for (PianoScores.Medians medians : scores.medians()) {
        List<String> labels = List.of(scope.label(), medians.role().label(), "" + medians.takes());
        rows.add(
            row(labels, medians.model(), baselines(medians.sampler(), medians.crossfade()), scope));
      }
    }
    page.table(header("Part", "Takes", "Count"), rows);
  }

  /** The whole note's medians, for each key and role. */
  static void addKeys(Page page, PianoScores scores) {
    List<List<String>> rows = new ArrayList<>();
    for (PianoScores.Key key : scores.keys()) {
      for (PianoScores.Medians medians : key.medians()) {
        List<String> labels = List.of(key.name(), medians.role().label(), "" + medians.takes());
        rows.add(
            row(
                labels,
                medians.model(),
                baselines(medians.sampler(), medians.crossfade()),
                PartScores.Scope.WHOLE));
      }
    }
    page.table(header("Key", "Takes", "Count"), rows, 0, PianoReport::fileOf);
  }

  /** Every take of one key, whole and part by part. */
  static void addTakes(Page page, PianoScores.Key key) {
    List<List<String>> rows = new ArrayList<>();
    for (PartScores.Scope scope : PartScores.Scope.values()) {
      for (PianoScores.Note note : key.takes()) {
        List<String> labels = List.of(scope.label(), note.take(), note.role().label());
        rows.add(row(labels, note.model(), baselines(note.sampler(), note.crossfade()), scope));
      }
    }
    page.table(header("Part", "Take", "Role"), rows, 1, Page::anchor);
  }

  /** One row for each take, part and source. */
  static CsvTable csv(PianoScores scores) {
    CsvTable table =
        new CsvTable(
            "take",
            "note",
            "name",
            "velocity",
            "role",
            "source",
            "part",
            "stft_loss",
            "rms_loss",
            "lsd_db",
            "snr_db",
            "cents",
            "envelope_db",
            "level_error_db");
    for (PianoScores.Key key : scores.keys()) {
      for (PianoScores.Note note : key.takes()) {
        addCsvRows(table, key, note, "model", note.model());
        PartScores sampler = note.sampler();
        if (sampler != null) {
          addCsvRows(table, key, note, "sampler", sampler);
        }
        Optional.ofNullable(note.crossfade())
            .ifPresent(crossfade -> addCsvRows(table, key, note, "crossfade", crossfade));
      }
    }
    Optional.ofNullable(scores.chords())
        .ifPresent(
            chords ->
                chords
                    .takes()
                    .forEach(
                        chord -> {
                          addCsvRow(table, chord, "model", chord.model());
                          addCsvRow(table, chord, "sum", chord.sum());
                          addCsvRow(table, chord, "best_gain", chord.bestGain());
                        }));
    return table;
  }

  /** The medians over all keys and over each, and the chords' means. */
  static CsvTable medians(PianoScores scores) {
    CsvTable table =
        new CsvTable(
            "name",
            "role",
            "takes",
            "source",
            "part",
            "stft_loss",
            "rms_loss",
            "lsd_db",
            "snr_db",
            "cents",
            "envelope_db",
            "level_error_db");
    scores.medians().forEach(medians -> addMedianRows(table, "all keys", medians));
    scores
        .keys()
        .forEach(
            key -> key.medians().forEach(medians -> addMedianRows(table, key.name(), medians)));
    for (ChordScores.Means means :
        scores.chords() == null ? List.<ChordScores.Means>of() : scores.chords().means()) {
      BiConsumer<String, Scores> add =
          (source, mean) ->
              table.row(
                  "mean of chords",
                  means.role().name().toLowerCase(Locale.ROOT),
                  means.takes(),
                  source,
                  PartScores.Scope.WHOLE.label(),
                  mean.stftLoss(),
                  mean.rmsLoss(),
                  mean.lsdDb(),
                  mean.snrDb(),
                  null,
                  null,
                  null);
      add.accept("model", means.model());
      add.accept("sum", means.sum());
      add.accept("best_gain", means.bestGain());
    }
    return table;
  }

  private static void addMedianRows(CsvTable table, String name, PianoScores.Medians medians) {
    BiConsumer<String, PartScores> add =
        (source, scores) -> {
          for (PartScores.Scope scope : PartScores.Scope.values()) {
            Scores part = scores.of(scope);
            table.row(
                name,
                medians.role().name().toLowerCase(Locale.ROOT),
                medians.takes(),
                source,
                scope.label(),
                part.stftLoss(),
                part.rmsLoss(),
                part.lsdDb(),
                part.snrDb(),
                ofWhole(scores.cents(), scope),
                ofWhole(scores.envelopeDb(), scope),
                ofWhole(scores.levelErrorDb(), scope));
          }
        };
    add.accept("model", medians.model());
    Optional.ofNullable(medians.sampler()).ifPresent(sampler -> add.accept("sampler", sampler));
    Optional.ofNullable(medians.crossfade())
        .ifPresent(crossfade -> add.accept("crossfade", crossfade));
  }

  private static void addCsvRow(
      CsvTable table, ChordScores.Entry chord, String source, Scores scores) {
    table.row(
        chord.take(),
        null,
        chord.name(),
        chord.velocity(),
        chord.role().name().toLowerCase(Locale.ROOT),
        source,
        PartScores.Scope.WHOLE.label(),
        scores.stftLoss(),
        scores.rmsLoss(),
        scores.lsdDb(),
        scores.snrDb(),
        null,
        null,
        null);
  }

  private static void addCsvRows(
      CsvTable table,
      PianoScores.Key key,
      PianoScores.Note note,
      String source,
      PartScores scores) {
    for (PartScores.Scope scope : PartScores.Scope.values()) {
      Scores part = scores.of(scope);
      table.row(
          note.take(),
          key.note(),
          key.name(),
          note.velocity(),
          note.role().name().toLowerCase(Locale.ROOT),
          source,
          scope.label(),
          part.stftLoss(),
          part.rmsLoss(),
          part.lsdDb(),
          part.snrDb(),
          ofWhole(scores.cents(), scope),
          ofWhole(scores.envelopeDb(), scope),
          ofWhole(scores.levelErrorDb(), scope));
    }
  }

  private static List<String> header(String... labels) {
    return Stream.concat(Stream.of(labels), SCORE_HEADINGS.stream()).toList();
  }

  /** Each cell is the model's figure, then the baselines' in brackets. */
  private static List<String> row(
      List<String> labels, PartScores model, List<PartScores> baselines, PartScores.Scope scope) {
    List<String> row = new ArrayList<>(labels);
    List<String> ours = cells(model, scope);
    for (int i = 0; i < ours.size(); i++) {
      int column = i;
      String theirs =
          baselines.stream()
              .map(each -> cells(each, scope).get(column))
              .filter(cell -> !cell.isEmpty())
              .collect(Collectors.joining(", "));
      row.add(ours.get(i) + (theirs.isEmpty() ? "" : " (" + theirs + ")"));
    }
    return row;
  }

  private static List<PartScores> baselines(
      @Nullable PartScores sampler, @Nullable PartScores crossfade) {
    return Stream.concat(Stream.ofNullable(sampler), Stream.ofNullable(crossfade)).toList();
  }

  private static List<String> cells(PartScores scores, PartScores.Scope scope) {
    Scores part = scores.of(scope);
    return List.of(
        cell("%.2f", ofWhole(scores.envelopeDb(), scope)),
        cell("%.1f", ofWhole(scores.levelErrorDb(), scope)),
        cell("%.3f", part.stftLoss()),
        cell("%.1e", part.rmsLoss()),
        cell("%.1f", part.lsdDb()),
        cell("%.1f", part.snrDb()),
        cell("%.2f", ofWhole(scores.cents(), scope)));
  }

  private static double ofWhole(double figure, PartScores.Scope scope) {
    return scope == PartScores.Scope.WHOLE ? figure : Double.NaN;
  }

  private static String cell(String pattern, double value) {
    return Double.isFinite(value) ? Text.format(pattern, value) : "";
  }
}
