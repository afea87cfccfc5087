package org.monochord.viewer.piano;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
import org.monochord.training.piano.evaluation.Role;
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

  /**
   * A missing key costs far more than a missing velocity, so where both were held out, each has its
   * own medians.
   */
  static Map<String, PianoScores.Medians> heldOutApart(PianoScores scores) {
    Map<String, PianoScores.Medians> apart = new LinkedHashMap<>();
    for (boolean fitted : List.of(true, false)) {
      PianoScores.Medians.byRole(
              scores.keys().stream()
                  .filter(
                      key ->
                          key.takes().stream().anyMatch(note -> note.role() == Role.FITTED)
                              == fitted)
                  .flatMap(key -> key.takes().stream())
                  .filter(note -> note.role() == Role.HELD_OUT)
                  .toList())
          .forEach(
              medians -> apart.put(fitted ? "fitted keys" : "keys that were not fitted", medians));
    }
    return apart.size() > 1 ? apart : Map.of();
  }

  /** One row for each take, part and source. */
  static CsvTable csv(PianoScores scores) {
    CsvTable table = tableOf("take", "note", "name", "velocity", "role");
    for (PianoScores.Key key : scores.keys()) {
      for (PianoScores.Note note : key.takes()) {
        addNote(
            table,
            List.of(note.take(), key.note(), key.name(), note.velocity(), nameOf(note.role())),
            note.model(),
            note.sampler(),
            note.crossfade());
      }
    }
    if (scores.chords() != null) {
      for (ChordScores.Entry chord : scores.chords().takes()) {
        addChord(
            table,
            List.of(chord.take(), Double.NaN, chord.name(), chord.velocity(), nameOf(chord.role())),
            chord.model(),
            chord.sum(),
            chord.bestGain());
      }
    }
    return table;
  }

  /** The medians over all keys and over each, and the chords' means. */
  static CsvTable medians(PianoScores scores) {
    CsvTable table = tableOf("name", "role", "takes");
    BiConsumer<String, PianoScores.Medians> add =
        (name, medians) ->
            addNote(
                table,
                List.of(name, nameOf(medians.role()), medians.takes()),
                medians.model(),
                medians.sampler(),
                medians.crossfade());
    scores.medians().forEach(medians -> add.accept("all keys", medians));
    heldOutApart(scores).forEach(add);
    scores.keys().forEach(key -> key.medians().forEach(medians -> add.accept(key.name(), medians)));
    if (scores.chords() != null) {
      for (ChordScores.Means means : scores.chords().means()) {
        addChord(
            table,
            List.of("mean of chords", nameOf(means.role()), means.takes()),
            means.model(),
            means.sum(),
            means.bestGain());
      }
    }
    return table;
  }

  private static CsvTable tableOf(String... labels) {
    return new CsvTable(
        Stream.concat(
                Stream.of(labels),
                Stream.of(
                    "source",
                    "part",
                    "stft_loss",
                    "rms_loss",
                    "lsd_db",
                    "snr_db",
                    "cents",
                    "envelope_db",
                    "level_error_db"))
            .toArray(String[]::new));
  }

  private static void addNote(
      CsvTable table,
      List<Object> labels,
      PartScores model,
      @Nullable PartScores sampler,
      @Nullable PartScores crossfade) {
    BiConsumer<String, @Nullable PartScores> add =
        (source, scores) -> {
          if (scores != null) {
            for (PartScores.Scope scope : PartScores.Scope.values()) {
              addRow(
                  table,
                  labels,
                  source,
                  scope,
                  scores.of(scope),
                  scope == PartScores.Scope.WHOLE ? scores : null);
            }
          }
        };
    add.accept("model", model);
    add.accept("sampler", sampler);
    add.accept("crossfade", crossfade);
  }

  private static void addChord(
      CsvTable table, List<Object> labels, Scores model, Scores sum, Scores bestGain) {
    addRow(table, labels, "model", PartScores.Scope.WHOLE, model, null);
    addRow(table, labels, "sum", PartScores.Scope.WHOLE, sum, null);
    addRow(table, labels, "best_gain", PartScores.Scope.WHOLE, bestGain, null);
  }

  /** The last three scores exist only for a whole note. */
  private static void addRow(
      CsvTable table,
      List<Object> labels,
      String source,
      PartScores.Scope scope,
      Scores part,
      @Nullable PartScores note) {
    List<Object> row = new ArrayList<>(labels);
    row.addAll(
        List.of(
            source, scope.label(), part.stftLoss(), part.rmsLoss(), part.lsdDb(), part.snrDb()));
    row.addAll(
        note == null
            ? Collections.nCopies(3, Double.NaN)
            : List.of(note.cents(), note.envelopeDb(), note.levelErrorDb()));
    table.row(row.toArray());
  }

  private static String nameOf(Role role) {
    return role.name().toLowerCase(Locale.ROOT);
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
