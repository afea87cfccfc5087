package org.monochord.viewer.demo;

import java.nio.file.Files;
import java.nio.file.Path;
import org.apiguardian.api.API;
import org.monochord.acquisition.DemoRig;
import org.monochord.core.InputException;
import org.monochord.core.Progress;
import org.monochord.core.notes.KeySet;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;
import org.monochord.models.file.ModelFile;
import org.monochord.models.file.Provenance;
import org.monochord.training.piano.HoldOut;
import org.monochord.training.piano.PianoFit;
import org.monochord.training.piano.refined.RefinedRecipe;
import org.monochord.training.strings.StringFit;
import org.monochord.training.strings.refined.RefinedStringRecipe;

/**
 * An instrument of the demo, recorded and fitted, for the command and the window alike.
 *
 * @param report where its report is to go
 */
@API(status = API.Status.INTERNAL)
public record Demo(Study study, Path model, Path report) {
  /** Records and fits one instrument into a folder, where it replaces only an earlier demo. */
  public static Demo of(Instrument instrument, Path folder, Progress progress) {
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
    if (piano) {
      PianoFit.run(
          study,
          new PianoFit.Settings(
              new RefinedRecipe(), HoldOut.AUTO, KeySet.all(), Provenance.DEFAULT_SEED),
          model,
          progress);
    } else {
      StringFit.fit(study, new RefinedStringRecipe(), "auto", Provenance.DEFAULT_SEED, progress)
          .save(model);
    }
    return new Demo(study, model, report);
  }

  private static boolean isFittedTo(Path model, Path takes) {
    return Study.exists(takes)
        && Study.inspect(takes).withExcluded().stream()
            .anyMatch(ModelFile.read(model).provenance()::wasFittedTo);
  }
}
