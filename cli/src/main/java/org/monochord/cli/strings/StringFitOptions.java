package org.monochord.cli.strings;

import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;
import org.monochord.cli.support.Console;
import org.monochord.cli.support.FitOptions;
import org.monochord.core.notes.KeySet;
import org.monochord.core.study.Study;
import picocli.CommandLine.Option;

/** {@code fit} for a string. */
@API(status = API.Status.INTERNAL)
public final class StringFitOptions implements FitOptions.OfInstrument {
  @Option(
      names = "--nodes",
      paramLabel = "N",
      description = "For a string with --recipe paper: displacement nodes (default: 100).")
  private @Nullable Integer nodes;

  @Override
  public void run(Study study, FitOptions options, Console console) {
    options.fit(study, KeySet.all(), nodes, console).summary().forEach(console.out()::println);
  }
}
