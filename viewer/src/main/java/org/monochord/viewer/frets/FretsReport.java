package org.monochord.viewer.frets;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.frets.Fret;
import org.monochord.core.frets.Neck;
import org.monochord.core.io.CsvTable;
import org.monochord.core.io.Json;
import org.monochord.core.io.StagedFolder;
import org.monochord.core.notes.Notes;
import org.monochord.core.study.Study;
import org.monochord.models.frets.FretsModel;
import org.monochord.training.frets.FretComparison;
import org.monochord.training.frets.FretEvaluation;
import org.monochord.training.frets.FretScores;
import org.monochord.training.frets.NoteErrors;
import org.monochord.viewer.chart.CellChart;
import org.monochord.viewer.chart.ColorScale;
import org.monochord.viewer.html.Page;
import org.monochord.viewer.html.Waveforms;
import org.monochord.viewer.piano.NoteCharts;
import org.monochord.workflow.Scorecard;

/**
 * Writes the report of a model of frets: {@code index.html}, a page for each fret, {@code
 * scores.json}, {@code scores.csv}, and the audio and plots of every take.
 */
public final class FretsReport {
  private static final int HALF = Page.WIDTH / 2;
  private static final int HEIGHT = 380;
  private static final String BRACKETS =
      "In brackets are the sampler, which is the nearest fitted take resampled, and another pluck"
          + " of the same fret and velocity.";

  private final Path folder;
  private final Neck neck;

  /** Each take's text. Its audio and plots are on disk. */
  private final Map<String, Page> sections = new ConcurrentHashMap<>();

  private final Map<String, Fret> places = new HashMap<>();

  private FretsReport(Path folder, Neck neck) {
    this.folder = folder;
    this.neck = neck;
  }

  /** Scores a model against a study, writes the report into a folder and returns the scores. */
  public static FretScores write(FretsModel model, Study study, Path folder, Progress progress) {
    FretEvaluation evaluation = new FretEvaluation(model, study);
    return StagedFolder.write(
        folder, staging -> new FretsReport(staging, evaluation.neck()).run(evaluation, progress));
  }

  private FretScores run(FretEvaluation evaluation, Progress progress) {
    FretScores scores =
        evaluation.run(progress, take -> sections.put(take.scores().id(), section(take)));
    Json.write(folder.resolve("scores.json"), scores);
    csv(scores).write(folder.resolve("scores.csv"));
    medians(scores).write(folder.resolve("medians.csv"));
    scores.takes().forEach(take -> places.put(take.id(), take.place()));
    scores.takes().stream()
        .collect(Collectors.groupingBy(FretScores.Scored::place))
        .forEach(this::writeFret);
    writeIndex(scores);
    return scores;
  }

  private void writeIndex(FretScores scores) {
    Page page =
        new Page(
                folder,
                "Frets "
                    + neck.study().folder().toAbsolutePath().normalize().getFileName()
                    + ": the model against its takes")
            .verdict(FretWords.verdict(scores));
    page.paragraph(scores.alignment());
    page.warnings(scores.warnings());
    page.heading(2, "The neck").paragraph(NeckMap.CAPTION);
    Scorecard card = Scorecard.of(scores);
    NeckMap map = new NeckMap(neck);
    for (int m = 0; m < card.measures().size(); m++) {
      Scorecard.Measure measure = card.measures().get(m);
      ColorScale scale = map.scale(List.of(card), m);
      CellChart chart =
          map.chart(NeckMap.titleOf(measure))
              .setCells(map.cells(card, m, scale), scale, measure.label());
      page.map(
          chart,
          "",
          cell ->
              map.takesAt(cell).stream()
                  .map(take -> linkTo(take.id()))
                  .filter(link -> !link.isEmpty())
                  .findFirst()
                  .orElse(""));
    }
    page.heading(2, "Medians")
        .paragraph(BRACKETS)
        .table(
            header("Takes", "Count"),
            scores.medians().stream()
                .map(
                    medians ->
                        row(
                            medians.task().label(),
                            String.valueOf(medians.takes()),
                            medians.snrDb(),
                            FretWords.cells(medians.model(), medians.sampler(), medians.repeat())))
                .toList());
    for (String string : neck.strings()) {
      List<FretScores.Scored> takes =
          scores.takes().stream().filter(take -> take.string().equals(string)).toList();
      if (takes.isEmpty()) {
        continue;
      }
      page.heading(2, "String " + string);
      takes.stream()
          .map(FretScores.Scored::place)
          .distinct()
          .forEach(fret -> page.link("Fret " + fret.number(), fileOf(fret)));
      addTable(page, takes);
    }
    page.write("index.html");
  }

  private void writeFret(Fret fret, List<FretScores.Scored> takes) {
    Map<String, String> files = new LinkedHashMap<>();
    neck.fretsOf(fret.string()).stream()
        .filter(places::containsValue)
        .forEach(other -> files.put("Fret " + other.number(), fileOf(other)));
    Page page =
        new Page(folder, Notes.name(fret.note()) + ": " + fret.name())
            .link("The whole neck, and the method", "index.html")
            .siblings("Frets of string " + fret.string(), files)
            .paragraph(BRACKETS);
    addTable(page, takes);
    takes.forEach(take -> page.append(Objects.requireNonNull(sections.get(take.id()))));
    page.write(fileOf(fret));
  }

  private Page section(FretComparison take) {
    String id = take.scores().id();
    FretCharts charts = new FretCharts(take);
    NoteCharts whole = charts.whole();
    Page page =
        new Page(folder, id)
            .takeHeading(
                3,
                id
                    + " at velocity "
                    + take.scores().velocity()
                    + ", "
                    + take.scores().role().label(),
                id)
            .paragraph(FretWords.verdict(take.scores()))
            .audio(id + "-measured", "Measured", take.measured())
            .audio(id + "-model", "Model", take.model())
            .waveforms(
                id,
                Waveforms.ofNote(take.measured(), take.model(), take.onsetSeconds()),
                "Full scale is 1.")
            .plot(id + "-spectrum", whole.spectrum(), HALF, HEIGHT, "")
            .plot(id + "-envelope", whole.envelope(), HALF, HEIGHT, "");
    charts.partials().forEach(figure -> page.plot(figure, HALF, HEIGHT));
    return page;
  }

  private void addTable(Page page, List<FretScores.Scored> takes) {
    page.table(
        header("Take", "Role"),
        takes.stream()
            .map(
                take ->
                    row(
                        take.id(),
                        take.role().label(),
                        take.snrDb(),
                        FretWords.cells(take.model(), take.sampler(), take.repeat())))
            .toList(),
        0,
        this::linkTo);
  }

  /** Returns nothing for a take that was not scored. */
  private String linkTo(String takeId) {
    Fret fret = places.get(takeId);
    return fret == null ? "" : fileOf(fret) + Page.anchor(takeId);
  }

  private static List<String> header(String first, String second) {
    return Stream.concat(Stream.of(first, second, "SNR (dB)"), FretWords.ERRORS.stream()).toList();
  }

  private static List<String> row(String first, String second, double snrDb, List<String> errors) {
    return Stream.concat(Stream.of(first, second, FretWords.number("%.1f", snrDb)), errors.stream())
        .toList();
  }

  private static CsvTable csv(FretScores scores) {
    CsvTable table =
        new CsvTable(
            "take",
            "string",
            "fret",
            "note",
            "velocity",
            "role",
            "task",
            "source",
            "snr_db",
            "stft_loss",
            "level_error_db",
            "decay_error_db");
    for (FretScores.Scored take : scores.takes()) {
      BiConsumer<String, @Nullable NoteErrors> add =
          (source, errors) -> {
            if (errors != null) {
              table.row(
                  take.id(),
                  take.string(),
                  take.fret(),
                  take.note(),
                  take.velocity(),
                  take.role().label(),
                  take.task().label(),
                  source,
                  source.equals("model") ? take.snrDb() : Double.NaN,
                  errors.stftLoss(),
                  errors.levelDb(),
                  errors.decayDb());
            }
          };
      add.accept("model", take.model());
      add.accept("sampler", take.sampler());
      add.accept("repeat", take.repeat());
    }
    return table;
  }

  private static CsvTable medians(FretScores scores) {
    CsvTable table =
        new CsvTable(
            "task", "takes", "source", "snr_db", "stft_loss", "level_error_db", "decay_error_db");
    for (FretScores.Medians medians : scores.medians()) {
      BiConsumer<String, @Nullable NoteErrors> add =
          (source, errors) -> {
            if (errors != null) {
              table.row(
                  medians.task().label(),
                  medians.takes(),
                  source,
                  source.equals("model") ? medians.snrDb() : Double.NaN,
                  errors.stftLoss(),
                  errors.levelDb(),
                  errors.decayDb());
            }
          };
      add.accept("model", medians.model());
      add.accept("sampler", medians.sampler());
      add.accept("repeat", medians.repeat());
    }
    return table;
  }

  /** A string's name is the user's text, so its number names the file. */
  private String fileOf(Fret fret) {
    return Text.format(
        "string%d-fret%02d.html", neck.strings().indexOf(fret.string()) + 1, fret.number());
  }
}
