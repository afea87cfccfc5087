package org.monochord.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.frets.NeckAnalysis;
import org.monochord.analysis.piano.PianoAnalysis;
import org.monochord.analysis.strings.StringAnalysis;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.Text;
import org.monochord.core.Warning;
import org.monochord.core.io.AtomicFiles;
import org.monochord.core.io.CsvTable;
import org.monochord.core.io.StagedFolder;
import org.monochord.core.notes.Notes;
import org.monochord.core.signal.Signal;
import org.monochord.core.study.Bookmarks;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;
import org.monochord.core.study.StudyWriter;
import org.monochord.models.file.ModelFile;
import org.monochord.models.frets.FretsModel;
import org.monochord.models.piano.PianoModel;
import org.monochord.models.sound.Playable;
import org.monochord.models.strings.StringModel;
import org.monochord.models.strings.Variation;
import org.monochord.training.frets.FretEvaluation;
import org.monochord.training.piano.evaluation.PianoEvaluation;
import org.monochord.training.piano.evaluation.PianoScores;
import org.monochord.training.strings.StringEvaluation;
import org.monochord.workflow.export.MushraExport;
import org.monochord.workflow.export.SfzExport;
import org.monochord.workflow.export.SfzSource;

/**
 * The lab's steps. Each is one call, and returns its result and warnings. A step whose result has
 * the same type for every instrument is static. The others are called on {@link #STRING} or {@link
 * #PIANO}, or on {@link #of} where the type does not matter.
 *
 * @param <A> the measurements of a study
 * @param <M> the model
 * @param <C> a model set against a study
 */
public final class Workflow<A, M, C> {
  public static final Workflow<StringAnalysis, StringModel, StringEvaluation> STRING =
      new Workflow<>(new StringSteps());
  public static final Workflow<PianoAnalysis, PianoModel, PianoComparison> PIANO =
      new Workflow<>(new PianoSteps());

  /** Its types may still change. The static steps take frets as they take any instrument. */
  @API(status = API.Status.INTERNAL)
  public static final Workflow<NeckAnalysis, FretsModel, FretEvaluation> FRETS =
      new Workflow<>(new FretSteps());

  final Steps<A, M, C> steps;

  private Workflow(Steps<A, M, C> steps) {
    this.steps = steps;
  }

  public static Workflow<?, ?, ?> of(Instrument instrument) {
    return switch (instrument) {
      case STRING -> STRING;
      case PIANO -> PIANO;
      case FRETS -> FRETS;
    };
  }

  /** A piano's takes are scored as they are shown, since all their signals would fill the heap. */
  public record PianoComparison(PianoModel model, Study study, PianoEvaluation.Settings settings) {
    /** Scores every note unless the store has that, and hands on each note's scores either way. */
    @API(status = API.Status.INTERNAL)
    public PianoScores scores(
        StoredResults store, Progress progress, Consumer<PianoScores.Note> each) {
      PianoScores scores =
          store.recall(
              StoredResults.NOTES,
              PianoScores.class,
              () ->
                  PianoEvaluation.run(
                      model, study, settings, progress, note -> each.accept(note.scores())));
      scores.keys().forEach(key -> key.takes().forEach(each));
      return scores;
    }
  }

  /** Adds recordings to a study, and makes it if need be: all of them or, after an error, none. */
  public static Outcome<StudyWriter.Result> importTakes(
      Path study, Recordings recordings, Progress progress) {
    List<String> warnings = new ArrayList<>();
    StudyWriter.Result result = recordings.addTo(study, progress, warnings::add);
    warnings.addAll(result.warnings());
    return Outcome.of(result, warnings);
  }

  /** Measures the takes, and writes the measurements into the study's derived results. */
  public Outcome<A> analyse(Study study, Progress progress) {
    A analysis = steps.measure(study, progress);
    List<String> warnings = new ArrayList<>(steps.warningsOf(analysis));
    if (study.takesResults()) {
      steps.save(analysis, study);
    } else {
      warnings.add(readOnly(study));
    }
    return Outcome.of(analysis, warnings);
  }

  @API(status = API.Status.INTERNAL)
  public static FitChoices choicesFor(Study study) {
    return of(study.instrument()).steps.choices(study);
  }

  /** Fits a model, writes it to a file, and enters the fit in the study's log. */
  public static Outcome<Fit> fit(Study study, FitSettings settings, Path file, Progress progress) {
    return fit(study, settings, file, file, progress);
  }

  /** The same, going on from what an interrupted fit into {@code resumed} had finished. */
  @API(status = API.Status.INTERNAL)
  public static Outcome<Fit> fit(
      Study study, FitSettings settings, Path file, Path resumed, Progress progress) {
    FitLog log = new FitLog(progress);
    Outcome<Fit> fit = of(study.instrument()).steps.fit(study, settings, file, resumed, log);
    Bookmarks.change(study.folder(), marks -> marks.withModels(List.of(file)));
    List<Warning> warnings = new ArrayList<>(fit.warnings());
    if (!log.enter(study, settings, fit.result())) {
      warnings.add(
          Warning.of(
              "The log of " + study.folder() + " cannot be written, so this fit is not in it."));
    }
    return new Outcome<>(fit.result(), warnings);
  }

  /** Reads a model's parameters, with the warnings that its fit left in it. */
  public Outcome<M> open(ModelFile file) {
    return steps.open(file);
  }

  /** Writes the model of changed strings into another file, and returns lines that describe it. */
  @API(status = API.Status.INTERNAL)
  public static Outcome<List<String>> vary(Path model, Variation change, Path output) {
    ModelFile file = ModelFile.read(model);
    AtomicFiles.prepare(output);
    List<String> lines =
        new ArrayList<>(
            of(file.instrument()).vary(file, change, String.valueOf(model.getFileName()), output));
    lines.add("Model: " + output);
    return Outcome.of(lines, List.of());
  }

  private List<String> vary(ModelFile file, Variation change, String source, Path output) {
    return steps.vary(open(file).result(), change, source, output);
  }

  /** Puts a model under a keyboard. A plucked one is heard by one pickup, counted from 0. */
  public static Playable playable(ModelFile model, int pickup) {
    return of(model.instrument()).keyboard(model, pickup).instrument();
  }

  /** Plays one held note at the level of the recordings, with a channel for each microphone. */
  public static Signal renderNote(
      Playable model, int note, int velocity, double seconds, int rateHz) {
    if (!model.hasNote(note)) {
      throw new InputException(
          "The model cannot play " + Notes.name(note) + ". Choose another note.");
    }
    double mostSeconds =
        (double) Signal.MAX_SAMPLES / model.channelCount() / Playable.requireRate(rateHz);
    if (!(seconds * rateHz >= 1 && seconds <= mostSeconds)) {
      throw new InputException(
          Text.format(
              "Cannot play a note for %s s. Give a length above 0 and up to %.0f s.",
              seconds, Math.floor(mostSeconds)));
    }
    double[][] channels = new double[model.channelCount()][];
    Arrays.setAll(
        channels,
        c ->
            model
                .channel(c)
                .strike(note, velocity, rateHz)
                .take((int) Math.round(seconds * rateHz)));
    return Signal.of(rateHz, channels);
  }

  private SfzSource keyboard(ModelFile model, int pickup) {
    return steps.keyboard(open(model).result(), pickup);
  }

  /** Sets a model against a study, for a report or the window to go through take by take. */
  public Outcome<C> compare(
      ModelFile model, Study study, PianoEvaluation.Settings settings, Progress progress) {
    return compare(model, study, settings, () -> steps.measure(study, progress));
  }

  Outcome<C> compare(
      ModelFile model, Study study, PianoEvaluation.Settings settings, Supplier<A> analysis) {
    return steps.compare(
        open(model.require(study.instrument())).result(), study, settings, analysis);
  }

  /** Scores a model on every take. The study keeps the scores, so asking again takes no time. */
  public static Outcome<Scorecard> score(Path model, Study study, Progress progress) {
    Scorecard scores =
        new Findings().scorecard(model, ModelFile.read(model), study, progress, row -> {});
    return Outcome.of(scores, scores.warnings());
  }

  /** Scores two models on every take. */
  public static Outcome<Pairing> pair(
      Path first, Path second, Study study, PianoEvaluation.Settings settings, Progress progress) {
    Findings findings = new Findings(settings);
    List<Path> files = List.of(first, second);
    List<String> names = Pairing.namesOf(files);
    List<Scorecard> scores =
        files.stream()
            .map(file -> findings.scorecard(file, ModelFile.read(file), study, progress, row -> {}))
            .toList();
    List<String> warnings = new ArrayList<>(scores.get(0).warnings());
    scores.get(1).warnings().stream()
        .filter(warning -> !scores.get(0).warnings().contains(warning))
        .forEach(warning -> warnings.add(names.get(1) + ": " + warning));
    return Outcome.of(Pairing.of(study, names, scores.get(0), scores.get(1)), warnings);
  }

  /** The tables that {@link #exportCsv} writes of a study, by name. */
  @API(status = API.Status.INTERNAL)
  public Map<String, CsvTable> tablesOf(A analysis) {
    return steps.tablesOf(analysis).all();
  }

  /** Writes a model's parameters, a study's measurements or both as tables, and lists the files. */
  public static Outcome<List<Path>> exportCsv(
      @Nullable ModelFile model, @Nullable Study study, Path folder, Progress progress) {
    List<String> warnings = new ArrayList<>();
    if (study != null && model != null) {
      model.require(study.instrument());
    }
    return Outcome.of(
        StagedFolder.write(
            folder,
            staging -> {
              List<Path> files = new ArrayList<>();
              if (study != null && model != null && study.notes().isEmpty()) {
                warnings.add(
                    study.folder() + " holds only chords, and only single notes are measured.");
              } else if (study != null) {
                files.addAll(
                    of(study.instrument()).writeMeasurements(study, staging, progress, warnings));
              }
              if (model != null) {
                files.addAll(of(model.instrument()).writeParameters(model, staging));
              }
              return files.stream().map(file -> folder.resolve(staging.relativize(file))).toList();
            }),
        warnings);
  }

  private List<Path> writeMeasurements(
      Study study, Path folder, Progress progress, List<String> warnings) {
    AtomicFiles.prepare(folder.resolve("measured-takes.csv"));
    A analysis = steps.measure(study, progress);
    warnings.addAll(steps.warningsOf(analysis));
    return steps.tablesOf(analysis).write(folder);
  }

  private List<Path> writeParameters(ModelFile model, Path folder) {
    return steps.writeParameters(open(model).result(), folder);
  }

  /** Samples a model into an SFZ instrument. A string is heard by one pickup, counted from 0. */
  public static Outcome<SfzExport.Result> exportSfz(
      ModelFile model, int pickup, SfzExport.Settings settings, Path folder, Progress progress) {
    SfzSource source = of(model.instrument()).keyboard(model, pickup);
    return Outcome.of(SfzExport.write(source, settings, folder, progress), List.of());
  }

  public static Outcome<MushraExport.Result> exportMushra(
      ModelFile model,
      Study study,
      MushraExport.Settings settings,
      Path folder,
      Progress progress) {
    Steps<?, ?, ?> steps = of(model.require(study.instrument()).instrument()).steps;
    MushraExport.Result result =
        MushraExport.write(
            model, study, settings, trials -> steps.plan(trials, progress), folder, progress);
    return Outcome.of(result, result.warnings());
  }

  /** Records and fits a simulated instrument into a folder, replacing only an earlier demo. */
  public static Outcome<Demo> demo(Instrument instrument, Path folder, Progress progress) {
    Demo demo = of(instrument).steps.recordDemo(folder, progress);
    return new Outcome<>(
        demo, fit(demo.study(), FitSettings.DEFAULT, demo.model(), progress).warnings());
  }

  @API(status = API.Status.INTERNAL)
  public static String readOnly(Study study) {
    return study.folder() + " is read-only, so the measurements were not saved in it.";
  }
}
