package org.monochord.cli;

import java.nio.file.Path;
import java.util.List;
import org.monochord.cli.piano.PianoCompareOptions;
import org.monochord.cli.support.Console;
import org.monochord.cli.support.Outputs;
import org.monochord.core.study.Study;
import org.monochord.models.file.ModelFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "compare",
    footer = {"%nExample:", "  monochord compare data/cello.model data/cello -o data/report"},
    description = "Scores a model against a study, and writes a report that opens offline.")
final class CompareCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "MODEL", description = "The model file.")
  private Path file;

  @Parameters(index = "1", paramLabel = "STUDY", description = "The study folder.")
  private Path folder;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder for the report.")
  private Path output;

  @Mixin private PianoCompareOptions piano;

  @Override
  public void run() {
    Outputs.requireFolder(spec, output, List.of("index.html", "scores.json", "scores.csv"));
    Study study = Study.open(folder);
    ModelFile model = ModelFile.read(file).require(study.instrument());
    OtherOptions.refuse(spec, study.instrument());
    InstrumentCommands.of(study.instrument(), piano)
        .compare()
        .run(model, study, output, Console.of(spec));
  }
}
