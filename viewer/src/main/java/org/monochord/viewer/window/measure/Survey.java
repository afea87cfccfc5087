package org.monochord.viewer.window.measure;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.monochord.analysis.piano.PianoAnalysis;
import org.monochord.core.Progress;
import org.monochord.core.io.CsvTable;
import org.monochord.core.study.Study;
import org.monochord.viewer.chart.Figure;
import org.monochord.viewer.frets.NeckCharts;
import org.monochord.viewer.piano.KeyboardCharts;
import org.monochord.viewer.window.plots.Numbers;
import org.monochord.workflow.Findings;
import org.monochord.workflow.StoredResults;
import org.monochord.workflow.Workflow;

/**
 * What is measured of a whole study: the tables of {@code export csv}, and any plots across its
 * keys.
 *
 * @param tables by the names of their files
 */
record Survey(Map<String, CsvTable> tables, List<Figure> acrossKeys, List<String> warnings) {
  static final String TAKES = "measured-takes";

  /** The endings of a column's name that give its unit, the longer before the shorter. */
  private static final List<Map.Entry<String, String>> UNITS =
      List.of(
          Map.entry("_per_second", "1/s"),
          Map.entry("_seconds", "s"),
          Map.entry("_hz", "Hz"),
          Map.entry("_db", "dB"),
          Map.entry("_cents", "cents"),
          Map.entry("_degrees", "°"),
          Map.entry("_nm2", "N·m²"),
          Map.entry("_n", "N"));

  static Survey of(Study study, Findings findings, Progress progress) {
    return switch (study.instrument()) {
      case STRING ->
          findings.measuring(
              Workflow.STRING,
              study,
              progress,
              analysis ->
                  new Survey(
                      Workflow.STRING.tablesOf(analysis),
                      List.of(),
                      analysis.summary().warnings()));
      case FRETS ->
          findings.measuring(
              Workflow.FRETS,
              study,
              progress,
              neck ->
                  new Survey(
                      Workflow.FRETS.tablesOf(neck),
                      new NeckCharts(neck).figures(),
                      neck.warnings()));
      case PIANO -> {
        PianoAnalysis analysis =
            StoredResults.of(study)
                .recall(
                    "analysis",
                    PianoAnalysis.class,
                    () -> Workflow.PIANO.analyse(study, progress).result());
        yield new Survey(
            Workflow.PIANO.tablesOf(analysis),
            KeyboardCharts.measured(analysis),
            analysis.flags().stream().map(PianoAnalysis.Flag::message).toList());
      }
    };
  }

  /** A table under headings in words. */
  Numbers numbers(String name) {
    List<Object[]> rows = Objects.requireNonNull(tables.get(name)).rows();
    return new Numbers(
        Arrays.stream(rows.get(0)).map(field -> inWords(field.toString())).toList(),
        rows.size() - 1,
        row -> rows.get(row + 1));
  }

  /** Turns measured-partials into Partials, and noise_floor_db into Noise floor (dB). */
  static String inWords(String name) {
    String words =
        UNITS.stream()
            .filter(unit -> name.endsWith(unit.getKey()))
            .findFirst()
            .map(
                unit ->
                    name.substring(0, name.lastIndexOf(unit.getKey()))
                        + " ("
                        + unit.getValue()
                        + ")")
            .orElse(name)
            .replaceFirst("^measured-", "")
            .replaceAll("[_-]|(?<=[a-z]{2})(?=\\d\\d)", " ");
    return words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
  }
}
