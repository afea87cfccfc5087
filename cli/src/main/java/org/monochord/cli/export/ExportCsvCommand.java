package org.monochord.cli.export;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.monochord.cli.support.Console;
import org.monochord.cli.support.Outputs;
import org.monochord.core.InputException;
import org.monochord.core.Text;
import org.monochord.core.study.Study;
import org.monochord.models.file.ModelFile;
import org.monochord.workflow.Workflow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "csv",
    description =
        "Writes a model's fitted parameters, a study's measurements, or both, as CSV tables.",
    customSynopsis = "monochord export csv [MODEL] [STUDY] -o=DIR",
    footer = {"%nExample:", "  monochord export csv grand.model grand -o grand-tables"})
final class ExportCsvCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "1..2",
      paramLabel = "MODEL|STUDY",
      description = "A model file, a study folder, or one of each.")
  private List<Path> sources;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder for the tables.")
  private Path output;

  @Override
  public void run() {
    Console console = Console.of(spec);
    List<Study> studies = sources.stream().filter(Files::isDirectory).map(Study::open).toList();
    List<Path> files = sources.stream().filter(path -> !Files.isDirectory(path)).toList();
    List<ModelFile> models = files.stream().map(ModelFile::read).toList();
    if (studies.size() > 1 || models.size() > 1) {
      throw new InputException(
          "Two models or two studies would write the same tables. Export each to a folder of its"
              + " own.");
    }
    // Whatever a table is called, its name ends in .csv.
    List<String> clashing =
        files.stream()
            .map(path -> path.getFileName().toString())
            .filter(name -> name.endsWith(".csv"))
            .toList();
    Outputs.requireFolder(spec, output, clashing);

    ModelFile model = models.isEmpty() ? null : models.get(0);
    Study study = studies.isEmpty() ? null : studies.get(0);
    List<Path> written =
        console.warned(Workflow.exportCsv(model, study, output, console.progress()));
    console.line(
        "Wrote %s into %s: %s.",
        Text.count(written.size(), "table"),
        output,
        written.stream()
            .map(output::relativize)
            .map(path -> path.getName(0) + (path.getNameCount() > 1 ? "/" : ""))
            .distinct()
            .collect(Collectors.joining(", ")));
  }
}
