package org.monochord.viewer.window.compare;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.GridLayout;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JPanel;
import javax.swing.Timer;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.scores.Scores;
import org.monochord.core.study.Study;
import org.monochord.core.study.Take;
import org.monochord.models.piano.PianoModel;
import org.monochord.training.piano.evaluation.PartScores;
import org.monochord.training.piano.evaluation.PianoEvaluation;
import org.monochord.training.piano.evaluation.PianoScores;
import org.monochord.training.piano.evaluation.Role;
import org.monochord.viewer.chart.CellChart;
import org.monochord.viewer.chart.ColorScale;
import org.monochord.viewer.chart.Figure;
import org.monochord.viewer.piano.KeyMap;
import org.monochord.viewer.piano.KeyboardCharts;
import org.monochord.viewer.window.controls.Choice;
import org.monochord.viewer.window.controls.Theme;
import org.monochord.viewer.window.controls.Toolbar;
import org.monochord.viewer.window.controls.Ui;
import org.monochord.viewer.window.desk.Desk;
import org.monochord.viewer.window.desk.Job;
import org.monochord.viewer.window.desk.Jobs;
import org.monochord.viewer.window.desk.OpenModel;
import org.monochord.viewer.window.plots.CellPanel;
import org.monochord.viewer.window.plots.FigureGrid;
import org.monochord.workflow.StoredResults;
import org.monochord.workflow.Workflow;

/**
 * A piano's scores by key and velocity, filling in as the notes are scored, and its charts across
 * the keyboard.
 */
final class ScoreMap {
  private static final int REFRESH_MILLIS = 300;

  private final Desk desk;
  private final Study study;
  private final List<OpenModel> models;
  private final Consumer<Take> onOpen;
  private final Choice<NoteScore> score =
      new Choice<>("Score", NoteScore::labelWithUnit, List.of(NoteScore.values()), this::layOut);
  private final Choice<PartScores.Scope> scope =
      new Choice<>("Part", ScoreMap::nameOf, List.of(PartScores.Scope.values()), this::layOut);
  private final JPanel grids = Ui.clear(new GridLayout(1, 0));
  private final JPanel map = Ui.around(grids);
  private final JPanel keyboard = Ui.clear(new BorderLayout());
  private final JButton resume = Ui.button("Score the rest", this::start);
  private final KeyMap keys;
  private final BiConsumer<String, String> scorekeeper;
  private final List<CellPanel> charts = new ArrayList<>();

  /** For each model, the scores by the take's id. The scoring threads add to them. */
  private final List<Map<String, PianoScores.Note>> scored = new ArrayList<>();

  private final Timer refresh = new Timer(REFRESH_MILLIS, event -> fill());
  private final Jobs.Queue scoring;
  private @Nullable Take selected;

  ScoreMap(
      Desk desk,
      Study study,
      Jobs.Queue scoring,
      BiConsumer<String, String> scorekeeper,
      Consumer<Take> onOpen) {
    this.scorekeeper = scorekeeper;
    keys = KeyMap.of(study.unpedalledNotes().stream().map(KeyMap.Place::of).toList());
    this.desk = desk;
    this.study = study;
    this.scoring = scoring;
    this.onOpen = onOpen;
    models = desk.workspace.models();
    models.forEach(model -> scored.add(new ConcurrentHashMap<>()));
    map.add(
        new Toolbar(score, scope, resume, Ui.muted("A ring marks a take that was not fitted.")),
        BorderLayout.NORTH);
    layOut();
    start();
  }

  JComponent map() {
    return map;
  }

  JComponent keyboard() {
    return keyboard;
  }

  void select(Take take) {
    selected = take;
    charts.forEach(
        chart ->
            chart.select(
                cell -> take.note() != null && keys.placeOf(cell).equals(KeyMap.Place.of(take))));
  }

  private void start() {
    resume.setVisible(false);
    Ui.fill(
        keyboard,
        Ui.empty(
            "Not all notes are scored yet", "These charts appear when the score map is complete."));
    refresh.start();
    scoring
        .replace(
            "Scoring the notes",
            job ->
                IntStream.range(0, models.size()).mapToObj(index -> scoreAll(index, job)).toList(),
            byModel -> {
              resume.setVisible(false);
              Ui.fill(keyboard, FigureGrid.of(desk, byModel));
            })
        .whenOver(
            () -> {
              refresh.stop();
              resume.setVisible(true);
              fill();
            });
  }

  private List<Figure> scoreAll(int index, Job job) {
    OpenModel model = models.get(index);
    PianoEvaluation.Settings settings = PianoEvaluation.Settings.DEFAULT;
    PianoScores scores =
        new Workflow.PianoComparison(PianoModel.of(model.file()), study, settings)
            .scores(
                StoredResults.of(study, model.file(), settings),
                job,
                note -> {
                  scored.get(index).put(note.take(), note);
                  if (index == 0) {
                    scorekeeper.accept(
                        note.take(), NoteScore.STFT_LOSS.format(note.model().whole().stftLoss()));
                  }
                });
    if (index == 0 && scores.chords() != null) {
      scores
          .chords()
          .takes()
          .forEach(
              chord ->
                  scorekeeper.accept(
                      chord.take(), NoteScore.STFT_LOSS.format(chord.model().stftLoss())));
    }
    if (scores.keys().isEmpty()) {
      return List.of();
    }
    KeyboardCharts across = new KeyboardCharts(scores);
    List<Figure> figures =
        List.of(
            new Figure("envelope", across.envelope(), "The median over each key's takes."),
            new Figure("cents", across.cents(), "The median over each key's takes."),
            new Figure(
                "stft-loss",
                across.byPart("STFT loss (no unit)", Scores::stftLoss),
                "The median over each key's takes."),
            new Figure(
                "lsd",
                across.byPart("Log-spectral distance (dB)", Scores::lsdDb),
                "The median over each key's takes."),
            new Figure("tuning", across.tuning(), ""),
            new Figure("inharmonicity", across.inharmonicity(), ""));
    figures.forEach(
        figure ->
            figure
                .chart()
                .setTitle(TakeTabs.titled(models, index, figure.chart().getTitle().getText())));
    return figures;
  }

  private void layOut() {
    NoteScore chosen = score.chosen().orElseThrow();
    scope.setEnabled(chosen.hasParts());
    String part =
        scope.isEnabled()
            ? ": " + nameOf(scope.chosen().orElseThrow()).toLowerCase(Locale.ROOT)
            : "";
    grids.removeAll();
    charts.clear();
    for (int index = 0; index < models.size(); index++) {
      CellPanel chart =
          new CellPanel(
              desk,
              "score-map",
              keys.chart(
                  TakeTabs.titled(
                      models, index, chosen.labelWithUnit() + part + ", " + chosen.direction())),
              chosen.labelWithUnit(),
              cell -> open(keys.placeOf(cell)));
      charts.add(chart);
      grids.add(chart);
    }
    grids.revalidate();
    if (selected != null) {
      select(selected);
    }
    fill();
  }

  private void open(KeyMap.Place place) {
    study.unpedalledNotes().stream()
        .filter(take -> KeyMap.Place.of(take).equals(place))
        .reduce((older, newer) -> newer)
        .ifPresent(onOpen);
  }

  private void fill() {
    DoubleSummaryStatistics values =
        scored.stream()
            .flatMap(notes -> notes.values().stream())
            .mapToDouble(this::valueOf)
            .filter(Double::isFinite)
            .summaryStatistics();
    ColorScale scale =
        values.getCount() == 0
            ? ColorScale.blues(0, 1)
            : ColorScale.blues(Math.min(0, values.getMin()), Math.max(1e-6, values.getMax()));
    for (int index = 0; index < charts.size(); index++) {
      Map<String, PianoScores.Note> notes = scored.get(index);
      charts
          .get(index)
          .setCells(
              study.unpedalledNotes().stream()
                  .map(take -> cell(take, notes.get(take.id()), scale))
                  .toList(),
              scale);
    }
  }

  private CellChart.Cell cell(Take take, PianoScores.@Nullable Note note, ColorScale scale) {
    KeyMap.Place place = KeyMap.Place.of(take);
    if (note == null || !Double.isFinite(valueOf(note))) {
      return keys.cell(place, Theme.faded(Color.GRAY, 40), "", "", "not scored", false);
    }
    double value = valueOf(note);
    String text = score.chosen().orElseThrow().format(value);
    return keys.cell(
        place,
        scale.colorOf(value),
        text,
        value,
        text + ", " + note.role().label(),
        note.role() != Role.FITTED);
  }

  private double valueOf(PianoScores.Note note) {
    return score.chosen().orElseThrow().of(note.model(), scope.chosen().orElseThrow());
  }

  private static String nameOf(PartScores.Scope scope) {
    return switch (scope) {
      case WHOLE -> "Whole note";
      case HARMONIC -> "Sines";
      case TRANSIENT -> "Transient";
      case NOISE -> "Noise";
    };
  }
}
