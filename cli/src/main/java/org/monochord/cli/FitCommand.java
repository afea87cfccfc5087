package org.monochord.cli;

import java.nio.file.Path;
import org.monochord.cli.frets.FretFitOptions;
import org.monochord.cli.piano.PianoFitOptions;
import org.monochord.cli.strings.StringFitOptions;
import org.monochord.cli.support.Console;
import org.monochord.cli.support.FitOptions;
import org.monochord.cli.support.Outputs;
import org.monochord.core.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "fit",
    footer = {"%nExample:", "  monochord fit data/cello -o data/cello.model"},
    description = "Fits a model to a study.",
    sortOptions = false)
final class FitCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "STUDY", description = "The study folder.")
  private Path folder;

  @Mixin private FitOptions options;
  @Mixin StringFitOptions string;
  @Mixin FretFitOptions frets;
  @Mixin PianoFitOptions piano;

  @Override
  public void run() {
    Outputs.requireModel(spec, options.output());
    Study study = Study.open(folder);
    OtherOptions.own(spec, study.instrument(), FitOptions.OfInstrument.class)
        .run(study, options, Console.of(spec));
  }
}
