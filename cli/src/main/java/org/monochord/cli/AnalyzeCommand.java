package org.monochord.cli;

import java.nio.file.Path;
import org.monochord.analysis.piano.PianoAnalysis;
import org.monochord.analysis.strings.StringAnalysis;
import org.monochord.cli.piano.PianoAnalyze;
import org.monochord.cli.strings.StringAnalyze;
import org.monochord.cli.support.Console;
import org.monochord.core.Warning;
import org.monochord.core.study.Study;
import org.monochord.workflow.Outcome;
import org.monochord.workflow.StringOrPiano;
import org.monochord.workflow.Workflow;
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
    Console console = Console.of(spec);
    Outcome<StringOrPiano<StringAnalysis, PianoAnalysis>> outcome =
        Workflow.analyse(study, console.progress());
    outcome
        .result()
        .show(
            string -> {
              StringAnalyze.print(string.summary(), study, json, console);
              outcome.warnings().stream()
                  .map(Warning::toString)
                  .filter(warning -> !string.summary().warnings().contains(warning))
                  .forEach(console::warn);
            },
            piano -> {
              PianoAnalyze.print(piano, study, json, console);
              console.warned(outcome);
            });
  }
}
