package org.monochord.workflow;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.monochord.core.InputException;
import org.monochord.core.study.Study;
import org.monochord.models.file.ModelFile;

/**
 * An instrument of the demo, recorded and fitted, for the command and the window alike.
 *
 * @param report where its report is to go
 */
public record Demo(Study study, Path model, Path report) {
  static Demo record(Path folder, String prefix, String modelName, Function<Path, Study> rig) {
    Path takes = folder.resolve(prefix + "study");
    Path model = folder.resolve(modelName);
    Path report = folder.resolve(prefix + "report");
    boolean foreign =
        Files.exists(model)
            ? !isFittedTo(model, takes)
            : Files.exists(report) && !Study.exists(takes);
    if (foreign) {
      throw new InputException(
          (Files.exists(model) ? model : report)
              + " is not the demo's. Move it, or give the demo another folder with -o.");
    }
    return new Demo(rig.apply(takes), model, report);
  }

  private static boolean isFittedTo(Path model, Path takes) {
    return Study.exists(takes)
        && Study.inspect(takes).withExcluded().stream()
            .anyMatch(ModelFile.read(model).provenance()::wasFittedTo);
  }
}
