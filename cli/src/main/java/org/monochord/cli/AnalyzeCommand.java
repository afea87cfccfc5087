package org.monochord.cli;

import java.nio.file.Path;
import org.monochord.cli.support.Console;
import org.monochord.core.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "analyze",
    footer = {"%nExample:", "  monochord analyze data/cello"},
    description = "Measures the takes of a study and builds its training set.")
final class AnalyzeCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "STUDY", description = "The study folder.")
  private Path folder;

  @Option(names = "--json", description = "Print one JSON value.")
  private boolean json;

  @Override
  public void run() {
    Study study = Study.open(folder);
    InstrumentCommands.of(study.instrument()).analyze().run(study, json, Console.of(spec));
  }
}
