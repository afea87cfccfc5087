package org.monochord.cli.frets;

import org.monochord.cli.support.Console;
import org.monochord.cli.support.FitOptions;
import org.monochord.core.notes.KeySet;
import org.monochord.core.study.Study;
import org.monochord.models.frets.FretsModel;
import org.monochord.workflow.Fit;
import picocli.CommandLine.Command;

/** {@code fit} for frets, which have no options of their own. */
@Command
public final class FretFitOptions implements FitOptions.OfInstrument {
  @Override
  public void run(Study study, FitOptions options, Console console) {
    Fit fit = options.fit(study, KeySet.all(), null, console);
    FretCommands.print(FretsModel.read(fit.file()), console);
    fit.summary().forEach(console.out()::println);
  }
}
