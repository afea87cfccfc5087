package org.monochord.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.monochord.cli.piano.PianoCompareOptions;
import org.monochord.cli.support.Console;
import org.monochord.cli.support.Outputs;
import org.monochord.core.study.Study;
import org.monochord.models.file.ModelFile;
import org.monochord.viewer.report.PairReport;
import org.monochord.workflow.Pairing;
import org.monochord.workflow.Scorecard;
import org.monochord.workflow.Workflow;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "compare",
    footer = {
      "%nExample:",
      "  monochord compare data/cello.model data/cello -o data/report",
      "  monochord compare data/cello.model data/cello --with data/paper.model"
    },
    description = "Scores a model against a study, and writes a report that opens offline.")
final class CompareCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "MODEL", description = "The model file.")
  private Path file;

  @Parameters(index = "1", paramLabel = "STUDY", description = "The study folder.")
  private Path folder;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description =
          "The folder for the report. With --with it may be left out, for the table alone.")
  private @Nullable Path output;

  @Option(
      names = "--with",
      paramLabel = "MODEL",
      description = "A second model, to score on the same takes beside the first.")
  private @Nullable Path other;

  @Mixin private PianoCompareOptions piano;

  @Override
  public void run() {
    if (output == null && other == null) {
      throw new CommandLine.MissingParameterException(
          spec.commandLine(),
          spec.findOption("--output"),
          "Missing required option: '--output=DIR'");
    }
    if (output != null) {
      Outputs.requireFolder(spec, output, List.of("index.html", "scores.json", "scores.csv"));
    }
    Study study = Study.open(folder);
    ModelFile model = ModelFile.read(file).require(study.instrument());
    if (other != null) {
      ModelFile.read(other).require(study.instrument());
    }
    OtherOptions.refuse(spec, study.instrument());
    Console console = Console.of(spec);
    if (output != null) {
      InstrumentCommands.of(study.instrument(), piano).compare().run(model, study, output, console);
    }
    if (other != null) {
      Pairing pairing =
          console.warned(Workflow.pair(file, other, study, piano.settings(), console.progress()));
      print(pairing, console);
      if (output != null) {
        console.line(
            "Both models: %s", PairReport.write(pairing, output).toAbsolutePath().normalize());
      }
    }
  }

  private static void print(Pairing pairing, Console console) {
    Scorecard.Measure headline = pairing.measures().get(0);
    console.line(
        "%s, where %s is better:", headline.name(), headline.higherIsBetter() ? "higher" : "lower");
    console.table(PairReport.headerOf(pairing), PairReport.rowsOf(pairing, 0), 2);
    pairing.verdict().forEach(sentence -> console.line("%s", sentence));
  }
}
