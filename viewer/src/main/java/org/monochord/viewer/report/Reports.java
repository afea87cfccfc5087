package org.monochord.viewer.report;

import java.nio.file.Path;
import org.monochord.core.Progress;
import org.monochord.core.study.Study;
import org.monochord.models.file.ModelFile;
import org.monochord.models.frets.FretsModel;
import org.monochord.models.piano.PianoModel;
import org.monochord.models.strings.StringModel;
import org.monochord.training.piano.evaluation.PianoEvaluation;
import org.monochord.viewer.frets.FretsReport;
import org.monochord.viewer.piano.PianoReport;
import org.monochord.viewer.strings.StringReport;
import org.monochord.workflow.Outcome;

/** Writes a report that opens offline, with its scores and audio. */
public final class Reports {
  private Reports() {}

  /** Returns the report's first page. */
  public static Outcome<Path> write(
      ModelFile model,
      Study study,
      PianoEvaluation.Settings settings,
      Path folder,
      Progress progress) {
    return Outcome.of(
        folder.resolve("index.html"),
        switch (model.require(study.instrument()).instrument()) {
          case STRING ->
              StringReport.write(StringModel.of(model), study, folder, progress).warnings();
          case FRETS -> FretsReport.write(FretsModel.of(model), study, folder, progress).warnings();
          case PIANO ->
              PianoReport.write(PianoModel.of(model), study, settings, folder, progress).warnings();
        });
  }
}
