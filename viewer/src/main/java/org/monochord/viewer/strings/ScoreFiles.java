package org.monochord.viewer.strings;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.monochord.core.Statistics;
import org.monochord.core.io.CsvTable;
import org.monochord.training.strings.TakeScores;

/** The CSV files of a string's report, which between them hold every score on its page. */
final class ScoreFiles {
  private final List<TakeScores> takes = new ArrayList<>();
  private final CsvTable byPartial =
      new CsvTable(
          "take", "held_out", "partial", "pickup", "snr_db", "error_percent", "under_noise");

  void add(TakeScores take, ErrorMap errors) {
    takes.add(take);
    for (ErrorMap.Place place : errors.places()) {
      byPartial.row(
          take.id(),
          take.heldOut(),
          place.partial() + 1,
          place.pickup() + 1,
          errors.snrDb(place),
          errors.errorPercent(place),
          errors.isUnderNoise(place));
    }
  }

  void write(Path folder) {
    spans().write(folder.resolve("scores.csv"));
    byPartial.write(folder.resolve("scores-by-partial.csv"));
    versions().write(folder.resolve("scores-by-version.csv"));
    medians().write(folder.resolve("medians.csv"));
    CsvTable levels = new CsvTable("take", "held_out", "seconds", "error_db");
    for (TakeScores take : takes) {
      take.levelErrors()
          .forEach(
              level -> levels.row(take.id(), take.heldOut(), level.seconds(), level.errorDb()));
    }
    levels.write(folder.resolve("level-errors.csv"));
  }

  /** Both of a held-out take's first spans are predicted, and the last column tells them apart. */
  private CsvTable spans() {
    CsvTable table =
        new CsvTable(
            "take",
            "held_out",
            "span",
            "from_seconds",
            "to_seconds",
            "pickup",
            "snr_db",
            "displacement_snr_db",
            "linear_ceiling_db",
            "noise_ceiling_db",
            "span_name");
    for (TakeScores take : takes) {
      Map<String, TakeScores.Span> named = take.namedSpans();
      for (String name : List.of("fitted", "start", "predicted", "end", "whole", "ringing")) {
        TakeScores.Span span = named.get(name);
        if (span != null) {
          addRows(table, take, name, span);
        }
      }
    }
    return table;
  }

  private static void addRows(CsvTable table, TakeScores take, String name, TakeScores.Span span) {
    String kind = name.equals("start") || name.equals("end") ? "predicted" : name;
    table.row(
        take.id(),
        take.heldOut(),
        kind,
        span.fromSeconds(),
        span.toSeconds(),
        "all",
        span.snrDb(),
        span.displacementSnrDb(),
        span.linearCeilingDb(),
        span.noiseCeilingDb(),
        name);
    for (int p = 0; p < span.snrByPickupDb().length; p++) {
      table.row(
          take.id(),
          take.heldOut(),
          kind,
          span.fromSeconds(),
          span.toSeconds(),
          p + 1,
          span.snrByPickupDb()[p],
          null,
          null,
          null,
          name);
    }
  }

  private CsvTable versions() {
    CsvTable table =
        new CsvTable(
            "take", "held_out", "version", "whole_snr_db", "ringing_snr_db", "first_snr_db");
    for (TakeScores take : takes) {
      ScoreTables.versions(take)
          .forEach(
              (name, version) ->
                  table.row(
                      take.id(),
                      take.heldOut(),
                      name,
                      version.wholeSnrDb(),
                      version.ringingSnrDb(),
                      version.snrDb()));
    }
    return table;
  }

  private CsvTable medians() {
    Map<String, List<TakeScores.Other>> byName = new LinkedHashMap<>();
    for (TakeScores take : takes) {
      ScoreTables.versions(take)
          .forEach(
              (name, version) ->
                  byName.computeIfAbsent(name, key -> new ArrayList<>()).add(version));
    }
    CsvTable table =
        new CsvTable("version", "takes", "whole_snr_db", "ringing_snr_db", "first_snr_db");
    byName.forEach(
        (name, all) ->
            table.row(
                name,
                all.size(),
                Statistics.median(all, TakeScores.Other::wholeSnrDb),
                Statistics.median(
                    all, version -> Objects.requireNonNullElse(version.ringingSnrDb(), Double.NaN)),
                Statistics.median(all, TakeScores.Other::snrDb)));
    return table;
  }
}
