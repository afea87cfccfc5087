package org.monochord.viewer.report;

import java.nio.file.Path;
import org.monochord.core.Progress;
import org.monochord.core.study.Study;
import org.monochord.models.file.ModelFile;
import org.monochord.training.piano.evaluation.PianoEvaluation;
import org.monochord.training.piano.evaluation.PianoScores;
import org.monochord.viewer.piano.PianoReport;
import org.monochord.viewer.strings.StringReport;
import org.monochord.workflow.Outcome;
import org.monochord.workflow.StringOrPiano;
import org.monochord.workflow.Workflow;

/** Writes a report that opens offline, with its scores and audio. */
public final class Reports {
  private Reports() {}

  public static Outcome<StringOrPiano<StringReport.Written, PianoScores>> write(
      ModelFile model,
      Study study,
      PianoEvaluation.Settings settings,
      Path folder,
      Progress progress) {
    StringOrPiano<StringReport.Written, PianoScores> report =
        Workflow.compare(model, study, settings, progress)
            .result()
            .map(
                string -> StringReport.write(string, folder, progress),
                piano ->
                    PianoReport.write(piano.model(), study, piano.settings(), folder, progress));
    return Outcome.of(report, report.match(StringReport.Written::warnings, PianoScores::warnings));
  }
}
