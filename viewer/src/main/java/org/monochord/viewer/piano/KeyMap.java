package org.monochord.viewer.piano;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apiguardian.api.API;
import org.monochord.analysis.piano.PianoNote;
import org.monochord.core.Text;
import org.monochord.core.notes.Notes;
import org.monochord.core.study.Take;
import org.monochord.training.piano.evaluation.PianoScores;
import org.monochord.training.piano.evaluation.Role;
import org.monochord.viewer.chart.CellChart;
import org.monochord.viewer.chart.ColorScale;
import org.monochord.viewer.html.Page;

/** The columns and rows of a chart of keys, or chords, by velocities. */
@API(status = API.Status.INTERNAL)
public record KeyMap(List<List<Integer>> columns, List<Integer> velocities) {
  /** A key or a chord at one velocity. */
  public record Place(List<Integer> notes, int velocity) {
    public static Place of(Take note) {
      return new Place(List.of(PianoNote.noteOf(note)), PianoNote.velocityOf(note));
    }
  }

  public static KeyMap of(List<Place> places) {
    return new KeyMap(
        places.stream()
            .map(Place::notes)
            .distinct()
            .sorted(Comparator.comparing(notes -> notes.get(0)))
            .toList(),
        places.stream().map(Place::velocity).distinct().sorted().toList());
  }

  /** Adds the STFT loss of every take, as a map whose cells lead to the takes. */
  static void addLosses(Page page, PianoScores scores) {
    Map<Place, PianoScores.Note> notes = new LinkedHashMap<>();
    scores
        .keys()
        .forEach(
            key ->
                key.takes()
                    .forEach(
                        note -> notes.put(new Place(List.of(key.note()), note.velocity()), note)));
    KeyMap map = of(List.copyOf(notes.keySet()));
    ColorScale scale =
        ColorScale.blues(
            0,
            notes.values().stream()
                .mapToDouble(KeyMap::loss)
                .filter(Double::isFinite)
                .reduce(1e-6, Math::max));
    List<CellChart.Cell> cells = new ArrayList<>();
    notes.forEach(
        (place, note) ->
            cells.add(
                map.cell(
                    place,
                    scale.colorOf(loss(note)),
                    Text.format("%.3f", loss(note)),
                    loss(note),
                    note.take() + ", " + note.role().label(),
                    note.role() != Role.FITTED)));
    page.map(
        map.chart("STFT loss of each take, lower is better").setCells(cells, scale, "STFT loss"),
        "A ring marks a take that was not fitted. Each cell leads to its take.",
        cell ->
            PianoReport.fileOf(Notes.name(map.placeOf(cell).notes.get(0)))
                + Page.anchor(Objects.requireNonNull(notes.get(map.placeOf(cell))).take()));
  }

  public CellChart chart(String title) {
    return new CellChart(
        title,
        "Key",
        columns.stream()
            .map(notes -> notes.stream().map(Notes::name).collect(Collectors.joining(" ")))
            .toList(),
        "Velocity",
        velocities.stream().map(String::valueOf).toList());
  }

  public CellChart.Cell cell(
      Place place, Color color, String text, Object value, String remark, boolean ringed) {
    return new CellChart.Cell(
        columns.indexOf(place.notes),
        velocities.indexOf(place.velocity),
        color,
        text,
        value,
        remark,
        ringed);
  }

  public Place placeOf(CellChart.Cell cell) {
    return new Place(columns.get(cell.column()), velocities.get(cell.row()));
  }

  private static double loss(PianoScores.Note note) {
    return note.model().whole().stftLoss();
  }
}
