package org.monochord.cli.piano;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.cli.support.Console;
import org.monochord.cli.support.FitOptions;
import org.monochord.core.notes.KeySet;
import org.monochord.core.study.Study;
import org.monochord.models.piano.PianoModel;
import org.monochord.workflow.Fit;
import picocli.CommandLine.Option;

/** {@code fit} for a piano study, with the options that only a piano has. */
@API(status = API.Status.INTERNAL)
public final class PianoFitOptions implements FitOptions.OfInstrument {
  @Option(
      names = "--keys",
      paramLabel = "KEYS",
      description = "Piano: the keys to fit, such as C3-B4 or A1,60 (default: all).")
  private @Nullable String keys;

  @Override
  public void run(Study study, FitOptions options, Console console) {
    Fit fit = options.fit(study, keys == null ? KeySet.all() : KeySet.parse(keys), null, console);
    PianoInfo.printKeys(PianoModel.read(fit.file()), console);
    fit.summary().forEach(console.out()::println);
  }
}
