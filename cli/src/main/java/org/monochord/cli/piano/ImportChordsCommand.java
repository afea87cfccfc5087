package org.monochord.cli.piano;

import java.nio.file.Path;
import org.apiguardian.api.API;
import org.monochord.cli.support.Console;
import org.monochord.core.piano.ChannelChoice;
import org.monochord.workflow.PianoRecordings;
import org.monochord.workflow.Recordings;
import org.monochord.workflow.Workflow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code monochord import chords}. */
@Command(
    name = "chords",
    description = "Adds piano chords to a study: all of them, or none.",
    footer = {"%nExample:", "  monochord import chords data/grand recordings/chords.csv"})
@API(status = API.Status.INTERNAL)
public final class ImportChordsCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "STUDY", description = "The study folder, new or not.")
  private Path study;

  @Parameters(
      index = "1",
      paramLabel = "CSV",
      description =
          "A table with the columns file, notes (such as C4 E4 G4), velocity and, optionally,"
              + " sum_file: the sum of the chord's single notes.")
  private Path table;

  @Option(
      names = "--channel",
      paramLabel = "N|mix",
      description = "The channel to keep, or the mean of all (default: 1).")
  private String channel = "1";

  @Override
  public void run() {
    Console console = Console.of(spec);
    Recordings chords = new PianoRecordings(table, ChannelChoice.parse(channel), true);
    console.imported(Workflow.importTakes(study, chords, console.progress()));
  }
}
