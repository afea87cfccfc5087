package org.monochord.viewer.export;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.monochord.core.Progress;
import org.monochord.core.study.Study;
import org.monochord.models.file.ModelFile;
import org.monochord.workflow.Outcome;
import org.monochord.workflow.Workflow;

/**
 * Kept for programs written against release 0.1.0.
 *
 * @deprecated Use {@link Workflow#exportCsv}.
 */
@Deprecated
public final class CsvExport {
  private CsvExport() {}

  public static List<Path> write(ModelFile file, Path folder) {
    return Workflow.exportCsv(file, null, folder, Progress.NONE).result();
  }

  public static List<Path> write(
      Study study, Path folder, Progress progress, Consumer<String> warnings) {
    Outcome<List<Path>> tables = Workflow.exportCsv(null, study, folder, progress);
    tables.warnings().forEach(warning -> warnings.accept(warning.toString()));
    return tables.result();
  }
}
