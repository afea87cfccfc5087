package org.monochord.cli.rigs;

import java.nio.file.Path;
import org.apiguardian.api.API;
import org.monochord.cli.support.Console;
import org.monochord.core.Text;
import org.monochord.core.study.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code exclude}. */
@Command(
    name = "exclude",
    description =
        "Sets a take aside, so that analyze, fit and compare do not see it. Its audio is kept.",
    footer = {"%nExample:", "  monochord exclude data/trial pluck-2"})
@API(status = API.Status.INTERNAL)
public final class ExcludeCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "STUDY", description = "The study folder.")
  private Path folder;

  @Parameters(
      index = "1",
      paramLabel = "TAKE",
      description = "A take's name, as `monochord info STUDY` lists it.")
  private String take;

  @Option(names = "--undo", description = "Bring an excluded take back to its place.")
  private boolean undo;

  @Override
  public void run() {
    Study study = undo ? Study.include(folder, take) : Study.exclude(folder, take);
    Console.of(spec)
        .line(
            "%s has %s, and %d excluded.",
            folder, Text.count(study.takes().size(), "take"), study.excluded().size());
  }
}
