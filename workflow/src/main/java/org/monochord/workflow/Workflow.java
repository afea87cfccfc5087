package org.monochord.workflow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.analysis.piano.PianoAnalysis;
import org.monochord.analysis.strings.StringAnalysis;
import org.monochord.core.Progress;
import org.monochord.core.io.StagedFolder;
import org.monochord.core.study.Bookmarks;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;
import org.monochord.core.study.StudyWriter;
import org.monochord.models.file.ModelFile;
import org.monochord.models.piano.PianoModel;
import org.monochord.models.strings.StringModel;
import org.monochord.training.piano.evaluation.PianoEvaluation;
import org.monochord.training.strings.StringEvaluation;
import org.monochord.workflow.export.CsvExport;
import org.monochord.workflow.export.MushraExport;
import org.monochord.workflow.export.SfzExport;
import org.monochord.workflow.export.SfzSource;

/** Each step is one call for a string and a piano alike, and returns its result and warnings. */
public final class Workflow {
  private Workflow() {}

  /** A piano's takes are scored as they are shown, since all their signals would fill the heap. */
  public record PianoComparison(PianoModel model, Study study, PianoEvaluation.Settings settings) {}

  public static Outcome<StudyWriter.Result> importTakes(
      Path study, Recordings recordings, Progress progress) {
    List<String> warnings = new ArrayList<>();
    StudyWriter.Result result = recordings.addTo(study, progress, warnings::add);
    warnings.addAll(result.warnings());
    return Outcome.of(result, warnings);
  }

  /** Measures the takes, and writes the measurements into the study's derived results. */
  public static Outcome<StringOrPiano<StringAnalysis, PianoAnalysis>> analyse(
      Study study, Progress progress) {
    StringOrPiano<StringAnalysis, PianoAnalysis> analysis =
        StringOrPiano.of(
            study.instrument(),
            () -> StringAnalysis.of(study, progress),
            () -> PianoAnalysis.run(study, progress));
    List<String> warnings =
        new ArrayList<>(
            analysis.match(
                string -> string.summary().warnings(),
                piano -> piano.flags().stream().map(PianoAnalysis.Flag::message).toList()));
    if (study.takesResults()) {
      Optional.ofNullable(analysis.string()).ifPresent(string -> string.writeTo(study));
    } else {
      warnings.add(readOnly(study));
    }
    return Outcome.of(analysis, warnings);
  }

  public static Outcome<Fit> fit(Study study, FitSettings settings, Path file, Progress progress) {
    return fit(study, settings, file, file, progress);
  }

  /** The same, going on from what an interrupted fit into {@code resumed} had finished. */
  public static Outcome<Fit> fit(
      Study study, FitSettings settings, Path file, Path resumed, Progress progress) {
    Outcome<Fit> fit =
        study.instrument() == Instrument.STRING
            ? Fit.ofString(study, settings, file, progress)
            : Fit.ofPiano(study, settings, file, resumed, progress);
    Bookmarks.change(study.folder(), marks -> marks.withModels(List.of(file)));
    return fit;
  }

  /** Reads a model's parameters, with the warnings that its fit left in it. */
  public static Outcome<StringOrPiano<StringModel, PianoModel>> open(ModelFile file) {
    StringOrPiano<StringModel, PianoModel> model =
        StringOrPiano.of(file.instrument(), () -> StringModel.of(file), () -> PianoModel.of(file));
    return Outcome.of(model, model.match(string -> List.of(), Fit::warningsOf));
  }

  /** Sets a model against a study, for a report or the window to go through take by take. */
  public static Outcome<StringOrPiano<StringEvaluation, PianoComparison>> compare(
      ModelFile model, Study study, PianoEvaluation.Settings settings, Progress progress) {
    return compare(model, study, settings, () -> StringAnalysis.of(study, progress));
  }

  static Outcome<StringOrPiano<StringEvaluation, PianoComparison>> compare(
      ModelFile model,
      Study study,
      PianoEvaluation.Settings settings,
      Supplier<StringAnalysis> analysis) {
    StringOrPiano<StringEvaluation, PianoComparison> comparison =
        open(model.require(study.instrument()))
            .result()
            .map(
                string -> new StringEvaluation(string, study, analysis),
                piano -> new PianoComparison(piano, study, settings));
    return Outcome.of(comparison, comparison.match(StringEvaluation::warnings, piano -> List.of()));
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
                files.addAll(CsvExport.write(study, staging, progress, warnings::add));
              }
              if (model != null) {
                files.addAll(CsvExport.write(model, staging));
              }
              return files.stream().map(file -> folder.resolve(staging.relativize(file))).toList();
            }),
        warnings);
  }

  /** Samples a model into an SFZ instrument. A string is heard by one pickup, counted from 0. */
  public static Outcome<SfzExport.Result> exportSfz(
      ModelFile model, int pickup, SfzExport.Settings settings, Path folder, Progress progress) {
    SfzSource source =
        open(model).result().match(string -> SfzSource.of(string, pickup), SfzSource::of);
    return Outcome.of(SfzExport.write(source, settings, folder, progress), List.of());
  }

  public static Outcome<MushraExport.Result> exportMushra(
      ModelFile model,
      Study study,
      MushraExport.Settings settings,
      Path folder,
      Progress progress) {
    MushraExport.Result result = MushraExport.write(model, study, settings, folder, progress);
    return Outcome.of(result, result.warnings());
  }

  /** Records and fits a simulated instrument into a folder, replacing only an earlier demo. */
  public static Outcome<Demo> demo(Instrument instrument, Path folder, Progress progress) {
    Demo demo = Demo.record(instrument, folder, progress);
    return new Outcome<>(
        demo, fit(demo.study(), FitSettings.DEFAULT, demo.model(), progress).warnings());
  }

  @API(status = API.Status.INTERNAL)
  public static String readOnly(Study study) {
    return study.folder() + " is read-only, so the measurements were not saved in it.";
  }
}
