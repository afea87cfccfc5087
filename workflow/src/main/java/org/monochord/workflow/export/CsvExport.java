package org.monochord.workflow.export;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apiguardian.api.API;
import org.monochord.analysis.piano.PianoAnalysis;
import org.monochord.analysis.strings.StringAnalysis;
import org.monochord.analysis.strings.StringSummary;
import org.monochord.core.Progress;
import org.monochord.core.io.AtomicFiles;
import org.monochord.core.study.Instrument;
import org.monochord.core.study.Study;
import org.monochord.models.file.ModelFile;
import org.monochord.models.piano.PianoKey;
import org.monochord.models.piano.PianoModel;
import org.monochord.models.strings.StringModel;

/**
 * Writes what a model holds, and what is measured of a study, as tables. Each returns its files.
 */
@API(status = API.Status.INTERNAL)
public final class CsvExport {
  private CsvExport() {}

  public static List<Path> write(ModelFile file, Path folder) {
    if (file.instrument() == Instrument.STRING) {
      return StringTables.of(StringModel.of(file)).write(folder);
    }
    PianoModel model = PianoModel.of(file);
    List<Path> files = new ArrayList<>(PianoTables.of(model).write(folder));
    for (PianoKey key : model.keys()) {
      files.addAll(PianoTables.of(key, model.voice(key)).write(folder));
    }
    return files;
  }

  /** Measures the study as {@code analyze} does. */
  public static List<Path> write(
      Study study, Path folder, Progress progress, Consumer<String> warnings) {
    AtomicFiles.prepare(folder.resolve("measured-takes.csv"));
    if (study.instrument() == Instrument.STRING) {
      StringSummary summary = StringAnalysis.of(study, progress).summary();
      summary.warnings().forEach(warnings);
      return StringTables.of(summary).write(folder);
    }
    PianoAnalysis analysis = PianoAnalysis.run(study, progress);
    analysis.flags().forEach(flag -> warnings.accept(flag.message()));
    return PianoTables.of(analysis).write(folder);
  }
}
