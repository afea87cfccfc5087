package org.monochord.workflow;

import java.nio.file.Files;
import java.nio.file.Path;
import org.monochord.acquisition.DemoRig;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;
import org.monochord.models.file.ModelFile;

/**
 * An instrument of the demo, recorded and fitted, for the command and the window alike.
 *
 * @param report where its report is to go
 */
public record Demo(Study study, Path model, Path report) {
  static Demo record(Instrument instrument, Path folder, Progress progress) {
    boolean piano = instrument == Instrument.PIANO;
    Path takes = folder.resolve(piano ? "piano-study" : "study");
    Path model = folder.resolve(instrument + ".model");
    Path report = folder.resolve(piano ? "piano-report" : "report");
    boolean foreign =
        Files.exists(model)
            ? !isFittedTo(model, takes)
            : Files.exists(report) && !Study.exists(takes);
    if (foreign) {
      throw new InputException(
          (Files.exists(model) ? model : report)
              + " is not the demo's. Move it, or give the demo another folder with -o.");
    }
    Study study = piano ? DemoRig.recordPiano(takes, progress) : DemoRig.record(takes, progress);
    return new Demo(study, model, report);
  }

  private static boolean isFittedTo(Path model, Path takes) {
    return Study.exists(takes)
        && Study.inspect(takes).withExcluded().stream()
            .anyMatch(ModelFile.read(model).provenance()::wasFittedTo);
  }
}
